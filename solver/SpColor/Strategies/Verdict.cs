using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Strategies;

/// <summary>What may be said of an instance, once the engines' claims are checked against it as it was read.</summary>
/// <param name="Status">The answer.</param>
/// <param name="Cost">The recount of the assignment, or null if there is none or it violates a hard constraint.</param>
internal readonly record struct Verdict(SolveStatus Status, long? Cost)
{
    /// <exception cref="InvalidOperationException">The assignment contradicts a claim, which is a bug.</exception>
    public static Verdict Of(Instance instance, SolverOptions options, Bounds claimed, Assignment? assignment)
    {
        if (assignment?.CostIn(instance) is not long violated)
        {
            return assignment is not null && claimed.Cost is not null
                ? throw Mismatch(claimed)
                : new Verdict(IsRefuted(options, claimed) ? SolveStatus.Unsatisfiable : SolveStatus.Unknown, null);
        }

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
        bool isBelowBound = cost < claimed.LowerBound || claimed.IsInfeasible;
        if (!isAsClaimed || !hasValidColors || isBelowBound || (options.FewestColors && violated > 0))
        {
            throw Mismatch(claimed);
        }

        if (seeksOptimum && cost == claimed.LowerBound)
        {
            if (SurvivesRounding(instance, violated))
            {
                return new Verdict(SolveStatus.Optimal, violated);
            }

            options.OnWarning?.Invoke(
                "this is the optimum of the rounded weights, but so small that the rounding may matter; the weights together span too many digits"
            );
        }

        // To the MaxSAT Evaluation, any model of the hard clauses is a solution.
        if (
            (violated == 0 && instance.Format != InstanceFormat.Qubo)
            || (options.Minimize && (instance.HasHardConstraints || instance.Format == InstanceFormat.Wcnf))
        )
        {
            return new Verdict(SolveStatus.Satisfiable, violated);
        }

        return new Verdict(IsRefuted(options, claimed) ? SolveStatus.Unsatisfiable : SolveStatus.Unknown, violated);
    }

    /// <summary>Whether the optimum of rounded weights is also that of the file's, to twelve digits.</summary>
    private static bool SurvivesRounding(Instance instance, long cost)
    {
        const double Tolerance = 1e-12;

        // No weight is rounded to 0, so a cost of 0 is exact. In a QUBO, rounded terms may cancel.
        if (
            instance.Origin is not { WeightRounding: > 0 } origin
            || (cost == 0 && origin.Format != InstanceFormat.Qubo)
        )
        {
            return true;
        }

        // Under weights of both signs, a cut can be small where the cost is large.
        long value = cost + origin.CostOffset;
        long cut = Cut.Ideal(instance) - cost ?? value;
        return origin.WeightRounding <= Tolerance * Math.Min(Math.Abs(value), Math.Abs(cut));
    }

    private static InvalidOperationException Mismatch(Bounds claimed) =>
        new($"The answer from {claimed.Finder} fails its check against the instance.");

    private static bool IsRefuted(SolverOptions options, Bounds claimed) =>
        claimed.IsInfeasible || (!options.Minimize && !options.FewestColors && claimed.LowerBound > 0);
}
