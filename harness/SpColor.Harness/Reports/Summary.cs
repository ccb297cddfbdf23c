using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>An experiment's trials by solver, size and α, and the estimates that follow from them.</summary>
internal sealed class Summary
{
    private readonly TrialSet trials;

    public Summary(Plan plan, TrialSet trials)
    {
        Plan = plan;
        this.trials = trials;
        Solvers = [.. plan.ActiveSolvers.Select(solver => solver.Name)];
        Cells =
        [
            .. from solver in Solvers
            from cell in plan.Cells().GroupBy(key => (key.Vertices, key.Alpha))
            let recorded = cell.SelectMany(key => TrialsOf(key, solver)).ToArray()
            where recorded.Length > 0
            select new Cell(solver, cell.Key.Vertices, cell.Key.Alpha, recorded, plan.Timeout),
        ];
        Errors = [.. Cells.SelectMany(cell => cell.Trials).Where(trial => trial.Outcome == Outcome.Error)];
        HalfPoints =
        [
            .. from curve in Curves
            let fit = HalfPoint.Fit(curve.Select(cell => ((double)cell.Alpha, cell.Found)))
            where fit is not null
            select (curve.Key.Solver, curve.Key.Vertices, fit.Value),
        ];
        Thresholds =
        [
            .. from solver in HalfPoints.GroupBy(entry => entry.Solver, entry => (entry.Vertices, entry.Point))
            let fit = Extrapolation.Fit(solver)
            where fit is not null
            select (solver.Key, fit),
        ];
    }

    public Plan Plan { get; }

    /// <summary>Those that are not dropped.</summary>
    public string[] Solvers { get; }

    /// <summary>The cells that have trials. On files, each solver has one.</summary>
    public Cell[] Cells { get; }

    public Trial[] Errors { get; }

    /// <summary>Of each curve that crosses 50%.</summary>
    public (string Solver, int Vertices, HalfPoint Point)[] HalfPoints { get; }

    /// <summary>Of each solver that has 50% points at enough sizes.</summary>
    public (string Solver, Extrapolation Fit)[] Thresholds { get; }

    public long MissingCount => (Plan.InstanceCount * Solvers.Length) - Cells.Sum(cell => (long)cell.Trials.Length);

    public IEnumerable<IGrouping<(string Solver, int Vertices), Cell>> Curves =>
        Cells.GroupBy(cell => (cell.Solver, cell.Vertices));

    /// <summary>The recorded trials of one solver at one size and α, or on one file.</summary>
    public IEnumerable<Trial> TrialsOf(InstanceKey cell, string solver) =>
        Enumerable
            .Range(0, Plan.Trials)
            .Select(trial => trials.Find(cell with { Trial = trial }, solver))
            .OfType<Trial>();

    /// <summary>The numbers of the others.</summary>
    public IEnumerable<int> MissingOf(InstanceKey cell, string solver) =>
        Enumerable.Range(0, Plan.Trials).Where(trial => trials.Find(cell with { Trial = trial }, solver) is null);

    /// <summary>Which of that many shards have trials left.</summary>
    public IEnumerable<int> ShardsWithWork(int count) =>
        PendingInstance
            .In(Plan, Shard.Whole, trials, retriesErrors: false)
            .Select(instance => Shard.Of(instance.Key, count).Number)
            .Distinct()
            .Order();
}
