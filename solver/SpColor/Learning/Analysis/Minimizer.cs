using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Analysis;

/// <summary>
/// Shortens a learned clause by each literal that the others imply. Where one literal implies all that are left of a
/// level, it takes their place.
/// </summary>
internal sealed unsafe class Minimizer(Formula formula)
{
    private const int DeepestRecursion = 200;

    private readonly Trail trail = formula.Trail;
    private readonly Mark[] marks = new Mark[formula.Variables];
    private readonly FixedStack marked = new(3 * formula.Variables);

    // The literals of one level that are yet to be resolved away, or have been.
    private readonly bool[] isOpen = new bool[formula.Variables];
    private readonly FixedStack opened = new(formula.Variables);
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

        Sorting.Ascending(sorted);
        for (int at = sorted.Length - 1; at >= 0; at--)
        {
            earliest[LevelAt(sorted[at])] = sorted[at] + 1;
            Set(trail.Literals[sorted[at]] >> 1, Mark.Implied);
        }

        // From the lowest level up, since what it finds implied there helps on the higher ones.
        clause.Count = 1;
        for (int first = 0, next = 1; first < sorted.Length; next++)
        {
            if (next == sorted.Length || LevelAt(sorted[next]) != LevelAt(sorted[first]))
            {
                AddLevel(sorted[first..next], clause);
                first = next;
            }
        }

        clause.Span[1..].Reverse();
        Forget(sorted);
    }

    private void AddLevel(ReadOnlySpan<int> ofLevel, FixedStack clause)
    {
        int start = clause.Count;
        foreach (int place in ofLevel)
        {
            if (place == ofLevel[0] || !HasImpliedReason(trail.Literals[place] >> 1, depth: 0))
            {
                clause.Push(trail.Literals[place] ^ 1);
            }
        }

        if (
            clause.Count > start + 1
            && FindDominator(clause.Span[start..], LevelAt(ofLevel[0])) is >= 0 and int dominator
        )
        {
            clause.Count = start;
            clause.Push(dominator ^ 1);
        }
    }

    /// <summary>
    /// The last literal of a level that, with the clause's lower levels, implies all of the clause's literals on it.
    /// Negative if their reasons need a lower literal that the clause does not imply.
    /// </summary>
    private int FindDominator(ReadOnlySpan<int> literals, int level)
    {
        foreach (int literal in literals)
        {
            Open(literal >> 1);
        }

        int place = ResolveToOne(trail.Origins[literals[^1] >> 1].Place, level);
        foreach (int variable in opened.Span)
        {
            isOpen[variable] = false;
            if (place >= 0 && marks[variable] != Mark.Implied)
            {
                Set(variable, Mark.Implied);
            }
        }

        formula.Ticks += opened.Count;
        opened.Clear();
        if (place < 0)
        {
            return -1;
        }

        earliest[level] = Math.Min(earliest[level], place + 1);
        return trail.Literals[place];
    }

    /// <summary>Goes down the trail from the latest open literal. Returns the place of the last one left, or −1.</summary>
    private int ResolveToOne(int place, int level)
    {
        for (int resolved = 0; ; resolved++, place--)
        {
            while (!isOpen[trail.Literals[place] >> 1])
            {
                place--;
            }

            if (opened.Count == resolved + 1)
            {
                return place;
            }

            if (!TryOpenReason(trail.Literals[place] >> 1, level))
            {
                return -1;
            }
        }
    }

    private bool TryOpenReason(int variable, int level)
    {
        foreach (int literal in formula.ReasonOf(variable))
        {
            if (trail.LevelOf(literal) == level)
            {
                Open(literal >> 1);
            }
            else if (!IsImplied(literal >> 1, depth: 1))
            {
                return false;
            }
        }

        return true;
    }

    private void Open(int variable)
    {
        if (!isOpen[variable])
        {
            isOpen[variable] = true;
            opened.Push(variable);
        }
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
