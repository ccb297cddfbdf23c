using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>
/// A variable can satisfy all its constraints last if they are one hyperedge, or clauses that all want one value of it.
/// It is taken away with them, which may free others. No constraint may repeat a variable.
/// </summary>
internal sealed class BooleanPeeling
{
    private readonly Instance instance;

    // Each constraint that was taken away, in that order, with the variable that will satisfy it.
    private readonly List<(int Constraint, int Witness)> removed = [];

    public BooleanPeeling(Instance instance, Occurrences occurrences, CancellationToken cancellation)
    {
        this.instance = instance;
        IsPeeled = new bool[instance.VariableCount];
        var isGone = new bool[instance.ConstraintCount];
        var uses = new Uses[instance.VariableCount];
        var pending = new Stack<int>();

        void PeelIfFree(int variable)
        {
            if (uses[variable].IsFree && !IsPeeled[variable])
            {
                IsPeeled[variable] = true;
                pending.Push(variable);
            }
        }

        for (int variable = 0; variable < uses.Length; variable++)
        {
            uses[variable] = new Uses(occurrences, variable);
            PeelIfFree(variable);
        }

        while (pending.TryPop(out int witness))
        {
            cancellation.Poll(witness);
            for (int index = 0; index < occurrences.Degree(witness); index++)
            {
                int constraint = occurrences.ConstraintAt(witness, index);
                if (isGone[constraint])
                {
                    continue;
                }

                isGone[constraint] = true;
                removed.Add((constraint, witness));
                foreach (Literal literal in instance[constraint])
                {
                    uses[literal.Variable].Drop(literal, instance.KindOf(constraint));
                    PeelIfFree(literal.Variable);
                }
            }
        }
    }

    public bool[] IsPeeled { get; }

    public int PeeledConstraints => removed.Count;

    /// <summary>Changes peeled variables only, until every constraint that was taken away holds.</summary>
    public void Extend(Span<bool> values)
    {
        for (int at = removed.Count - 1; at >= 0; at--)
        {
            (int constraint, int witness) = removed[at];
            values[witness] ^= instance.IsViolated(constraint, values);
        }
    }

    /// <summary>The constraints that a variable still has.</summary>
    private struct Uses(Occurrences occurrences, int variable)
    {
        private int edges = occurrences.NotAllEqualSides(variable).Length;
        private int positive = occurrences.ClauseSides(Literal.Positive(variable)).Length;
        private int negative = occurrences.ClauseSides(~Literal.Positive(variable)).Length;

        public readonly bool IsFree => edges == 0 ? positive == 0 || negative == 0 : edges + positive + negative == 1;

        public void Drop(Literal literal, ConstraintKind kind)
        {
            if (kind == ConstraintKind.NotAllEqual)
            {
                edges--;
            }
            else if (literal.IsNegative)
            {
                negative--;
            }
            else
            {
                positive--;
            }
        }
    }
}
