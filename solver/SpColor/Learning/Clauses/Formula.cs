using System.Diagnostics;
using SpColor.Basics;

namespace SpColor.Learning.Clauses;

/// <summary>
/// A watch of a long clause. If the blocker, another of its literals, is true, the clause need not be read.
/// </summary>
internal readonly record struct Watch(int Blocker, int Reference);

/// <summary>The clauses that the engine has now, and the lists through which propagation finds them.</summary>
/// <remarks>
/// In search, binary clauses live only in their own lists and the longer ones are watched. For simplification the
/// formula is <em>opened</em>: all clauses are then in the arena, and none is watched.
/// </remarks>
internal sealed unsafe class Formula(int variables, ILemmaLog? log)
{
    private readonly bool[] isRemoved = new bool[variables];
    private readonly int[] shortened = new int[variables];
    private int loggedUnits;
    private int binaryReason;

    public int Variables => variables;

    public Trail Trail { get; } = new(variables);

    public ClauseArena Arena { get; } = new();

    public LiteralLists<Watch> Watches { get; } = new(2 * variables);

    /// <summary>For each literal, the other literal of each binary clause that has it.</summary>
    public LiteralLists<int> Binaries { get; } = new(2 * variables);

    public bool IsOpen { get; private set; } = true;

    public bool IsRefuted { get; set; }

    /// <summary>Roughly the cache lines touched so far, by which effort is shared.</summary>
    public long Ticks { get; set; }

    /// <summary>Whether the variable was eliminated or substituted, so that no clause has it.</summary>
    public ref bool IsRemoved(int variable) => ref isRemoved[variable];

    public bool IsActive(int variable) => !isRemoved[variable] && !Trail.IsAssigned(variable);

    /// <summary>
    /// The clause that implied a variable. Of a binary one it gives only the other literal, which holds until the next call.
    /// </summary>
    public ReadOnlySpan<int> ReasonOf(int variable)
    {
        int reason = Trail.Origins[variable].Reason;
        Debug.Assert(reason != Trail.NoReason);
        if (reason >= 0)
        {
            return Arena[reason].Span;
        }

        binaryReason = Trail.BinaryReason(reason);
        return new ReadOnlySpan<int>(in binaryReason);
    }

    public int CountActive()
    {
        int count = 0;
        for (int variable = 0; variable < variables; variable++)
        {
            count += IsActive(variable) ? 1 : 0;
        }

        return count;
    }

    /// <summary>Adds a lemma. None of its literals may be assigned.</summary>
    /// <returns>Its reference, or a negative number if it is not in the arena.</returns>
    public int Derive(ReadOnlySpan<int> literals, ClauseMarks marks)
    {
        Debug.Assert(Trail.Level == 0);
        if (literals.Length > 1)
        {
            return Learn(literals, marks);
        }

        AssignUnit(literals);
        return Trail.NoReason;
    }

    /// <summary>Adds a lemma of two or more literals, and returns it as a reason for its first.</summary>
    public int Learn(ReadOnlySpan<int> literals, ClauseMarks marks)
    {
        log?.Add(literals);
        if (literals.Length == 2 && !IsOpen)
        {
            AddBinary(literals[0], literals[1]);
            return Trail.BinaryReason(literals[1]);
        }

        int reference = Arena.Add(literals, marks);
        if (!IsOpen)
        {
            StartWatching(reference);
        }

        return reference;
    }

    /// <summary>Takes a lemma of one unassigned literal, or of none.</summary>
    public void AssignUnit(ReadOnlySpan<int> unit)
    {
        Debug.Assert(Trail.Level == 0 && unit.Length <= 1);
        if (unit.IsEmpty)
        {
            IsRefuted = true;
            return;
        }

        Trail.Assign(unit[0], Trail.NoReason);
        LogUnits();
    }

    /// <summary>
    /// The clause's literals that are not false, or nothing and true if one is true. They last until the next call.
    /// </summary>
    public ReadOnlySpan<int> Remainder(Clause clause, out bool isSatisfied)
    {
        int size = 0;
        isSatisfied = false;
        foreach (int literal in clause.Span)
        {
            isSatisfied |= Trail.Values[literal] > 0;
            if (Trail.Values[literal] == 0)
            {
                shortened[size++] = literal;
            }
        }

        return isSatisfied ? [] : shortened.AsSpan(0, size);
    }

    /// <summary>Before the first <see cref="Close"/>. Lists that grow one by one take three times the memory.</summary>
    public void ReserveLists()
    {
        for (int reference = 0; reference < Arena.End; reference = Arena.After(reference))
        {
            Clause clause = Arena[reference];
            foreach (int literal in clause.Span[..Math.Min(2, clause.Size)])
            {
                (clause.Size == 2 ? ref Binaries.Count(literal) : ref Watches.Count(literal))++;
            }
        }

        Binaries.Reserve();
        Watches.Reserve();
    }

