using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Analysis;

/// <summary>Forgets the worst of the learned clauses that have run out of lives.</summary>
internal sealed class Reducer(Formula formula)
{
    /// <summary>Clauses without lives are seldom used again, and each slows propagation.</summary>
    private const double ForgottenShare = 0.75;

    /// <summary>Times the root of the conflicts so far, so that the clauses that are kept grow as that root.</summary>
    private const int Interval = 25;

    /// <summary>Fewer clauses are not worth a pass.</summary>
    private const int FirstAt = 300;

    private readonly List<long> candidates = [];
    private long nextAt = FirstAt;

    public bool IsDue(long conflicts) => conflicts >= nextAt;

    /// <summary>Collecting demands level 0, where no clause is needed as a reason.</summary>
    public void Reduce(long conflicts)
    {
        const int LongestRankedSize = 1 << 20;
        ClauseArena arena = formula.Arena;
        candidates.Clear();
        for (int reference = 0; reference < arena.End; reference = arena.After(reference))
        {
            Clause clause = arena[reference];
            if (clause.IsLearned && clause.Lives > 0)
            {
                clause.Lives--;
            }
            else if (clause.IsLearned)
            {
                long badness = ((long)clause.Glue * LongestRankedSize) + Math.Min(clause.Size, LongestRankedSize - 1);
                candidates.Add((badness << 32) | (uint)reference);
            }
        }

        Span<long> ranked = CollectionsMarshal.AsSpan(candidates);
        Sorting.Ascending(ranked);
        foreach (long candidate in ranked[(int)((1 - ForgottenShare) * ranked.Length)..])
        {
            arena[(int)candidate].Marks |= ClauseMarks.Garbage;
        }

        formula.Collect();
        nextAt = conflicts + (long)(Interval * Math.Sqrt(conflicts));
    }
}
