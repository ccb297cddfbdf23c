using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>
/// Values for some variables, with unit propagation. It goes on past conflicts and releases variables in
/// any order, as decimation needs. No constraint of the instance may repeat a variable.
/// </summary>
internal sealed class PartialAssignment
{
    private readonly Instance instance;
    private readonly Occurrences occurrences;
    private readonly bool?[] values;
    private readonly int[] notFalseCounts;
    private readonly int[] trueCounts;
    private readonly Queue<int> unitSides = new();

    public PartialAssignment(Instance instance, Occurrences occurrences)
    {
        this.instance = instance;
        this.occurrences = occurrences;
        values = new bool?[instance.VariableCount];
        notFalseCounts = new int[occurrences.SideCount];
        trueCounts = new int[occurrences.SideCount];
        for (int side = 0; side < notFalseCounts.Length; side++)
        {
            int constraint = occurrences.ConstraintOf(side);
            notFalseCounts[side] = instance[constraint].Length;
            if (notFalseCounts[side] == 1 && (!occurrences.IsMirror(side) || instance.IsNotAllEqual(constraint)))
            {
                unitSides.Enqueue(side);
            }
        }
    }

    public int AssignedCount { get; private set; }

    /// <summary>How many constraints are already violated.</summary>
    public int Conflicts { get; private set; }

    public ReadOnlySpan<bool?> Values => values;

    public bool IsAssigned(int variable) => values[variable].HasValue;

    /// <summary>Makes a literal of a free variable true, without propagating.</summary>
    public void Assign(Literal literal)
    {
        values[literal.Variable] = !literal.IsNegative;
        Count(literal, 1);
    }

    public void Release(int variable)
    {
        Count(Literal.Of(variable, values[variable] == true), -1);
        values[variable] = null;
    }

    /// <summary>Afterwards no constraint that shrank is left with exactly one way to be satisfied.</summary>
    public void Propagate(CancellationToken cancellation)
    {
        while (unitSides.TryDequeue(out int side))
        {
            cancellation.Poll(AssignedCount);
            if (notFalseCounts[side] == 1 && trueCounts[side] == 0)
            {
                Assign(FreeLiteralOf(side));
            }
        }
    }

    /// <summary>
    /// The Jeroslow-Wang weight: Σ 2^−(free literals) over the open sides that the literal would satisfy.
    /// </summary>
    public double Urgency(Literal literal)
    {
        double urgency = 0;
        foreach (int side in occurrences.SidesWith(literal))
        {
            urgency += trueCounts[side] > 0 ? 0 : 1.0 / (1 << Math.Min(notFalseCounts[side], 30));
        }

        return urgency;
    }

    private Literal FreeLiteralOf(int side)
    {
        ReadOnlySpan<Literal> literals = instance[occurrences.ConstraintOf(side)];
        int at = 0;
        while (IsAssigned(literals[at].Variable))
        {
            at++;
        }

        return literals[at] ^ occurrences.IsMirror(side);
    }

    private void Count(Literal madeTrue, int change)
    {
        AssignedCount += change;
        foreach (int side in occurrences.SidesWith(madeTrue))
        {
            trueCounts[side] += change;
        }

        foreach (int side in occurrences.SidesWith(~madeTrue))
        {
            Conflicts -= notFalseCounts[side] == 0 ? 1 : 0;
            int left = notFalseCounts[side] - change;
            notFalseCounts[side] = left;
            Conflicts += left == 0 ? 1 : 0;
            if (left == 1 && trueCounts[side] == 0 && change > 0)
            {
                unitSides.Enqueue(side);
            }
        }
    }
}
