using System.Runtime.CompilerServices;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Analysis;

/// <summary>Shortens a learned clause by each literal that the others imply.</summary>
internal sealed unsafe class Minimizer(Formula formula)
{
    private const int DeepestRecursion = 200;

    private readonly Trail trail = formula.Trail;
    private readonly Mark[] marks = new Mark[formula.Variables];
    private readonly FixedStack marked = new(2 * formula.Variables);
    private readonly int[] places = new int[formula.Variables + 1];

    // For each level of the clause, 1 plus the place of its earliest literal on the trail; otherwise 0.
    private readonly int[] earliest = new int[formula.Variables + 2];

    private enum Mark : byte
    {
        Unknown,

        /// <summary>In the clause, or implied by literals that are.</summary>
        Implied,
        NotImplied,
    }

    /// <summary>The first literal stays. The others come out by falling level.</summary>
    public void Minimize(FixedStack clause)
    {
        Span<int> sorted = places.AsSpan(0, clause.Count - 1);
        for (int at = 0; at < sorted.Length; at++)
        {
            sorted[at] = trail.Origins[clause[at + 1] >> 1].Place;
        }

        sorted.Sort();
        for (int at = sorted.Length - 1; at >= 0; at--)
        {
            earliest[LevelAt(sorted[at])] = sorted[at] + 1;
            Set(trail.Literals[sorted[at]] >> 1, Mark.Implied);
        }

        // From the lowest level up, since what it finds implied there helps on the higher ones.
        clause.Count = 1;
        foreach (int place in sorted)
        {
            int literal = trail.Literals[place];
            bool isFirstOfLevel = earliest[LevelAt(place)] == place + 1;
            if (isFirstOfLevel || !HasImpliedReason(literal >> 1, depth: 0))
            {
                clause.Push(literal ^ 1);
            }
        }

        clause.Span[1..].Reverse();
        Forget(sorted);
    }

    private int LevelAt(int place) => trail.LevelOf(trail.Literals[place]);

    private bool HasImpliedReason(int variable, int depth)
    {
        int reason = trail.Origins[variable].Reason;
        if (reason < 0)
        {
            return reason != Trail.NoReason && IsImplied(Trail.BinaryReason(reason) >> 1, depth + 1);
        }

        foreach (int literal in formula.Arena[reason].Span)
        {
            if (literal >> 1 != variable && !IsImplied(literal >> 1, depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsImplied(int variable, int depth)
    {
        (int level, _, int place) = trail.Origins[variable];
        if (level == 0 || marks[variable] == Mark.Implied)
        {
            return true;
        }

        // With no earlier literal of the clause on its level, the search would end at that level's decision.
        bool isHopeless = earliest[level] == 0 || place < earliest[level];
        if (isHopeless || marks[variable] == Mark.NotImplied || depth > DeepestRecursion)
        {
            return false;
        }

        bool isImplied = HasImpliedReason(variable, depth);
        Set(variable, isImplied ? Mark.Implied : Mark.NotImplied);
        return isImplied;
    }

    private void Set(int variable, Mark mark)
    {
        marks[variable] = mark;
        marked.Push(variable);
    }

    private void Forget(ReadOnlySpan<int> sorted)
    {
        foreach (int place in sorted)
        {
            earliest[LevelAt(place)] = 0;
        }

        foreach (int variable in marked.Span)
        {
            marks[variable] = Mark.Unknown;
        }

        formula.Ticks += 3 * marked.Count;
        marked.Clear();
    }
}
