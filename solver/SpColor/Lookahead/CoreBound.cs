using SpColor.Problems;

namespace SpColor.Lookahead;

/// <summary>
/// A partial assignment with a lower bound on what any completion violates: the sides already violated,
/// plus the number of disjoint sets of sides that unit propagation refutes.
/// </summary>
internal sealed class CoreBound
{
    private const int NoSide = -1;

    /// <summary>Added to a side's count of free literals for each true one, and when a core uses it up.</summary>
    private const int Closed = 1 << 16;

    private readonly Literal[][] literalsOfSide;
    private readonly int[][] sidesWithLiteral;
    private readonly int[] counts;
    private readonly bool?[] values;

    // The side that forced a variable of the trial, plus 1; otherwise 0.
    private readonly int[] reasons;
    private readonly List<Literal> trial;
    private readonly List<int> units;
    private readonly List<int> pending;
    private readonly List<int> usedUp;

    /// <summary>The instance must be small: fewer than 2¹⁵ variables.</summary>
    public CoreBound(Instance instance, Occurrences occurrences)
    {
        var literals = new List<Literal>[occurrences.SideCount];
        sidesWithLiteral = new int[2 * instance.VariableCount][];
        for (int code = 0; code < sidesWithLiteral.Length; code++)
        {
            sidesWithLiteral[code] = [.. occurrences.SidesWith(new Literal(code))];
            foreach (int side in sidesWithLiteral[code])
            {
                literals[side] ??= [];
                literals[side].Add(new Literal(code));
            }
        }

        literalsOfSide = Array.ConvertAll(literals, list => list?.ToArray() ?? []);
        counts = Array.ConvertAll(literalsOfSide, side => side.Length == 0 ? Closed : side.Length);
        values = new bool?[instance.VariableCount];
        reasons = new int[instance.VariableCount];
        trial = new(instance.VariableCount);
        (units, pending, usedUp) = (new(counts.Length), new(counts.Length), new(counts.Length));
    }

    public ReadOnlySpan<bool?> Values => values;

    public long Visits { get; private set; }

    public void Assign(Literal literal)
    {
        values[literal.Variable] = !literal.IsNegative;
        Count(literal, 1);
    }

    public void Unassign(Literal literal)
    {
        values[literal.Variable] = null;
        Count(literal, -1);
    }

    /// <summary>
    /// The weight of the open sides that hold the literal. Those with two free literals count most, as they become
    /// units.
    /// </summary>
    public int OpenWeight(Literal literal)
    {
        int weight = 0;
        Visits += sidesWithLiteral[literal.Code].Length / 2;
        foreach (int side in sidesWithLiteral[literal.Code])
        {
            int count = counts[side];
            weight += (count < Closed ? 1 : 0) + (count <= 2 ? 2 : 0);
        }

        return weight;
    }

    /// <summary>The bound, or at least <paramref name="enough"/> if it reaches that.</summary>
    public int LowerBound(int enough)
    {
        int bound = 0;
        units.Clear();
        Visits += counts.Length;
        for (int side = 0; side < counts.Length; side++)
        {
            bound += counts[side] == 0 ? 1 : 0;
            if (counts[side] == 1)
            {
                units.Add(side);
            }
        }

        while (bound < enough && UseUpOneCore())
        {
            bound++;
        }

        foreach (int side in usedUp)
        {
            counts[side] -= Closed;
        }

        usedUp.Clear();
        return bound;
    }

    private void Count(Literal madeTrue, int change)
    {
        Visits += 2 * sidesWithLiteral[madeTrue.Code].Length;
        foreach (int side in sidesWithLiteral[madeTrue.Code])
        {
            counts[side] += change * Closed;
        }

        foreach (int side in sidesWithLiteral[(~madeTrue).Code])
        {
            counts[side] -= change;
        }
    }

    private bool UseUpOneCore()
    {
        int conflict = NoSide;

        // Each unit's consequences are followed before the next unit, so that a core spends few of them.
        for (int next = 0; next < units.Count && conflict == NoSide; next++)
        {
            conflict = PropagateFrom(units[next]);
        }

        if (conflict != NoSide)
        {
            UseUpWithReasons(conflict);
        }

        foreach (Literal literal in trial)
        {
            Unassign(literal);
            reasons[literal.Variable] = 0;
        }

        trial.Clear();
        return conflict != NoSide;
    }

    private int PropagateFrom(int unit)
    {
        pending.Clear();
        pending.Add(unit);
        for (int next = 0; next < pending.Count; next++)
        {
            int side = pending[next];
            if (counts[side] != 1)
            {
                continue;
            }

            Literal forced = FreeLiteralOf(side);
            Assign(forced);
            trial.Add(forced);
            reasons[forced.Variable] = side + 1;
            foreach (int shortened in sidesWithLiteral[(~forced).Code])
            {
                if (counts[shortened] == 0)
                {
                    return shortened;
                }

                if (counts[shortened] == 1)
                {
                    pending.Add(shortened);
                }
            }
        }

        return NoSide;
    }

    private Literal FreeLiteralOf(int side)
    {
        int at = 0;
        while (values[literalsOfSide[side][at].Variable].HasValue)
        {
            at++;
        }

        return literalsOfSide[side][at];
    }

    private void UseUpWithReasons(int conflict)
    {
        usedUp.Add(conflict);
        for (int next = usedUp.Count - 1; next < usedUp.Count; next++)
        {
            counts[usedUp[next]] += Closed;
            foreach (Literal literal in literalsOfSide[usedUp[next]])
            {
                if (reasons[literal.Variable] != 0)
                {
                    usedUp.Add(reasons[literal.Variable] - 1);
                    reasons[literal.Variable] = 0;
                }
            }
        }
    }
}
