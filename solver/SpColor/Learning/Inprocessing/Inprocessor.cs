using System.Diagnostics;
using SpColor.Learning.Analysis;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>Simplifies the formula now and then, for a share of the effort that the search has had.</summary>
internal sealed class Inprocessor(
    Formula formula,
    Propagator propagator,
    Analyzer analyzer,
    CdclSettings settings,
    CancellationToken cancellation
)
{
    // Of the search since the last round. Vivification gains most, and probing finds little after its first round.
    private const double ProbingShare = 0.03;
    private const double VivificationShare = 0.2;
    private const double EliminationShare = 0.15;

    /// <summary>The first elimination gains most, so it may take about a second however short the search was.</summary>
    private const long FirstEliminationTicks = 100_000_000;

    private const long LongestFirstWait = FirstEliminationTicks / 5;

    private Prober? prober;
    private Vivifier? vivifier;
    private Equivalences? equivalences;
    private Eliminator? eliminator;
    private int rounds;
    private long nextAt = settings.SimplificationInterval;
    private long lastSearchTicks;

    public Extension Extension { get; } = new();

    /// <summary>The part of the formula's ticks that went into simplifying.</summary>
    public long Ticks { get; private set; }

    /// <summary>For sorting and indexing all clauses in each round, which no budget limits.</summary>
    public long ScanTicks { get; private set; }

    /// <summary>Where conflicts are slow, the first round does not wait for its count of them.</summary>
    public bool IsDue(long conflicts, long searchTicks) =>
        Uses(Simplifications.All) && (conflicts >= nextAt || (rounds == 0 && searchTicks > LongestFirstWait));

    /// <summary>It leaves the formula at level 0 with everything propagated, or refuted.</summary>
    public void Run(long conflicts, long searchTicks)
    {
        Debug.Assert(formula.Trail.Level == 0 && formula.Trail.Propagated == formula.Trail.Size);
        long ticksBefore = formula.Ticks;
        long effort = searchTicks - lastSearchTicks;
        if (Uses(Simplifications.Probing))
        {
            prober ??= new Prober(formula, propagator, analyzer);
            prober.Run((long)(ProbingShare * effort), cancellation);
        }

        if (Uses(Simplifications.Vivification))
        {
            vivifier ??= new Vivifier(formula, propagator);
            vivifier.Run((long)(VivificationShare * effort), cancellation);
        }

        if (!formula.IsRefuted)
        {
            Rewrite(rounds == 0 ? FirstEliminationTicks : (long)(EliminationShare * effort));
        }

        rounds++;
        ScanTicks += formula.Arena.End;
        nextAt = conflicts + 1 + ((long)settings.SimplificationInterval * (rounds + 1));
        lastSearchTicks = searchTicks;
        Ticks += formula.Ticks - ticksBefore;
    }

    private bool Uses(Simplifications kinds) => (settings.Simplifications & kinds) != 0 && !formula.IsRefuted;

    private void Rewrite(long budget)
    {
        bool substitutes = false;
        if (Uses(Simplifications.Equivalences))
        {
            equivalences ??= new Equivalences(formula, Extension);
            substitutes = equivalences.Find(cancellation);
        }

        formula.Open();
        if (substitutes)
        {
            equivalences!.Substitute(cancellation);
        }

        if (Uses(Simplifications.Elimination | Simplifications.Subsumption))
        {
            eliminator ??= new Eliminator(formula, Extension, settings.Simplifications, cancellation);
            eliminator.Run(budget);
        }

        formula.Close(cancellation);
        propagator.PropagateUnits();
    }
}