    public void Open()
    {
        Debug.Assert(Trail.Level == 0 && !IsOpen);
        for (int literal = 0; literal < 2 * variables; literal++)
        {
            // Probing and learning can find one binary clause twice.
            Span<int> others = Binaries[literal];
            Sorting.Ascending(others);
            for (int at = 0; at < others.Length; at++)
            {
                bool isRepeat = at > 0 && others[at] == others[at - 1];
                if (literal < others[at])
                {
                    Arena.Add([literal, others[at]], isRepeat ? ClauseMarks.Garbage : ClauseMarks.None);
                }
            }
        }

        Binaries.Clear();
        Watches.Clear();
        IsOpen = true;
    }

    /// <summary>
    /// Drops garbage, satisfied clauses and false literals, and watches what is left. Propagate afterwards.
    /// </summary>
    public void Close(CancellationToken cancellation)
    {
        Debug.Assert(Trail.Level == 0 && IsOpen);
        LogUnits();
        Trail.Propagated = Trail.Size;
        IsOpen = false;
        int kept = 0;
        int end = Arena.End;
        int seen = 0;
        for (int reference = 0, next; reference < end && !IsRefuted; reference = next)
        {
            cancellation.Poll(seen++);
            next = Arena.After(reference);
            if (Tidy(Arena[reference]))
            {
                int target = kept;
                kept = Arena.Move(reference, target);
                StartWatching(target);
            }
        }

        Arena.End = kept;
        Ticks += end / 4;
    }

    /// <summary>Drops the garbage.</summary>
    public void Collect()
    {
        Debug.Assert(Trail.Level == 0 && !IsOpen);
        LogUnits();
        int first = 0;
        while (first < Arena.End && !Arena[first].IsGarbage)
        {
            first = Arena.After(first);
        }

        // Garbage is mostly among the newest clauses, so the older ones stay where they are.
        StopWatchingFrom(first);
        int kept = first;
        for (int reference = first, next; reference < Arena.End; reference = next)
        {
            next = Arena.After(reference);
            Clause clause = Arena[reference];
            if (clause.IsGarbage)
            {
                log?.Delete(clause.Span, clause.IsLearned);
                continue;
            }

            int target = kept;
            kept = Arena.Move(reference, target);
            StartWatching(target);
        }

        Ticks += Arena.End / 8;
        Arena.End = kept;
    }

    /// <summary>A literal of level 0 must be a lemma of its own before its reason leaves the proof.</summary>
    private void LogUnits()
    {
        for (; loggedUnits < Trail.Size; loggedUnits++)
        {
            log?.Add([Trail.Literals[loggedUnits]]);
        }
    }

    /// <summary>Returns whether the clause stays in the arena.</summary>
    private bool Tidy(Clause clause)
    {
        ReadOnlySpan<int> remainder = Remainder(clause, out bool isSatisfied);
        if (clause.IsGarbage || isSatisfied || (clause.IsLearned && HasRemovedVariable(remainder)))
        {
            log?.Delete(clause.Span, clause.IsLearned);
            return false;
        }

        if (remainder.Length <= 1)
        {
            AssignUnit(remainder);
            return false;
        }

        if (remainder.Length < clause.Size)
        {
            log?.Add(remainder);
            log?.Delete(clause.Span, clause.IsLearned);
            remainder.CopyTo(clause.Span);
            clause.Size = remainder.Length;
            clause.SearchAt = 2;
        }

        if (clause.Size == 2)
        {
            AddBinary(remainder[0], remainder[1]);
        }

        return clause.Size > 2;
    }

    private bool HasRemovedVariable(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            if (isRemoved[literal >> 1])
            {
                return true;
            }
        }

        return false;
    }

    private void AddBinary(int first, int second)
    {
        Binaries.Add(first, second);
        Binaries.Add(second, first);
    }

    private void StartWatching(int reference)
    {
        int* literals = Arena[reference].Literals;
        Watches.Add(literals[0], new Watch(literals[1], reference));
        Watches.Add(literals[1], new Watch(literals[0], reference));
    }

    private void StopWatchingFrom(int firstReference)
    {
        for (int literal = 0; literal < 2 * variables; literal++)
        {
            Span<Watch> watches = Watches[literal];
            int kept = 0;
            foreach (Watch watch in watches)
            {
                watches[kept] = watch;
                kept += watch.Reference < firstReference ? 1 : 0;
            }

            Watches.Count(literal) = kept;
        }
    }
}
