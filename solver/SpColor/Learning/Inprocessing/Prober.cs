using SpColor.Learning.Analysis;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Tries the literals that imply others and are implied by none, and learns a unit from each that fails.
/// </summary>
internal sealed class Prober(Formula formula, Propagator propagator, Analyzer analyzer)
{
    // Each round goes on where the last one ran out of budget.
    private int literal;

    public void Run(long budget, CancellationToken cancellation)
    {
        long limit = formula.Ticks + budget;
        for (int left = 2 * formula.Variables; left > 0 && formula.Ticks < limit && !formula.IsRefuted; left--)
        {
            literal = (literal + 1) % (2 * formula.Variables);
            if (
                formula.IsActive(literal >> 1)
                && formula.Binaries.Count(literal ^ 1) > 0
                && formula.Binaries.Count(literal) == 0
            )
            {
                cancellation.ThrowIfCancellationRequested();
                Probe();
            }
        }
    }

    private void Probe()
    {
        formula.Trail.Decide(literal);
        bool fails = !propagator.Propagate();
        if (fails)
        {
            analyzer.Analyze(propagator, involvesReasons: false);
        }

        formula.Trail.Backtrack(0);
        if (fails)
        {
            formula.AssignUnit(analyzer.Learned);
            propagator.PropagateUnits();
        }
    }
}
