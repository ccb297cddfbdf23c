using System.Diagnostics;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Bounded variable elimination: replaces a variable's clauses by their resolvents, if those are not many more.
/// </summary>
internal sealed class Eliminator
{
    private const int MostOccurrences = 1000;
    private const int LongestResolvent = 100;

    /// <summary>
    /// The allowed surplus of clauses starts at 0, and doubles up to this each time that nothing is left to try.
    /// </summary>
    private const int LargestSurplus = 16;

    private const int Passes = 3;

    private readonly Formula formula;
    private readonly Extension extension;
    private readonly bool eliminates;
    private readonly CancellationToken cancellation;
    private readonly ClauseIndex index;
    private readonly Subsumer? subsumer;
    private readonly GateFinder gates;
    private readonly bool[] isMarked;
    private readonly List<long> schedule = [];

    // Each resolvent is its size and then its literals.
    private readonly List<int> resolvents = [];
    private int surplus;

    public Eliminator(Formula formula, Extension extension, Simplifications kinds, CancellationToken cancellation)
    {
        this.formula = formula;
        this.extension = extension;
        this.cancellation = cancellation;
        eliminates = kinds.HasFlag(Simplifications.Elimination);
        index = new ClauseIndex(formula);
        subsumer = kinds.HasFlag(Simplifications.Subsumption) ? new Subsumer(formula, index) : null;
        gates = new GateFinder(formula);
        isMarked = new bool[2 * formula.Variables];
        Array.Fill(index.IsTouched, true);
    }

    public void Run(long budget)
    {
        Debug.Assert(formula.IsOpen);
        index.Build(cancellation);
        long limit = formula.Ticks + budget;
        subsumer?.RunOnAll(formula.Ticks + (budget / 4), cancellation);
        for (int pass = 0; eliminates && pass < Passes && formula.Ticks < limit; pass++)
        {
            Schedule();
            EliminateScheduled(limit);
        }

        Schedule();
        if (schedule.Count == 0 && surplus < LargestSurplus)
        {
            surplus = Math.Max(1, 2 * surplus);
            Array.Fill(index.IsTouched, true);
        }
    }

    /// <summary>The touched variables, those with the fewest possible resolvents first.</summary>
    private void Schedule()
    {
        schedule.Clear();
        for (int variable = 0; variable < formula.Variables; variable++)
        {
            if (index.IsTouched[variable] && formula.IsActive(variable))
            {
                long pairs = (long)index.CountOf(2 * variable) * index.CountOf((2 * variable) + 1);
                schedule.Add((Math.Min(pairs, int.MaxValue) << 32) | (uint)variable);
            }
        }

        Sorting.Ascending(CollectionsMarshal.AsSpan(schedule));
    }

    private void EliminateScheduled(long limit)
    {
        foreach (long entry in schedule)
        {
            int variable = (int)entry;
            if (formula.Ticks >= limit || formula.IsRefuted)
            {
                return;
            }

            cancellation.ThrowIfCancellationRequested();
            index.IsTouched[variable] = false;
            if (formula.IsActive(variable) && TryResolve(2 * variable))
            {
                Eliminate(2 * variable);
            }
        }
    }

    /// <summary>
    /// Collects the resolvents on the literal's variable. Returns false if they are too many or too long.
    /// </summary>
    private bool TryResolve(int literal)
    {
        Span<int> positive = OpenClausesWith(literal);
        Span<int> negative = OpenClausesWith(literal ^ 1);
        resolvents.Clear();
        if (positive.IsEmpty || negative.IsEmpty)
        {
            return true;
        }

        int room = positive.Length + negative.Length + surplus;
        if (room > MostOccurrences)
        {
            return false;
        }

        (int positiveGates, int negativeGates) = gates.Find(literal, positive, negative);
        for (int at = 0; at < positive.Length && room >= 0; at++)
        {
            Span<int> partners =
                positiveGates == 0 ? negative
                : at < positiveGates ? negative[negativeGates..]
                : negative[..negativeGates];
            room = ResolveWithAll(formula.Arena[positive[at]], partners, literal, room);
        }

        return room >= 0;
    }

    /// <summary>Drops the satisfied ones first.</summary>
    private Span<int> OpenClausesWith(int literal)
    {
        foreach (int reference in index.ClausesWith(literal))
        {
            formula.Remainder(formula.Arena[reference], out bool isSatisfied);
            if (isSatisfied)
            {
                formula.Arena[reference].Marks |= ClauseMarks.Garbage;
            }
        }

        return index.ClausesWith(literal);
    }

    /// <summary>Returns the room that is left, which is negative if the variable must stay.</summary>
    private int ResolveWithAll(Clause clause, ReadOnlySpan<int> partners, int pivot, int room)
    {
        Mark(clause, true);
        for (int at = 0; at < partners.Length && room >= 0; at++)
        {
            int size = Resolve(clause, formula.Arena[partners[at]], pivot);
            room = size > LongestResolvent ? -1 : room - (size >= 0 ? 1 : 0);
        }

        Mark(clause, false);
        return room;
    }

    /// <summary>Returns the resolvent's size, or -1 if it always holds.</summary>
    private int Resolve(Clause marked, Clause partner, int pivot)
    {
        formula.Ticks += 1 + (partner.Size >> 2);
        int start = resolvents.Count;
        resolvents.Add(0);
        foreach (int literal in partner.Span)
        {
            if (literal != (pivot ^ 1) && isMarked[literal ^ 1])
            {
                CollectionsMarshal.SetCount(resolvents, start);
                return -1;
            }

            if (literal != (pivot ^ 1) && !isMarked[literal])
            {
                resolvents.Add(literal);
            }
        }

        foreach (int literal in marked.Span)
        {
            if (literal != pivot)
            {
                resolvents.Add(literal);
            }
        }

        resolvents[start] = resolvents.Count - start - 1;
        return resolvents[start];
    }

    private void Mark(Clause clause, bool mark)
    {
        foreach (int literal in clause.Span)
        {
            isMarked[literal] = mark;
        }
    }

    private void Eliminate(int literal)
    {
        formula.IsRemoved(literal >> 1) = true;
        Retire(literal);
        Retire(literal ^ 1);
        Span<int> rest = CollectionsMarshal.AsSpan(resolvents);
        while (!rest.IsEmpty && !formula.IsRefuted)
        {
            index.Derive(rest.Slice(1, rest[0]));
            rest = rest[(1 + rest[0])..];
        }

        subsumer?.RunOnFresh();
    }

    private void Retire(int literal)
    {
        foreach (int reference in index.ClausesWith(literal))
        {
            extension.Push(literal, formula.Arena[reference].Span);
            index.Remove(formula.Arena[reference]);
        }
    }
}
