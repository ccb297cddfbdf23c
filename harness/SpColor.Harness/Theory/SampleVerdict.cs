using SpColor.Cavity.Samples;
using SpColor.Problems;

namespace SpColor.Harness.Theory;

/// <summary>What the surveys on one instance allow one to say about it.</summary>
internal static class SampleVerdict
{
    /// <summary>
    /// Below this size, whether there is a solution is largely luck, and short loops mislead the surveys.
    /// </summary>
    private const int FewestVariables = 1000;

    /// <summary>Enough for one attempt with surveys and one with beliefs.</summary>
    private const int SweepsForPlantedSolution = 600;

    private const string Assumption = "estimate, not a proof, and only if the instance was drawn at random";

    /// <summary>The phase is undetermined wherever the theory's assumptions fail.</summary>
    public static (Phase Phase, string Text) Of(Instance instance, Phase estimated)
    {
        if (instance.VariableCount < FewestVariables)
        {
            return (
                Phase.Undetermined,
                $"no verdict: the theory is for large random instances, and this one has fewer than {FewestVariables} variables"
            );
        }

        if (!Structure.LooksRandom(instance, Occurrences.Of(instance, CancellationToken.None)))
        {
            return (
                Phase.Undetermined,
                "no verdict: the theory is for random instances, and this one has too many hubs or short cycles"
            );
        }

        if (estimated is Phase.Uncolorable or Phase.Undetermined && IsQuicklySolved(instance))
        {
            return (
                Phase.Undetermined,
                "no verdict: this instance has a solution that the surveys do not account for, as a planted one would"
            );
        }

        return estimated switch
        {
            Phase.Easy => (estimated, $"{Assumption}: the surveys vanish, so solutions are probably easy to find"),
            Phase.Hard => (
                estimated,
                $"{Assumption}: the hard phase, where solutions probably exist, in frozen clusters"
            ),
            Phase.Uncolorable => (
                estimated,
                $"{Assumption}: the complexity is negative, so there is probably no solution. A planted solution would not show"
            ),
            _ => (estimated, "no verdict: the surveys did not converge, so the phase is unknown"),
        };
    }

    private static bool IsQuicklySolved(Instance instance)
    {
        var options = new SolverOptions { Algorithm = Algorithm.Reinforce, MostSweeps = SweepsForPlantedSolution };
        return new Solver().Solve(instance, options).Status == SolveStatus.Satisfiable;
    }
}
