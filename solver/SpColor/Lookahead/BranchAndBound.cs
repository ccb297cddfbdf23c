using SpColor.Problems;

namespace SpColor.Lookahead;

/// <summary>Exact search for the fewest violated constraints. It keeps its own stack, so it can be paused.</summary>
internal sealed class BranchAndBound(Instance instance, Occurrences occurrences)
{
    /// <summary>Beyond this size the search has no hope, and a node would cost too much.</summary>
    public const int MaxVariables = 1000;

    private readonly CoreBound state = new(instance, occurrences);
    private readonly Stack<(Literal Literal, bool HasAlternative)> path = new(instance.VariableCount);
    private readonly bool[] found = new bool[instance.VariableCount];

    /// <summary>Whether it is proved that nothing beats the last count given or found.</summary>
    public bool IsExhausted { get; private set; }

    public long Visits => state.Visits;

    /// <summary>The assignment behind the last count that <see cref="Step"/> returned.</summary>
    public ReadOnlySpan<bool> Found => found;

    /// <summary>
    /// Works on one node. Returns the count of an assignment that beats <paramref name="toBeat"/>, if the node is one.
    /// </summary>
    public int? Step(int toBeat)
    {
        int bound = state.LowerBound(toBeat);
        if (bound < toBeat && ChooseBranch() is { } literal)
        {
            path.Push((literal, HasAlternative: path.Count > 0 || !instance.HasColorSymmetry));
            state.Assign(literal);
            return null;
        }

        // With no open side left, the bound is exact.
        for (int variable = 0; bound < toBeat && variable < found.Length; variable++)
        {
            found[variable] = state.Values[variable] == true;
        }

        Backtrack();
        return bound < toBeat ? bound : null;
    }

    private Literal? ChooseBranch()
    {
        Literal? best = null;
        long bestScore = 0;
        for (int variable = 0; variable < found.Length; variable++)
        {
            if (state.Values[variable] is null)
            {
                Literal positive = Literal.Positive(variable);
                long forTrue = state.OpenWeight(positive),
                    forFalse = state.OpenWeight(~positive);
                long score = (forTrue * forFalse) + forTrue + forFalse;
                if (score > bestScore)
                {
                    (bestScore, best) = (score, positive ^ (forFalse > forTrue));
                }
            }
        }

        return best;
    }

    private void Backtrack()
    {
        while (path.TryPop(out (Literal Literal, bool HasAlternative) branch))
        {
            state.Unassign(branch.Literal);
            if (branch.HasAlternative)
            {
                path.Push((~branch.Literal, false));
                state.Assign(~branch.Literal);
                return;
            }
        }

        IsExhausted = true;
    }
}
