using System.Runtime.InteropServices;
using SpColor.Learning.Clauses;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring.Checks;

/// <summary>
/// Checks a refutation by clause learning, lemma by lemma. Most searches end without one, so the lemmas wait until
/// they are needed, or take too much memory.
/// </summary>
internal sealed class LemmaCheck(Instance formula) : ILemmaLog
{
    /// <summary>32 MB.</summary>
    private const int MostWaiting = 8_000_000;

    // Each clause follows its size, which is complemented for a deletion.
    private readonly List<int> waiting = [];
    private UnitPropagation? clauses;

    public bool IsFull => waiting.Count > MostWaiting;

    public bool IsRefuted => clauses?.IsRefuted == true;

    public void Add(ReadOnlySpan<int> literals)
    {
        waiting.Add(literals.Length);
        waiting.AddRange(literals);
    }

    public void Delete(ReadOnlySpan<int> literals, bool isLearned)
    {
        waiting.Add(~literals.Length);
        waiting.AddRange(literals);
    }

    /// <summary>Checks the waiting lemmas, and yields the work of each step.</summary>
    /// <exception cref="InvalidOperationException">One does not follow, which is a bug.</exception>
    public IEnumerable<long> CatchUp()
    {
        int loaded = clauses is null ? 0 : formula.ConstraintCount;
        clauses ??= new UnitPropagation(formula.VariableCount);
        for (int next = 0; loaded < formula.ConstraintCount || next < waiting.Count; )
        {
            long before = clauses.Spent;
            while (clauses.Spent < before + Work.Slice && loaded < formula.ConstraintCount)
            {
                clauses.Add(MemoryMarshal.Cast<Literal, int>(formula[loaded++]));
            }

            while (clauses.Spent < before + Work.Slice && next < waiting.Count)
            {
                next = Replay(clauses, next);
            }

            yield return clauses.Spent - before;
        }

        waiting.Clear();
    }

    /// <summary>Returns where the next clause starts.</summary>
    private int Replay(UnitPropagation known, int at)
    {
        bool isDeletion = waiting[at] < 0;
        ReadOnlySpan<int> clause = CollectionsMarshal
            .AsSpan(waiting)
            .Slice(at + 1, isDeletion ? ~waiting[at] : waiting[at]);
        if (isDeletion)
        {
            known.Delete(clause);
        }
        else if (known.Implies(clause))
        {
            known.Add(clause);
        }
        else
        {
            throw new InvalidOperationException("A learned clause does not follow from those before it.");
        }

        return at + 1 + clause.Length;
    }
}
