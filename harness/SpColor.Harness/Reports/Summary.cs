using SpColor.Harness.Experiments;
using SpColor.Harness.Placing;

namespace SpColor.Harness.Reports;

/// <summary>An experiment's trials by solver, size and α, and the estimates that follow from them.</summary>
internal sealed class Summary
{
    /// <summary>Under <c>--alpha auto</c>, a density with fewer was only a step on the way to the fall.</summary>
    public const int FewestShownTrials = 5;

    private readonly TrialSet trials;

    public Summary(Plan plan, TrialSet trials)
    {
        Plan = plan;
        this.trials = trials;
        Solvers = [.. plan.ActiveSolvers.Select(solver => solver.Name)];
        Cells =
        [
            .. from solver in Solvers
            from cell in plan.Cells().GroupBy(each => (each.First.Vertices, each.First.Alpha))
            let recorded = cell.SelectMany(each => trials.Of(each.First, each.Trials, solver))
            where recorded.Any()
            select CellOf(solver, cell.Key, recorded),
        ];
        Errors = [.. Cells.SelectMany(cell => cell.Trials).Where(trial => trial.Outcome == Outcome.Error)];
        Cell[] groups = plan.Files is null ? Cells : GroupFiles();
        MixesEnsembles =
            groups
                .SelectMany(cell => cell.Trials)
                .Select(trial => trial.Constraints)
                .OfType<string>()
                .Distinct()
                .Count() > 1;
        Points = MixesEnsembles ? [] : groups;
        Result[] results = [.. Points.GroupBy(cell => (cell.Solver, cell.Vertices)).SelectMany(ResultsToFit)];
        HalfPoints =
        [
            .. from curve in results.GroupBy(result => (result.Solver, result.Vertices))
            let fit = HalfPoint.Fit(curve.Select(result => (result.Alpha, result.Found)))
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
        Collapses =
        [
            .. from solver in results.GroupBy(result => result.Solver)
            let fit = Collapse.Fit(solver.Select(result => (result.Vertices, result.Alpha, result.Found)))
            where fit is not null
            select (solver.Key, fit),
        ];
    }

    public Plan Plan { get; }

    /// <summary>Those that are not dropped.</summary>
    public string[] Solvers { get; }

    /// <summary>The cells that have trials. On files, each solver has one.</summary>
    public Cell[] Cells { get; }

    /// <summary>The cells that make up curves. On files, these are the groups of one size and density.</summary>
    public Cell[] Points { get; }

    /// <summary>Those of the points that plots and readable tables show.</summary>
    public Cell[] ShownPoints =>
        field ??= [
            .. from curve in Points.GroupBy(cell => (cell.Solver, cell.Vertices))
            let isThinned = Plan.Auto is not null && curve.Count(cell => cell.Trials.Length >= FewestShownTrials) > 1
            from cell in curve
            where !isThinned || cell.Trials.Length >= FewestShownTrials
            select cell,
        ];

    /// <summary>Whether files would make curves, but differ in the kind or size of their constraints.</summary>
    public bool MixesEnsembles { get; }

    public Trial[] Errors { get; }

    /// <summary>Of each curve that crosses 50%.</summary>
    public (string Solver, int Vertices, HalfPoint Point)[] HalfPoints { get; }

    /// <summary>Of each solver that has 50% points at enough sizes.</summary>
    public (string Solver, Extrapolation Fit)[] Thresholds { get; }

    /// <summary>Of each solver whose fall is seen at enough sizes.</summary>
    public (string Solver, Collapse Fit)[] Collapses { get; }

    public long MissingCount => (Plan.InstanceCount * Solvers.Length) - Cells.Sum(cell => (long)cell.Trials.Length);

    /// <summary>One solver's runs on one file.</summary>
    public Cell OnFile(InstanceFile file, string solver) =>
        CellOf(solver, default, trials.Of(new InstanceKey(0, 0, 0, file.Version), Plan.Trials, solver));

    /// <summary>The numbers of the trials that are not recorded, among the first <paramref name="count"/> of a cell.</summary>
    public IEnumerable<int> MissingOf(InstanceKey cell, int count, string solver) =>
        Enumerable.Range(0, count).Where(trial => trials.Find(cell with { Trial = trial }, solver) is null);

    /// <summary>Which of that many shards have trials left.</summary>
    public IEnumerable<int> ShardsWithWork(int count) =>
        PendingInstance
            .In(Plan, Shard.Whole, trials, retriesErrors: false)
            .Select(instance => Shard.Of(instance.Key, count).Number)
            .Distinct()
            .Order();

    public Placer PlacerAt(int vertices) => new(Plan, trials, vertices);

    /// <summary>
    /// Under <c>--alpha auto</c>, the few trials far from the fall have great leverage, and one outlier among them
    /// would flatten the fitted curve.
    /// </summary>
    private IEnumerable<Result> ResultsToFit(IEnumerable<Cell> curve)
    {
        Result[] all =
        [
            .. curve.Select(cell => new Result(cell.Solver, cell.Vertices, (double)cell.Alpha, cell.Found)),
        ];
        Result[] positive = Array.FindAll(all, result => result.Alpha > 0);
        if (Plan.Auto is null || positive.Length == 0)
        {
            return all;
        }

        var estimate = new FallEstimate(positive.Select(result => (result.Alpha, result.Found)), all[0].Vertices);
        return positive.Select(result => result with { Found = estimate.WithoutOutliers(result.Alpha, result.Found) });
    }

    private Cell CellOf(string solver, (int Vertices, decimal Alpha) place, IEnumerable<Trial> recorded)
    {
        bool isLimitedByWork = Plan.IsLimitedByWork(Plan.Solvers.First(spec => spec.Name == solver));
        return new Cell(solver, place.Vertices, place.Alpha, [.. recorded], isLimitedByWork ? null : Plan.Timeout);
    }

    /// <summary>
    /// Only the first run on each content counts, since further ones are no new instances. A size makes a curve if
    /// two of its densities have several files each.
    /// </summary>
    private Cell[] GroupFiles() =>
        [
            .. from solver in Cells
            from size in solver
                .Trials.Where(trial => trial.Index == 0)
                .DistinctBy(trial => trial.Sha256)
                .GroupBy(trial => trial.Vertices)
                .OrderBy(size => size.Key)
            let groups = size.GroupBy(trial => trial.Alpha).OrderBy(files => files.Key).ToArray()
            where groups.Count(files => files.Count() > 1) > 1
            from files in groups
            select CellOf(solver.Solver, (size.Key, files.Key), files),
        ];

    private sealed record Result(string Solver, int Vertices, double Alpha, Proportion Found);
}
