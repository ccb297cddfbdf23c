using SpColor.Search;

namespace SpColor.Parity;

/// <summary>Decides a part that has nothing but parity constraints, and gives up on any other.</summary>
internal sealed class ParityEngine(Instance instance, Goal<bool> goal, SearchThread thread)
    : Engine<bool>("parity", goal)
{
    /// <summary>For the dense rows. It is enough for random 3-XOR at its threshold with about 550,000 variables.</summary>
    private const long MostBytes = 256 << 20;

    private const int WorkPerLiteral = 100;
    private const int ConstraintsPerStep = 256;

    /// <summary>Off where a refutation needs a proof, which this engine cannot write.</summary>
    public bool MayRefute { get; init; }

    public override IEnumerable<long> Search()
    {
        var finder = new ParityFinder(instance);
        long stepWork = (long)WorkPerLiteral * instance.LiteralCount / instance.ConstraintCount * ConstraintsPerStep;
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            finder.Add(constraint);
            if ((constraint + 1) % ConstraintsPerStep == 0)
            {
                yield return stepWork;
            }
        }

        List<ParityRow> rows = [];
        for (int group = 0; group < finder.GroupCount; group++)
        {
            if (finder.RowsOf(group) is not { } found)
            {
                yield break;
            }

            rows.AddRange(found);
            yield return WorkPerLiteral * instance.MaxSize;
        }

        foreach (long work in Decide(rows))
        {
            yield return work;
        }
    }

    private IEnumerable<long> Decide(List<ParityRow> rows)
    {
        var order = new Triangulation(rows, instance.VariableCount);
        foreach (long work in order.Arrange())
        {
            yield return work;
        }

        (int columns, int leftover) = (order.FreeVariables.Count, order.LeftoverRows.Count);
        thread.Monitor.Trace($"parity: {rows.Count} constraints leave {leftover} dense rows of {columns} variables");
        if (Echelon.BytesFor(columns, leftover) > MostBytes)
        {
            thread.Monitor.Warn($"the parity constraints would need more than {MostBytes >> 20} MB for elimination");
            yield break;
        }

        var system = new ParitySystem(rows, instance.VariableCount, order);
        foreach (long work in system.Eliminate())
        {
            yield return work;
        }

        if (system.Contradiction is null)
        {
            Offer(0, system.Model);
        }
        else if (!ParityRow.AreContradictory(system.Contradiction))
        {
            throw new InvalidOperationException("The parity constraints do not add up to a contradiction.");
        }
        else if (MayRefute)
        {
            Prove(1);
        }
        else
        {
            thread.Monitor.Warn("the parity constraints have no solution, but only a search can write a proof of that");
        }
    }
}
