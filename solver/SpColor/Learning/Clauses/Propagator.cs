using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Learning.Clauses;

/// <summary>Unit propagation: binary clauses first, then the watches of the longer ones.</summary>
internal sealed unsafe class Propagator(Formula formula)
{
    private readonly Trail trail = formula.Trail;
    private readonly LiteralLists<Watch> watches = formula.Watches;
    private readonly LiteralLists<int> binaries = formula.Binaries;
    private readonly PinnedBuffer<int> binaryClause = new(2);
    private int conflictReference;

    /// <summary>
    /// The reference of the last conflict's clause, or <see cref="Trail.NoReason"/> for a binary one.
    /// </summary>
    public int ConflictReference => conflictReference;

    /// <summary>The literals of the last conflict's clause, all false.</summary>
    public ReadOnlySpan<int> Conflict =>
        conflictReference < 0 ? binaryClause.Span : formula.Arena[conflictReference].Span;

    /// <summary>Returns false at a conflict.</summary>
    public bool Propagate()
    {
        int next = trail.Propagated;
        bool holds = true;
        while (holds && next < trail.Size)
        {
            int falsified = trail.Literals[next++] ^ 1;
            if (next < trail.Size)
            {
                Cache.Prefetch(watches.First(trail.Literals[next] ^ 1));
            }

            holds = VisitBinaries(falsified) && VisitWatches(falsified);
        }

        trail.Propagated = next;
        return holds;
    }

    /// <summary>At level 0, where a conflict refutes the formula. Returns whether it still stands.</summary>
    public bool PropagateUnits()
    {
        formula.IsRefuted = formula.IsRefuted || !Propagate();
        return !formula.IsRefuted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool VisitBinaries(int falsified)
    {
        sbyte* values = trail.Values;
        foreach (int other in binaries[falsified])
        {
            if (values[other] > 0)
            {
                continue;
            }

            if (values[other] < 0)
            {
                binaryClause[0] = falsified;
                binaryClause[1] = other;
                conflictReference = Trail.NoReason;
                return false;
            }

            trail.Assign(other, Trail.BinaryReason(falsified));
        }

        return true;
    }

    private bool VisitWatches(int falsified)
    {
        sbyte* values = trail.Values;
        int* arena = formula.Arena.Words;
        Watch* list = watches.First(falsified);
        nint count = watches.Count(falsified);
        nint kept = 0;
        nint at = 0;
        long ticks = 2 + (count >> 3) + (binaries.Count(falsified) >> 3);
        bool holds = true;
        while (at < count)
        {
            Watch watch = list[at++];
            list[kept++] = watch;
            if (values[watch.Blocker] > 0)
            {
                continue;
            }

            ticks++;
            var clause = new Clause(arena + watch.Reference);
            int* literals = clause.Literals;
            int other = literals[0] ^ literals[1] ^ falsified;
            if (values[other] > 0)
            {
                list[kept - 1] = watch with { Blocker = other };
                continue;
            }

            int* replacement = FindNotFalse(clause, values);
            if (replacement is null)
            {
                if (values[other] < 0)
                {
                    conflictReference = watch.Reference;
                    holds = false;
                    break;
                }

                trail.Assign(other, watch.Reference);
                continue;
            }

            int literal = *replacement;
            if (values[literal] > 0)
            {
                list[kept - 1] = watch with { Blocker = literal };
                continue;
            }

            literals[0] = other;
            literals[1] = literal;
            *replacement = falsified;
            kept--;
            ticks++;

            // Adding may move the buffer of all lists.
            watches.Add(literal, watch with { Blocker = other });
            list = watches.First(falsified);
        }

        while (at < count)
        {
            list[kept++] = list[at++];
        }

        watches.Count(falsified) = (int)kept;
        formula.Ticks += ticks;
        return holds;
    }

    /// <summary>An unwatched literal of the clause that is not false, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* FindNotFalse(Clause clause, sbyte* values)
    {
        int* literals = clause.Literals;
        int* middle = literals + clause.SearchAt;
        int* end = literals + clause.Size;
        int* at = middle;
        while (at < end && values[*at] < 0)
        {
            at++;
        }

        if (at == end)
        {
            at = literals + 2;
            while (at < middle && values[*at] < 0)
            {
                at++;
            }

            if (at == middle)
            {
                return null;
            }
        }

        clause.SearchAt = (int)(at - literals);
        return at;
    }
}
