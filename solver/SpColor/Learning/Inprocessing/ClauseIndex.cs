using SpColor.Basics;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>For each literal, the clauses of an opened formula that have it. Learned clauses are left out.</summary>
internal sealed class ClauseIndex(Formula formula)
{
    private readonly LiteralLists<int> lists = new(2 * formula.Variables);

    /// <summary>The variables whose clauses have changed since elimination last tried them.</summary>
    public bool[] IsTouched { get; } = new bool[formula.Variables];

    /// <summary>Clauses that were derived since subsumption last ran.</summary>
    public Queue<int> Fresh { get; } = new();

    /// <summary>With garbage, so only an estimate.</summary>
    public int CountOf(int literal) => lists.Count(literal);

    public void Build(CancellationToken cancellation)
    {
        ClauseArena arena = formula.Arena;
        lists.Clear();
        Fresh.Clear();
        int seen = 0;
        for (int reference = 0; reference < arena.End; reference = arena.After(reference))
        {
            cancellation.Poll(seen++);
            if (!arena[reference].Has(ClauseMarks.Learned | ClauseMarks.Garbage))
            {
                Enter(reference);
            }
        }
    }

    /// <summary>Without garbage. Valid until the next clause is derived.</summary>
    public Span<int> ClausesWith(int literal)
    {
        Span<int> references = lists[literal];
        int kept = 0;
        foreach (int reference in references)
        {
            references[kept] = reference;
            kept += formula.Arena[reference].IsGarbage ? 0 : 1;
        }

        formula.Ticks += 1 + references.Length;
        lists.Count(literal) = kept;
        return references[..kept];
    }

    /// <summary>Adds a lemma, which may have assigned literals.</summary>
    public void Derive(Span<int> literals)
    {
        int size = 0;
        foreach (int literal in literals)
        {
            if (formula.Trail.IsTrue(literal))
            {
                return;
            }

            literals[size] = literal;
            size += formula.Trail.IsAssigned(literal >> 1) ? 0 : 1;
        }

        if (formula.Derive(literals[..size], ClauseMarks.None) is >= 0 and int reference)
        {
            Enter(reference);
            Fresh.Enqueue(reference);
        }
    }

    public void Remove(Clause clause)
    {
        clause.Marks |= ClauseMarks.Garbage;
        foreach (int literal in clause.Span)
        {
            IsTouched[literal >> 1] = true;
        }
    }

    private void Enter(int reference)
    {
        foreach (int literal in formula.Arena[reference].Span)
        {
            lists.Add(literal, reference);
        }
    }
}
