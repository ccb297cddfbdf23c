using SpColor.Problems;

namespace SpColor.Lookahead;

/// <summary>Renews the literals' weights at a node, and picks the variables that are worth a look-ahead.</summary>
internal sealed class CandidatePicker(LookaheadFormula formula, LookaheadTrail trail)
{
    /// <summary>
    /// A node weighs at most this many free variables, so that it stays cheap on a large, easy instance.
    /// </summary>
    private const int Window = 512;

    private const int FewestCandidates = 10;

    /// <summary>One in this many free variables is a candidate; more find few further failed literals.</summary>
    private const int FreePerCandidate = 6;

    private readonly int[] order = formula.Occurrences.VariablesByFallingDegree();
    private readonly int[] variables = new int[Window];
    private readonly float[] ranks = new float[Window];
    private readonly float[] openWeights = new float[2 * Window];

    /// <summary>
    /// In the order by degree, all variables before this place are assigned. Restore it when undoing.
    /// </summary>
    public int FirstFree { get; set; }

    public int BusiestVariable => order[0];

    /// <summary>
    /// Assigns pure literals on the way. They only satisfy sides, so no refutation depends on them and a
    /// proof need not mention them. The result is empty once every variable is assigned.
    /// </summary>
    public ReadOnlySpan<int> Pick()
    {
        int count = Weigh();
        float total = 0;
        foreach (float weight in openWeights.AsSpan(0, 2 * count))
        {
            total += weight;
        }

        float scale = 2 * count / total;
        for (int at = 0; at < count; at++)
        {
            Literal positive = Literal.Positive(variables[at]);
            trail.SetWeight(~positive, openWeights[2 * at] * scale);
            trail.SetWeight(positive, openWeights[(2 * at) + 1] * scale);
            ranks[at] = -openWeights[2 * at] * openWeights[(2 * at) + 1];
        }

        ranks.AsSpan(0, count).Sort(variables.AsSpan(0, count));
        return variables.AsSpan(0, Math.Min(count, Math.Max(FewestCandidates, count / FreePerCandidate)));
    }

    private int Weigh()
    {
        int count = 0;
        for (int place = FirstFree; place < order.Length && count < Window; place++)
        {
            int variable = order[place];
            if (trail.IsFree(variable))
            {
                Literal positive = Literal.Positive(variable);
                float forTrue = trail.OpenWeight(positive);
                float forFalse = trail.OpenWeight(~positive);
                if (forTrue == 0 || forFalse == 0)
                {
                    trail.Assume(Literal.Of(variable, forFalse == 0));
                }
                else
                {
                    openWeights[2 * count] = forTrue;
                    openWeights[(2 * count) + 1] = forFalse;
                    variables[count++] = variable;
                }
            }

            FirstFree = count == 0 ? place + 1 : FirstFree;
        }

        return count;
    }
}
