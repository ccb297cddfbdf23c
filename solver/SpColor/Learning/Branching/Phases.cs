using SpColor.Learning.Clauses;

namespace SpColor.Learning.Branching;

/// <summary>The values that decisions give their variables.</summary>
/// <remarks>
/// The <em>saved</em> phase is a variable's last value. The <em>target</em> is its value in the longest trail without a
/// conflict since the last rephasing, and the <em>best</em> the same since the best was last returned to.
/// </remarks>
internal sealed unsafe class Phases
{
    private readonly Trail trail;
    private readonly bool[] saved;
    private readonly bool[] target;
    private readonly bool[] best;
    private int targetLength;
    private int bestLength;

    public Phases(Formula formula)
    {
        trail = formula.Trail;
        saved = new bool[formula.Variables];
        target = new bool[formula.Variables];
        best = new bool[formula.Variables];
        SetAll(true);
        saved.CopyTo(best, 0);
    }

    public ReadOnlySpan<bool> Saved => saved;

    public int LiteralOf(int variable, bool aimsAtTarget) =>
        (2 * variable) + ((aimsAtTarget ? target : saved)[variable] ? 0 : 1);

    public void Save(ReadOnlySpan<int> literals) => Copy(literals, saved);

    /// <summary>Call it at a conflict, before going back.</summary>
    public void NoteProgress()
    {
        var consistent = new ReadOnlySpan<int>(trail.Literals, trail.StartOf(trail.Level));
        if (consistent.Length > targetLength)
        {
            targetLength = consistent.Length;
            Copy(consistent, target);
        }

        if (consistent.Length > bestLength)
        {
            bestLength = consistent.Length;
            Copy(consistent, best);
        }
    }

    public void Set(ReadOnlySpan<bool> values)
    {
        values.CopyTo(saved);
        values.CopyTo(target);
        targetLength = 0;
    }

    public void SetAll(bool value)
    {
        Array.Fill(saved, value);
        Set(saved);
    }

    public void ReturnToBest()
    {
        Set(best);
        bestLength = 0;
    }

    private static void Copy(ReadOnlySpan<int> literals, bool[] phases)
    {
        foreach (int literal in literals)
        {
            phases[literal >> 1] = (literal & 1) == 0;
        }
    }
}
