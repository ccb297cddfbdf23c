using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Coloring.Checks;

/// <summary>Clauses over literal codes, and nothing but unit propagation on them. It shares no code with the search.</summary>
internal sealed class UnitPropagation(int variableCount)
{
    public const int NoReason = -1;

    private const int Deleted = -1;
    private const int WorkPerWatch = 6;

    private readonly List<Watch>?[] watches = new List<Watch>?[2 * variableCount];
    private readonly bool[] isTrue = new bool[2 * variableCount];
    private readonly int[] trail = new int[variableCount];
    private readonly int[] reasons = new int[variableCount];
    private readonly Dictionary<ulong, (int[] Clause, int Copies)> byHash = [];
    private readonly List<int> open = [];
    private int assigned;

    public bool IsRefuted { get; private set; }

    public long Spent { get; private set; }

    /// <summary>The last one: the clause that failed, and the variable that it could not set.</summary>
    public (int Reason, int? Variable) Conflict { get; private set; }

    /// <summary>The number of the clause that last set the variable.</summary>
    public int ReasonFor(int variable) => reasons[variable];

    /// <summary>Whether the clauses alone set it.</summary>
    public bool IsSettled(int variable) => isTrue[2 * variable] || isTrue[(2 * variable) + 1];

    /// <summary>Whether the clause's negation leads to a conflict.</summary>
    public bool Implies(ReadOnlySpan<int> clause)
    {
        int settled = assigned;
        bool isConflict = IsRefuted;
        foreach (int literal in clause)
        {
            isConflict = isConflict || !Assign(literal ^ 1, NoReason);
        }

        isConflict = isConflict || !Propagate(settled);
        while (assigned > settled)
        {
            isTrue[trail[--assigned]] = false;
        }

        return isConflict;
    }

    /// <summary>No literal may be repeated. The number stands for it as a reason.</summary>
    public void Add(ReadOnlySpan<int> clause, int number = NoReason)
    {
        Spent += 100;
        open.Clear();
        foreach (int literal in clause)
        {
            if (isTrue[literal])
            {
                return;
            }

            if (!isTrue[literal ^ 1])
            {
                open.Add(literal);
            }
        }

        if (open.Count < 2)
        {
            Conflict = (number, null);
            IsRefuted = IsRefuted || open.Count == 0 || !Assign(open[0], number) || !Propagate(assigned - 1);
            return;
        }

        int[]? stored = null;
        if (open.Count > 2)
        {
            ref (int[] Clause, int Copies) entry = ref CollectionsMarshal.GetValueRefOrAddDefault(
                byHash,
                HashOf(clause),
                out _
            );
            if (entry.Copies++ > 0)
            {
                return;
            }

            stored = entry.Clause = [.. open];
        }

        (watches[open[0]] ??= []).Add(new Watch(open[1], stored, number));
        (watches[open[1]] ??= []).Add(new Watch(open[0], stored, number));
    }

    /// <summary>It only saves time. Whatever it drops or keeps, what follows is still true.</summary>
    public void Delete(ReadOnlySpan<int> clause)
    {
        ulong hash = HashOf(clause);
        if (!byHash.Remove(hash, out (int[] Clause, int Copies) entry))
        {
            return;
        }

        if (entry.Copies > 1)
        {
            byHash[hash] = (entry.Clause, entry.Copies - 1);
        }
        else
        {
            entry.Clause[0] = Deleted;
        }
    }

    private static ulong HashOf(ReadOnlySpan<int> clause)
    {
        ulong hash = 0;
        foreach (int literal in clause)
        {
            hash += Rng.Mix((ulong)literal + 1);
        }

        return hash;
    }

    private bool Assign(int literal, int reason)
    {
        if (isTrue[literal ^ 1])
        {
            Conflict = (reason, literal >> 1);
        }
        else if (!isTrue[literal])
        {
            isTrue[literal] = true;
            reasons[literal >> 1] = reason;
            trail[assigned++] = literal;
        }

        return isTrue[literal];
    }

    private bool Propagate(int from)
    {
        for (int next = from; next < assigned; next++)
        {
            if (watches[trail[next] ^ 1] is { } watching && !Visit(trail[next] ^ 1, watching))
            {
                return false;
            }
        }

        return true;
    }

    private bool Visit(int falsified, List<Watch> watching)
    {
        Span<Watch> list = CollectionsMarshal.AsSpan(watching);
        int count = list.Length;
        int at = 0;
        for (; at < count; at++)
        {
            if (isTrue[list[at].Other])
            {
                continue;
            }

            if (list[at].Clause is { } clause && !StaysWatched(clause, falsified, ref list[at]))
            {
                list[at--] = list[--count];
            }
            else if (!Assign(list[at].Other, list[at].Number))
            {
                break;
            }
        }

        Spent += WorkPerWatch * (1 + at + (3 * (list.Length - count)));
        CollectionsMarshal.SetCount(watching, count);
        return at == count;
    }

    /// <summary>If it does, the watch's other literal is true, or the only literal that may yet be.</summary>
    private bool StaysWatched(int[] clause, int falsified, ref Watch watch)
    {
        if (clause[0] == Deleted)
        {
            return false;
        }

        int other = watch.Other = clause[0] ^ clause[1] ^ falsified;
        for (int spare = 2; spare < clause.Length && !isTrue[other]; spare++)
        {
            if (!isTrue[clause[spare] ^ 1])
            {
                (clause[0], clause[1], clause[spare]) = (other, clause[spare], falsified);
                (watches[clause[1]] ??= []).Add(new Watch(other, clause, watch.Number));
                return false;
            }
        }

        return true;
    }

    /// <summary>A clause of two literals is its other literal alone.</summary>
    private struct Watch(int other, int[]? clause, int number)
    {
        public int Other = other;

        public readonly int[]? Clause => clause;

        public readonly int Number => number;
    }
}
