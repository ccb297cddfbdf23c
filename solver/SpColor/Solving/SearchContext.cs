using System.Diagnostics;
using SpColor.Basics;
using SpColor.LocalSearch;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Solving;

/// <summary>What the engines of one thread share. Each large structure is built when it is first needed.</summary>
internal sealed class SearchContext(Goal goal, Workspace workspace, SolverOptions options, RunMonitor monitor, ulong seed, CancellationToken cancellation)
{
    /// <summary>Surveys from a random start are near enough to their fixed point after this many sweeps for Σ to be within 10⁻⁴.</summary>
    private const int SettlingSweeps = 24;

    private Rng rng = new(seed);
    private bool hasSurveys;
    private bool hasWalk;

    public Goal Goal => goal;

    public Instance Instance => goal.Reduction.Instance;

    public SolverOptions Options => options;

    public RunMonitor Monitor => monitor;

    public CancellationToken Cancellation => cancellation;

    public ref Rng Rng => ref rng;

    /// <summary>The threads that share this context's sweeps, if any.</summary>
    public Team? Team { get; init; }

    /// <summary>Whose assignment <see cref="Walk"/> holds. One state serves all walkers, as it is a third of the memory.</summary>
    public Walker? WalkOwner { get; set; }

    /// <summary>Σ of the simplified instance, once the surveys have settled; exactly 0 if they vanish.</summary>
    public double Complexity { get; private set; } = double.NaN;

    /// <summary>The work of one sweep. A small, dense instance leaves lanes empty, and they cost as much as full ones.</summary>
    public long SweepWork => (long)(Work.Sweep(Instance) * ((double)Surveys.Layout.Columns * Lanes.Count / Instance.LiteralCount));

    public Occurrences Occurrences => Walk.Occurrences;

    public WalkState Walk
    {
        get
        {
            if (!hasWalk)
            {
                workspace.Walk.Attach(Instance, cancellation);
                hasWalk = true;
            }

            return workspace.Walk;
        }
    }

    public SurveyGraph Surveys
    {
        get
        {
            if (!hasSurveys)
            {
                workspace.Surveys.Attach(Instance, Team, ref rng, cancellation);
                options.OnScratchReleased?.Invoke();
                hasSurveys = true;
            }

            return workspace.Surveys;
        }
    }

    /// <summary>A context on the same thread for another instance.</summary>
    public SearchContext For(Goal other) => new(other, new Workspace(), options, monitor, rng.Next(), cancellation) { Team = Team };

    /// <summary>Starts the surveys afresh and sweeps them without fields. The first call measures Σ.</summary>
    public IEnumerable<long> SettleSurveys()
    {
        Surveys.Randomize(ref rng);
        yield return 3 * SweepWork;
        bool measures = double.IsNaN(Complexity);
        double frozenEarlier = 0;
        for (int sweep = 0; sweep < SettlingSweeps; sweep++)
        {
            frozenEarlier = measures && sweep == SettlingSweeps * 3 / 4 ? Surveys.MeanFrozen() : frozenEarlier;
            yield return Sweep();
        }

        if (measures)
        {
            // Surveys on their way to zero have a Σ that means nothing, and may be negative.
            const double Vanished = 1e-3, Collapsing = 0.9;
            bool hasClusters = Surveys.MeanFrozen() > Math.Max(Vanished, Collapsing * frozenEarlier);
            double total = hasClusters ? SpColor.Surveys.Complexity.Total(Surveys, cancellation) : 0;
            (Complexity, monitor.Complexity) = (total / Instance.VariableCount, total / goal.Reduction.OriginalCount);
        }
    }

    /// <summary>Returns the work.</summary>
    public long Sweep()
    {
        long started = Stopwatch.GetTimestamp();
        Surveys.Sweep();
        monitor.CountSweep(started);
        return SweepWork;
    }
}
