using System.Diagnostics;
using SpColor.Basics;
using SpColor.Learning.Analysis;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Finds literals that imply each other through binary clauses, and puts one of each class in place of the others.
/// </summary>
internal sealed unsafe class Equivalences(Formula formula, Extension extension)
{
    private const int Finished = int.MaxValue;

    private readonly int[] representatives = new int[2 * formula.Variables];
    private readonly int[] visitOrder = new int[2 * formula.Variables];
    private readonly int[] lowestReached = new int[2 * formula.Variables];
    private readonly int[] edgesDone = new int[2 * formula.Variables];
    private readonly bool[] isInClause = new bool[2 * formula.Variables];
    private readonly FixedStack path = new(2 * formula.Variables);
    private readonly FixedStack unfinished = new(2 * formula.Variables);
    private readonly FixedStack rewritten = new(formula.Variables);
    private int visits;

    /// <summary>Returns whether there is anything to substitute.</summary>
    public bool Find(CancellationToken cancellation)
    {
        Debug.Assert(!formula.IsOpen);
        Array.Clear(visitOrder);
        Array.Clear(edgesDone);
        visits = 0;
        for (int literal = 0; literal < representatives.Length; literal++)
        {
            representatives[literal] = literal;
        }

        for (int literal = 0; literal < representatives.Length; literal++)
        {
            if (visitOrder[literal] == 0 && formula.IsActive(literal >> 1))
            {
                Explore(literal, cancellation);
            }
        }

        formula.Ticks += representatives.Length;
        bool hasAny = false;
        for (int literal = 0; literal < representatives.Length; literal += 2)
        {
            if (representatives[literal] == representatives[literal ^ 1])
            {
                // It implies its own negation and the reverse, so either is a unit that propagates to a conflict.
                formula.AssignUnit([literal]);
                formula.IsRefuted = true;
                return false;
            }

            hasAny |= representatives[literal] != literal;
        }

        return hasAny;
    }

    public void Substitute(CancellationToken cancellation)
    {
        Debug.Assert(formula.IsOpen);
        int end = formula.Arena.End;
        int seen = 0;
        for (int reference = 0; reference < end && !formula.IsRefuted; reference = formula.Arena.After(reference))
        {
            cancellation.Poll(seen++);
            if (!formula.Arena[reference].IsGarbage && HasReplacedLiteral(formula.Arena[reference]))
            {
                Rewrite(formula.Arena[reference]);
            }
        }

        for (int literal = 0; literal < representatives.Length; literal++)
        {
            if (representatives[literal] != literal)
            {
                extension.Push(literal, [literal, representatives[literal] ^ 1]);
                formula.IsRemoved(literal >> 1) = true;
            }
        }
    }

    /// <summary>Tarjan's search for strongly connected components, with a stack of its own.</summary>
    private void Explore(int root, CancellationToken cancellation)
    {
        Enter(root);
        while (path.Count > 0)
        {
            cancellation.Poll(++formula.Ticks);
            int literal = path[path.Count - 1];
            Span<int> implied = formula.Binaries[literal ^ 1];
            if (edgesDone[literal] == implied.Length)
            {
                Leave(path.Pop());
                continue;
            }

            // An edge to a new literal is looked at again when that one is left.
            int next = implied[edgesDone[literal]];
            bool isActive = formula.IsActive(next >> 1);
            if (isActive && visitOrder[next] == 0)
            {
                Enter(next);
                continue;
            }

            lowestReached[literal] = Math.Min(lowestReached[literal], isActive ? lowestReached[next] : Finished);
            edgesDone[literal]++;
        }
    }

    private void Enter(int literal)
    {
        visitOrder[literal] = ++visits;
        lowestReached[literal] = visits;
        path.Push(literal);
        unfinished.Push(literal);
    }

    /// <summary>The lowest literal stands for a class, so that its negation stands for the mirror class.</summary>
    private void Leave(int literal)
    {
        if (lowestReached[literal] < visitOrder[literal])
        {
            return;
        }

        Span<int> component = unfinished.Span[unfinished.Span.LastIndexOf(literal)..];
        int lowest = literal;
        foreach (int member in component)
        {
            lowest = Math.Min(lowest, member);
        }

        foreach (int member in component)
        {
            representatives[member] = lowest;
            lowestReached[member] = Finished;
        }

        unfinished.Count -= component.Length;
    }

    private bool HasReplacedLiteral(Clause clause)
    {
        foreach (int literal in clause.Span)
        {
            if (representatives[literal] != literal)
            {
                return true;
            }
        }

        return false;
    }

    private void Rewrite(Clause clause)
    {
        bool alwaysHolds = false;
        rewritten.Clear();
        foreach (int old in clause.Span)
        {
            int literal = representatives[old];
            alwaysHolds |= isInClause[literal ^ 1] || formula.Trail.Values[literal] > 0;
            if (!alwaysHolds && !isInClause[literal] && formula.Trail.Values[literal] == 0)
            {
                isInClause[literal] = true;
                rewritten.Push(literal);
            }
        }

        foreach (int literal in rewritten.Span)
        {
            isInClause[literal] = false;
        }

        ClauseMarks marks = clause.Marks & ClauseMarks.Learned;
        byte glue = clause.Glue;
        clause.Marks |= ClauseMarks.Garbage;
        if (!alwaysHolds && formula.Derive(rewritten.Span, marks) is >= 0 and int reference)
        {
            Tiers.Renew(formula.Arena[reference], glue);
        }
    }
}
