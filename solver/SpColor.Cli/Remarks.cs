using SpColor.CommandLine;

namespace SpColor.Cli;

/// <summary>The <c>c</c> lines that explain an answer.</summary>
/// <param name="settings">What was asked.</param>
/// <param name="instance">Null if the run was stopped while reading.</param>
/// <param name="output">Where they go.</param>
/// <param name="stop">What ended the run, if anything.</param>
internal sealed class Remarks(Settings settings, Instance? instance, CompetitionOutput output, StopSignal stop)
{
    private readonly Arguments arguments = settings.Arguments;

    public static string WhatWasRead(Instance read, string? group, double seconds)
    {
        string counts =
            $"{read.VariableCount} variables, {read.EdgeCount} hyperedges and {read.ConstraintCount - read.EdgeCount} clauses";
        string columns = read.Columns switch
        {
            null => "",
            [string column] => $", from the column {column} grouped by {group}",
            _ => $", from the columns {string.Join(" and ", read.Columns)}",
        };
        string convention = read.Convention is null ? "" : $", {read.Convention}";
        string sizes = read.MinSize == read.MaxSize ? $"{read.MaxSize}" : $"{read.MinSize} to {read.MaxSize}";
        string members = read.EdgeCount == read.ConstraintCount ? "vertices" : "literals";
        string weights = read.HasWeights || read.WeightDecimals > 0 ? " and a weight" : "";
        string shape = read.ConstraintCount > 0 ? $"each with {sizes} {members}{weights}, " : "";
        return $"read {counts} in {seconds:F2} s, {shape}as {OptionValue.NameOf(read.Format!.Value)}{columns}{convention}";
    }

    public void Summarize(Outcome final)
    {
        SolverProgress statistics = final.Statistics;
        string conflicts = statistics.Conflicts > 0 ? $", {statistics.Conflicts} conflicts" : "";
        string finder =
            final.Status == SolveStatus.Unknown || final.Engine is null ? "" : $", answer by {final.Engine}";
        string prover =
            final.Status == SolveStatus.Optimal && statistics.Prover is { } name ? $", bound by {name}" : "";
        output.Comment(
            $"{stop.Seconds:F2} s, {statistics.Sweeps} sweeps, {statistics.Flips} flips, {statistics.Nodes} nodes{conflicts}{finder}{prover}"
        );
    }

    public void ShowEngines(SolverProgress statistics)
    {
        foreach (EngineEffort engine in arguments.Verbose ? statistics.Engines : [])
        {
            output.Comment($"{engine.Time.TotalSeconds, 8:F2} s in {engine.Name}, for {engine.Work} units of work");
        }
    }

    public void ExplainColors(Outcome final)
    {
        if (final.Result?.Reason is { } reason)
        {
            output.Comment(reason);
        }

        bool isGraph = instance is { MinSize: 2, MaxSize: 2, Format: not (InstanceFormat.Cnf or InstanceFormat.Wcnf) };
        if (final.Status == SolveStatus.Unsatisfiable && isGraph && settings.Colors is null)
        {
            output.Comment(
                "note: the question was for two colors; --colors Q or min allows more, and --minimize finds the largest cut"
            );
        }

        if (final.Statistics.ColorsUsed == 2 && !arguments.Strong && instance!.MaxSize > 2)
        {
            output.Comment(
                "note: this coloring only keeps each edge from having one color throughout; if all vertices of an edge must differ, pass --strong"
            );
        }

        if (arguments.Balance && final.ClassSizes is [int smallest, ..] sizes)
        {
            string verdict = sizes[^1] - smallest <= 1 ? ", which is as even as can be" : "";
            output.Comment($"balance: the {sizes.Length} classes have {smallest} to {sizes[^1]} vertices{verdict}");
        }
    }

    public void ShowFollowups(Outcome final)
    {
        if (final.Kept is int kept)
        {
            output.Comment($"start: kept {kept} of {instance!.VariableCount}");
        }

        if (arguments.Solutions is not null)
        {
            output.Comment(
                $"solutions: {final.SolutionCount}{(final.Result?.HasAllSolutions == true ? ", which is all" : "")}"
            );
        }

        if (final.Result?.Core is { } core)
        {
            var writer = new CoreWriter(core, instance!, isColoring: settings.Colors is not null);
            foreach (string line in writer.Details().Prepend(writer.Summary))
            {
                output.Comment(line);
            }
        }
    }

    public void ShowCut(decimal? cut)
    {
        bool isAskedFor =
            instance?.Format == InstanceFormat.Gset || (arguments.Weights && instance?.Format != InstanceFormat.Hcnf);
        if (isAskedFor && cut is not null)
        {
            output.Comment($"cut {cut}");
        }
    }

    public void ExplainUnknown(SolverProgress statistics)
    {
        output.Comment(
            stop.Reason switch
            {
                null => "the algorithm ended without settling the question",
                StopSignal.Timeout => "stopped by the timeout",
                StopSignal.Work => "stopped by the limit on work",
                StopSignal.Target => "stopped at the target",
                string signal => $"stopped by {signal}",
            }
        );
        output.Comment(
            statistics switch
            {
                { BestCost: long cost } when instance!.Format == InstanceFormat.Qubo =>
                    $"best: a value of {instance.ValueOf(cost)}",
                { BestViolated: int best } => $"best: {best} violated constraints",
                { BestCost: long cost } => $"best: a cost of {instance!.ValueOf(cost)}",
                _ => "best: no assignment was reached",
            }
        );
        if (statistics.Complexity < 0 && instance?.Format != InstanceFormat.Qubo)
        {
            output.Comment(
                $"the complexity is negative ({statistics.Complexity:F5}), so a random instance like this one has no solution; this is a hint, not a proof"
            );
        }
    }
}
