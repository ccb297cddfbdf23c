using SpColor.Problems;

namespace SpColor.Exact;

/// <summary>
/// Complete search with look-ahead, failed literals and color symmetry. It keeps its own stack, so it has
/// no depth limit and can be paused. Nothing is allocated after construction.
/// </summary>
internal sealed class DavisPutnam
{
    private readonly Instance instance;
    private readonly LookaheadTrail trail;
    private readonly CandidatePicker picker;
    private readonly PathProof? proof;
    private readonly Stack<Decision> decisions;

    // Branchings above the current node, those whose first branch is closed included.
    private int depth;

    public DavisPutnam(Instance instance, Occurrences occurrences, PathProof? proof, CancellationToken cancellation)
    {
        this.instance = instance;
        this.proof = proof;
        var formula = new LookaheadFormula(instance, occurrences, cancellation);
        trail = new LookaheadTrail(formula);
        picker = new CandidatePicker(formula, trail);
        decisions = new Stack<Decision>(instance.VariableCount);
        if (!AssumeUnitClauses())
        {
            Status = SolveStatus.Unsatisfiable;
        }
        else if (instance.HasColorSymmetry && instance.VariableCount > 0)
        {
            Decide(Literal.Positive(picker.BusiestVariable), coversBothColors: true);
        }
    }

    public SolveStatus Status { get; private set; }

    public long Nodes { get; private set; }

    public long Visits => trail.Visits;

    /// <summary>The share of the search tree that is refuted, taking each branch as half of its parent.</summary>
    public double Explored { get; private set; }

    public bool[] Model() => [.. Enumerable.Range(0, instance.VariableCount).Select(variable => trail.IsTrue(Literal.Positive(variable)))];

    /// <summary>Works on one node.</summary>
    public void Step()
    {
        Nodes++;
        ReadOnlySpan<int> candidates = picker.Pick();
        if (candidates.IsEmpty)
        {
            Status = SolveStatus.Satisfiable;
        }
        else if (!LookAhead(candidates, out Literal? branch))
        {
            Backtrack();
        }
        else if (branch is { } literal)
        {
            Decide(literal, coversBothColors: false);
        }
    }

    private bool AssumeUnitClauses()
    {
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            if (instance[constraint] is [Literal unit] && !trail.IsTrue(unit) && (trail.IsTrue(~unit) || !trail.Assume(unit)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Tries both values of each candidate until none fails. Returns false if the node is refuted. Otherwise the
    /// branch is the variable that tightens the formula most both ways, or null if all candidates got assigned.
    /// </summary>
    private bool LookAhead(ReadOnlySpan<int> candidates, out Literal? branch)
    {
        const float Tiebreak = 0.1f;
        branch = null;
        float bestScore = -1;
        for (int at = 0, sinceFailure = 0; sinceFailure < candidates.Length; sinceFailure++, at = at + 1 == candidates.Length ? 0 : at + 1)
        {
            if (!trail.IsFree(candidates[at]))
            {
                continue;
            }

            Literal positive = Literal.Positive(candidates[at]);
            float? ifTrue = Probe(positive);
            float? ifFalse = ifTrue is null ? null : Probe(~positive);
            if (ifTrue is { } up && ifFalse is { } down)
            {
                float score = (up + Tiebreak) * (down + Tiebreak);
                if (score > bestScore)
                {
                    // The looser side first: it is likelier to hold a solution.
                    (bestScore, branch) = (score, positive ^ (up > down));
                }
            }
            else if (trail.Assume(positive ^ (ifTrue is null)))
            {
                (bestScore, branch, sinceFailure) = (-1, null, 0);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>How much the literal would tighten the formula, or null if it fails.</summary>
    private float? Probe(Literal literal)
    {
        int length = trail.Length;
        bool holds = trail.Assume(literal);
        trail.UndoTo(length);
        if (holds)
        {
            return trail.Tightening;
        }

        proof?.Assume(literal);
        proof?.RefuteLatest();
        return null;
    }

    private void Decide(Literal literal, bool coversBothColors)
    {
        depth += coversBothColors ? 0 : 1;
        decisions.Push(new Decision(literal, trail.Length, picker.FirstFree, depth, coversBothColors));
        proof?.Assume(literal);
        if (!trail.Assume(literal))
        {
            Backtrack();
        }
    }

    /// <summary>Closes the current node and moves to the next open branch, if there is one.</summary>
    private void Backtrack()
    {
        do
        {
            Explored += Math.ScaleB(1, -depth);
            if (!decisions.TryPop(out Decision decision))
            {
                break;
            }

            proof?.RefuteLatest();
            trail.UndoTo(decision.TrailLength);
            (picker.FirstFree, depth) = (decision.FirstFree, decision.Depth);
            if (decision.CoversBothColors)
            {
                break;
            }

            if (trail.Assume(~decision.Literal))
            {
                return;
            }
        }
        while (true);
        Status = SolveStatus.Unsatisfiable;
    }

    private readonly record struct Decision(Literal Literal, int TrailLength, int FirstFree, int Depth, bool CoversBothColors);
}
