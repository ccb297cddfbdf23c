using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Learning.Analysis;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Shortens clauses: it assumes their literals false one by one, and keeps only those that a conflict or an implied
/// literal depends on.
/// </summary>
internal sealed unsafe class Vivifier(Formula formula, Propagator propagator)
{
    /// <summary>The rest of the budget is for learned clauses.</summary>
    private const double GivenClausesShare = 0.15;

    private readonly Trail trail = formula.Trail;
    private readonly int[] counts = new int[2 * formula.Variables];
    private readonly bool[] isSeen = new bool[formula.Variables];
    private readonly FixedStack seen = new(formula.Variables);
    private readonly FixedStack sorted = new(formula.Variables);
    private readonly FixedStack needed = new(formula.Variables);
    private readonly long[] keys = new long[formula.Variables];
    private readonly List<(long Key, int Reference)> candidates = [];

    public void Run(long budget, CancellationToken cancellation)
    {
        long limit = formula.Ticks + budget;
        VivifyAll(learned: true, limit - (long)(GivenClausesShare * budget), cancellation);
        VivifyAll(learned: false, Math.Min(limit, formula.Ticks + (long)(GivenClausesShare * budget)), cancellation);
    }

    private void VivifyAll(bool learned, long limit, CancellationToken cancellation)
    {
        Schedule(learned);
        foreach ((_, int reference) in candidates)
        {
            if (formula.Ticks >= limit || formula.IsRefuted)
            {
                break;
            }

            cancellation.ThrowIfCancellationRequested();
            Vivify(reference);
        }

        trail.Backtrack(0);
    }

    /// <summary>
    /// Clauses that start with the same frequent literals come together, so that they share their decisions.
    /// </summary>
    private void Schedule(bool learned)
    {
        ClauseArena arena = formula.Arena;
        candidates.Clear();
        Array.Clear(counts);
        for (int reference = 0; reference < arena.End; reference = arena.After(reference))
        {
            Clause clause = arena[reference];
            if (
                clause.IsLearned == learned
                && clause.Glue <= Tiers.MiddleGlue
                && !clause.Has(ClauseMarks.Garbage | ClauseMarks.Vivified)
            )
            {
                candidates.Add((0, reference));
                foreach (int literal in clause.Span)
                {
                    counts[literal]++;
                }
            }
        }

        Span<(long Key, int Reference)> all = CollectionsMarshal.AsSpan(candidates);
        foreach (ref (long Key, int Reference) candidate in all)
        {
            Clause clause = arena[candidate.Reference];
            SortByCount(clause);
            long tier = clause.Glue <= Tiers.CoreGlue ? 0 : 1;
            candidate.Key = (tier << 60) | ((long)sorted[0] << 30) | (uint)sorted[1];
        }

        Sorting.Ascending(all);
    }

    private void SortByCount(Clause clause)
    {
        Span<long> ranked = keys.AsSpan(0, clause.Size);
        for (int at = 0; at < ranked.Length; at++)
        {
            int literal = clause.Literals[at];
            ranked[at] = ((long)-counts[literal] << 32) | (uint)literal;
        }

        Sorting.Ascending(ranked);
        sorted.Clear();
        foreach (long key in ranked)
        {
            sorted.Push((int)key);
        }
    }

    private void Vivify(int reference)
    {
        Clause clause = formula.Arena[reference];
        clause.Marks |= ClauseMarks.Vivified;
        SortByCount(clause);
        formula.Ticks += clause.Size;
        (int? implied, bool hasConflict) = AssumeFalse();
        if (implied is { } satisfied && trail.LevelOf(satisfied) == 0)
        {
            return;
        }

        needed.Clear();
        if (implied is { } literal)
        {
            needed.Push(literal);
            FindDecisionsBehind([literal]);
        }
        else
        {
            FindDecisionsBehind(hasConflict ? propagator.Conflict : sorted.Span);
        }

        if (needed.Count < clause.Size)
        {
            Replace(clause);
        }
        else if (hasConflict)
        {
            trail.Backtrack(trail.Level - 1);
        }
    }

    /// <summary>Decides against the sorted literals until one is true or there is a conflict.</summary>
    private (int? Implied, bool HasConflict) AssumeFalse()
    {
        // The levels up to this one are decisions against literals of this clause.
        int level = 0;
        foreach (int literal in sorted.Span)
        {
            if (trail.Values[literal] != 0 && trail.LevelOf(literal) <= level)
            {
                if (trail.Values[literal] > 0)
                {
                    return (literal, false);
                }

                continue;
            }

            level++;
            if (level <= trail.Level && trail.Literals[trail.StartOf(level)] == (literal ^ 1))
            {
                continue;
            }

            trail.Backtrack(level - 1);
            trail.Decide(literal ^ 1);
            if (!propagator.Propagate())
            {
                return (null, true);
            }
        }

        return (null, false);
    }

    /// <summary>
    /// Adds to the needed literals the negation of each decision that these assigned literals depend on.
    /// </summary>
    private void FindDecisionsBehind(ReadOnlySpan<int> literals)
    {
        See(literals);
        for (int next = 0; next < seen.Count; next++)
        {
            int variable = seen[next];
            if (trail.Origins[variable].Reason == Trail.NoReason)
            {
                needed.Push(trail.Values[2 * variable] > 0 ? (2 * variable) + 1 : 2 * variable);
            }
            else
            {
                See(formula.ReasonOf(variable));
            }
        }

        foreach (int variable in seen.Span)
        {
            isSeen[variable] = false;
        }

        formula.Ticks += seen.Count;
        seen.Clear();
    }

    private void See(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            if (!isSeen[literal >> 1] && trail.LevelOf(literal) > 0)
            {
                isSeen[literal >> 1] = true;
                seen.Push(literal >> 1);
            }
        }
    }

    private void Replace(Clause clause)
    {
        trail.Backtrack(0);
        ClauseMarks marks = clause.Marks & (ClauseMarks.Learned | ClauseMarks.Vivified);
        int glue = Math.Min(clause.Glue, needed.Count - 1);
        clause.Marks |= ClauseMarks.Garbage;
        int reference = formula.Derive(needed.Span, marks);
        if (reference >= 0 && formula.Arena[reference].IsLearned)
        {
            Tiers.Renew(formula.Arena[reference], glue);
        }

        propagator.PropagateUnits();
    }
}
