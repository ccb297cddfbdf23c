using System.Diagnostics;
using System.Runtime.CompilerServices;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Analysis;

/// <summary>Turns a conflict into a clause at the first unique implication point, and minimizes it.</summary>
internal sealed unsafe class Analyzer(Formula formula)
{
    private readonly Trail trail = formula.Trail;
    private readonly bool[] isSeen = new bool[formula.Variables];
    private readonly FixedStack learned = new(formula.Variables + 1);
    private readonly FixedStack involved = new(formula.Variables);
    private readonly Minimizer minimizer = new(formula);

    // For each level, the last count in which it was met.
    private readonly long[] levelStamps = new long[formula.Variables + 2];
    private long stamp;

    /// <summary>The first literal is the one to assert, and the second is of the level to jump back to.</summary>
    public ReadOnlySpan<int> Learned => learned.Span;

    /// <summary>The variables that took part in the conflict.</summary>
    public Span<int> Involved => involved.Span;

    /// <summary>The levels of the learned clause, without that of the conflict.</summary>
    public int Glue { get; private set; }

    public int JumpLevel => learned.Count == 1 ? 0 : trail.LevelOf(learned[1]);

    /// <param name="propagator">Which has just met it.</param>
    /// <param name="involvesReasons">Whether the reasons of the learned literals count as involved too.</param>
    public void Analyze(Propagator propagator, bool involvesReasons)
    {
        Debug.Assert(trail.Level > 0);
        learned.Clear();
        involved.Clear();
        learned.Push(0);
        NoteUse(propagator.ConflictReference);
        int open = Visit(propagator.Conflict);
        int* place = trail.Literals + trail.Size;
        while (true)
        {
            do
            {
                place--;
            } while (!isSeen[*place >> 1]);

            open--;
            if (open == 0)
            {
                break;
            }

            int reason = trail.Origins[*place >> 1].Reason;
            NoteUse(reason);
            open += reason >= 0 ? Visit(formula.Arena[reason].Span) : Visit(Trail.BinaryReason(reason));
        }

        learned[0] = *place ^ 1;
        Glue = CountLevels(learned.Span[1..]);
        minimizer.Minimize(learned);
        if (involvesReasons)
        {
            InvolveReasons();
        }

        formula.Ticks += 4 * involved.Count;
        foreach (int variable in involved.Span)
        {
            isSeen[variable] = false;
        }
    }

    /// <summary>Returns how many new literals of the conflict's level it has.</summary>
    private int Visit(ReadOnlySpan<int> literals)
    {
        int found = 0;
        foreach (int literal in literals)
        {
            found += Visit(literal);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int literal)
    {
        int variable = literal >> 1;
        int level = trail.Origins[variable].Level;
        if (isSeen[variable] || level == 0)
        {
            return 0;
        }

        isSeen[variable] = true;
        involved.Push(variable);
        if (level == trail.Level)
        {
            return 1;
        }

        learned.Push(literal);
        return 0;
    }

    /// <summary>A learned clause that is used again lives on, and rises a tier if its glue has fallen.</summary>
    private void NoteUse(int reason)
    {
        if (reason >= 0 && formula.Arena[reason] is { IsLearned: true } clause)
        {
            int glue =
                clause.Glue <= Tiers.CoreGlue ? clause.Glue : Math.Min(clause.Glue, CountLevels(clause.Span) - 1);
            Tiers.Renew(clause, glue);
        }
    }

    private int CountLevels(ReadOnlySpan<int> literals)
    {
        long current = ++stamp;
        int count = 0;
        foreach (int literal in literals)
        {
            ref long levelStamp = ref levelStamps[trail.LevelOf(literal)];
            count += levelStamp == current ? 0 : 1;
            levelStamp = current;
        }

        return count;
    }

    private void InvolveReasons()
    {
        // Beyond this many times the conflict's own variables, they would drown it.
        const int MostGrowth = 4;
        int limit = MostGrowth * involved.Count;
        foreach (int literal in learned.Span[1..])
        {
            if (trail.Origins[literal >> 1].Reason == Trail.NoReason || involved.Count > limit)
            {
                continue;
            }

            foreach (int member in formula.ReasonOf(literal >> 1))
            {
                if (!isSeen[member >> 1] && trail.LevelOf(member) > 0)
                {
                    isSeen[member >> 1] = true;
                    involved.Push(member >> 1);
                }
            }
        }
    }
}
