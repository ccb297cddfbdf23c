using SpColor.Search;

namespace SpColor.Learning;

/// <summary>
/// Asks clause learning for a model that costs less than the best so far, from that one's values, until there is none.
/// </summary>
internal sealed class CostCdclEngine(Instance instance, Goal<bool> goal, SearchThread thread)
    : Engine<bool>("cdcl", goal)
{
    private const int SetUpPasses = 60;

    public override IEnumerable<long> Search()
    {
        // It gets a turn without a model only if all other engines have given up.
        while (Goal.Best.HasValues && !Goal.IsClosed)
        {
            bool[] best = Goal.Best.Copy()!;
            long toBeat = instance.CostOf(best)!.Value;
            if (toBeat == 0)
            {
                yield break;
            }

            Instance formula = CostEncoding.AtMost(instance, toBeat - 1);
            var values = new bool[formula.VariableCount];
            best.CopyTo(values, 0);
            var cdcl = new Cdcl(formula, new CdclSettings(), log: null, thread.Cancellation);
            cdcl.Phases.Set(values);
            yield return SetUpPasses * Work.Pass(formula);
            while (cdcl.Status == SolveStatus.Unknown && Goal.Best.Cost >= toBeat)
            {
                yield return Advance(cdcl, values);
            }

            if (cdcl.Status == SolveStatus.Unsatisfiable)
            {
                Prove(toBeat);
            }
            else if (cdcl.Status == SolveStatus.Satisfiable)
            {
                cdcl.ReadValues(values);
                bool[] model = values[..instance.VariableCount];
                Offer(
                    instance.CostOf(model)
                        ?? throw new InvalidOperationException("A model violates a hard constraint."),
                    model
                );
            }
        }
    }

    private long Advance(Cdcl cdcl, bool[] start)
    {
        long conflictsBefore = cdcl.Conflicts;
        long work = cdcl.Run(Work.Slice);
        thread.Monitor.CountConflicts(cdcl.Conflicts - conflictsBefore);
        if (cdcl.AwaitsRephasing)
        {
            if (cdcl.Rephasings % 2 == 0)
            {
                cdcl.Phases.ReturnToBest();
            }
            else
            {
                cdcl.Phases.Set(start);
            }

            cdcl.EndRephasing();
        }

        return work;
    }
}
