using SpColor.Strategies;
using SpColor.Strategies.Booleans;

namespace SpColor.Followups;

/// <summary>A solve, with whatever else the options ask for before and after it.</summary>
internal static class Followup
{
    public static SolveResult Answer(SolveContext context, Buffers buffers)
    {
        SolverOptions options = context.Options;
        SolveResult result = options.Start is null
            ? Dispatch.Answer(context, buffers)
            : new WarmStart(context, buffers).Solve();
        bool isRefuted = result.Status == SolveStatus.Unsatisfiable;
        result.HasAllSolutions = options.Solutions is not null && isRefuted;

        // A target ends the run, which leaves no time to shrink a core.
        bool hasFewestColors =
            options.FewestColors && result is { Status: SolveStatus.Optimal, Statistics.HasReachedTarget: false };
        if (options.FindsCore && (isRefuted || hasFewestColors))
        {
            result.Core = new CoreSearch(context, buffers, result).Find();
        }

        if (options.Solutions is not null && result.Status == SolveStatus.Satisfiable)
        {
            new Enumeration(context, buffers).Extend(result);
        }

        if (result.Core is not null || options.Solutions is not null)
        {
            result.Statistics = context.Monitor.Snapshot(result.Claimed, result.Statistics.BestCost);
        }

        return result;
    }
}
