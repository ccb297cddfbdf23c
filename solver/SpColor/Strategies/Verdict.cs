using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>What may be said of an instance, once the engines' claims are checked against it as it was read.</summary>
/// <param name="Status">The answer.</param>
/// <param name="Violated">The recount of the assignment, or null if there is none.</param>
internal readonly record struct Verdict(SolveStatus Status, long? Violated)
{
    /// <exception cref="InvalidOperationException">The assignment contradicts a claim, which is a bug.</exception>
    public static Verdict Of(Instance instance, SolverOptions options, Bounds claimed, Assignment? assignment)
    {
        if (assignment is null)
        {
            return new Verdict(IsRefuted(options, claimed) ? SolveStatus.Unsatisfiable : SolveStatus.Unknown, null);
        }

        long violated = assignment.CountViolated(instance);
        int[] colors = assignment.Colors ?? [];
        int highestColor = colors.Length == 0 ? 0 : colors.Max();
        long cost = options.FewestColors ? highestColor : violated;

        // In a search for a solution, simplification merges duplicates, so only a count of 0 carries over.
        bool seeksOptimum = options.Minimize || options.FewestColors;
        bool isAsClaimed = claimed.Cost is not { } claim || (seeksOptimum ? cost == claim : cost == 0 == (claim == 0));
        bool hasValidColors =
            assignment.IsAllowed
            && !(highestColor > options.Colors)
            && !colors.AsSpan().ContainsAnyExceptInRange(1, int.MaxValue);
        if (!isAsClaimed || !hasValidColors || cost < claimed.LowerBound || (options.FewestColors && violated > 0))
        {
            throw new InvalidOperationException(
                $"The answer from {claimed.Finder} fails its check against the instance."
            );
        }

        if (seeksOptimum && cost == claimed.LowerBound)
        {
            return new Verdict(SolveStatus.Optimal, violated);
        }

        if (violated == 0)
        {
            return new Verdict(SolveStatus.Satisfiable, violated);
        }

        return new Verdict(IsRefuted(options, claimed) ? SolveStatus.Unsatisfiable : SolveStatus.Unknown, violated);
    }

    private static bool IsRefuted(SolverOptions options, Bounds claimed) =>
        options.Minimize || options.FewestColors ? claimed.LowerBound == Bounds.Infeasible : claimed.LowerBound > 0;
}
