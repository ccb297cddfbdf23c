using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// For Max-Cut, where every constraint is an edge of two literals. A flip then needs no counts of true literals.
/// </summary>
internal struct CutGains : IGains
{
    private readonly Instance instance;
    private readonly int[] starts;

    // For each edge of a variable, the literal that satisfies it by being true along with the variable, or false with
    // it.
    private readonly Literal[] partners;
    private readonly bool[] values;
    private readonly int[] costs;

    public CutGains(Instance instance, Occurrences occurrences)
    {
        this.instance = instance;
        values = new bool[instance.VariableCount];
        costs = new int[instance.VariableCount];
        starts = new int[instance.VariableCount + 1];
        partners = new Literal[instance.LiteralCount];
        for (int variable = 0; variable < values.Length; variable++)
        {
            starts[variable + 1] = starts[variable] + occurrences.Degree(variable);
            for (int index = 0; index < occurrences.Degree(variable); index++)
            {
                ReadOnlySpan<Literal> edge = instance[occurrences.ConstraintAt(variable, index)];
                int own = edge[0].Variable == variable ? 0 : 1;
                partners[starts[variable] + index] = ~edge[1 - own] ^ edge[own].IsNegative;
            }
        }
    }

    public int Violated { get; private set; }

    public readonly ReadOnlySpan<bool> Values => values;

    public readonly double WorkPerVisit => 1.5;

    public static bool Suits(Instance instance) => instance is { HasColorSymmetry: true, IsUniform: true, MaxSize: 2 };

    public void Load(ReadOnlySpan<bool> assignment)
    {
        assignment.CopyTo(values);
        Violated = instance.CountViolated(values);
        for (int variable = 0; variable < values.Length; variable++)
        {
            costs[variable] = 0;
            foreach (Literal partner in PartnersOf(variable))
            {
                costs[variable] += partner.IsTrueIn(values) == values[variable] ? 1 : -1;
            }
        }
    }

    public readonly int CostOf(int variable) => costs[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int variable)
    {
        Violated += costs[variable];
        costs[variable] = -costs[variable];
        bool value = values[variable] ^= true;
        foreach (Literal partner in PartnersOf(variable))
        {
            // Written as arithmetic, since a branch here would be mispredicted half of the time.
            int isViolated = (partner.Code ^ Unsafe.BitCast<bool, byte>(values[partner.Variable] ^ value)) & 1;
            costs[partner.Variable] += 2 - (4 * isViolated);
        }
    }

    private readonly ReadOnlySpan<Literal> PartnersOf(int variable) =>
        partners.AsSpan(starts[variable], starts[variable + 1] - starts[variable]);
}
