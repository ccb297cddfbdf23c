using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Drops the clauses that contain another, and shortens those that contain it but for one negated literal.
/// </summary>
internal sealed class Subsumer(Formula formula, ClauseIndex index)
{
    /// <summary>A clause whose rarest variable has more occurrences than this is not worth the search.</summary>
    private const int MostOccurrences = 1000;

    private readonly bool[] isMarked = new bool[2 * formula.Variables];
    private readonly FixedStack shortened = new(formula.Variables);
    private readonly List<(int Reference, int Literal)> toShorten = [];

    /// <summary>Tries each clause that has not been tried yet, until the ticks reach the limit.</summary>
    public void RunOnAll(long limit, CancellationToken cancellation)
    {
        ClauseArena arena = formula.Arena;
        for (int reference = 0; reference < arena.End && formula.Ticks < limit; reference = arena.After(reference))
        {
            cancellation.ThrowIfCancellationRequested();
            Try(reference);
        }

        index.Fresh.Clear();
    }

    public void RunOnFresh()
    {
        while (index.Fresh.TryDequeue(out int reference))
        {
            Try(reference);
        }
    }

    private void Try(int reference)
    {
        Clause clause = formula.Arena[reference];
        if (formula.IsRefuted || clause.Has(ClauseMarks.Learned | ClauseMarks.Garbage | ClauseMarks.TriedAsSubsumer))
        {
            return;
        }

        clause.Marks |= ClauseMarks.TriedAsSubsumer;
        int rarest = clause.Span[0];
        foreach (int literal in clause.Span)
        {
            rarest = OccurrencesOf(literal) < OccurrencesOf(rarest) ? literal : rarest;
        }

        if (OccurrencesOf(rarest) > MostOccurrences)
        {
            return;
        }

        Mark(clause, true);
        Compare(reference, index.ClausesWith(rarest));
        Compare(reference, index.ClausesWith(rarest ^ 1));
        Mark(clause, false);

        // Only now, since a new clause may move the arena and the lists.
        foreach ((int longer, int literal) in toShorten)
        {
            Shorten(formula.Arena[longer], literal);
        }

        toShorten.Clear();
    }

    private int OccurrencesOf(int literal) => index.CountOf(literal) + index.CountOf(literal ^ 1);

    private void Mark(Clause clause, bool mark)
    {
        foreach (int literal in clause.Span)
        {
            isMarked[literal] = mark;
        }
    }

    private void Compare(int marked, ReadOnlySpan<int> candidates)
    {
        int size = formula.Arena[marked].Size;
        foreach (int reference in candidates)
        {
            Clause other = formula.Arena[reference];
            if (reference == marked || other.Size < size)
            {
                continue;
            }

            int same = 0;
            int opposite = 0;
            int lastOpposite = 0;
            foreach (int literal in other.Span)
            {
                same += isMarked[literal] ? 1 : 0;
                opposite += isMarked[literal ^ 1] ? 1 : 0;
                lastOpposite = isMarked[literal ^ 1] ? literal : lastOpposite;
            }

            formula.Ticks += other.Size >> 2;
            if (same == size)
            {
                index.Remove(other);
            }
            else if (same == size - 1 && opposite == 1)
            {
                toShorten.Add((reference, lastOpposite));
            }
        }
    }

    private void Shorten(Clause clause, int without)
    {
        shortened.Clear();
        foreach (int literal in clause.Span)
        {
            if (literal != without)
            {
                shortened.Push(literal);
            }
        }

        index.Remove(clause);
        index.Derive(shortened.Span);
    }
}
