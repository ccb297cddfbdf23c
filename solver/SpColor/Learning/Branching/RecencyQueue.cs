using SpColor.Basics;
using SpColor.Learning.Clauses;

namespace SpColor.Learning.Branching;

/// <summary>
/// Variable move-to-front: decides the variable that was last in a conflict. It follows the search closely.
/// </summary>
internal sealed class RecencyQueue : IBranching
{
    private const int None = -1;

    private readonly Formula formula;
    private readonly Link[] links;
    private readonly long[] keys;
    private int newest = None;
    private int nextStamp;

    // No variable newer than this one is active.
    private int cursor;

    /// <param name="formula">Whose variables it orders.</param>
    /// <param name="order">All variables, with the first to decide last.</param>
    public RecencyQueue(Formula formula, ReadOnlySpan<int> order)
    {
        this.formula = formula;
        links = new Link[formula.Variables];
        keys = new long[formula.Variables];
        foreach (int variable in order)
        {
            Append(variable);
        }

        Resume();
    }

    public int Next()
    {
        int variable = cursor;
        while (variable != None && !formula.IsActive(variable))
        {
            variable = links[variable].Older;
        }

        cursor = variable == None ? cursor : variable;
        return variable;
    }

    public bool Prefers(int variable, int other) => links[variable].Stamp > links[other].Stamp;

    public void Bump(Span<int> variables)
    {
        if (nextStamp > int.MaxValue - variables.Length)
        {
            Renumber();
        }

        // In their old order, which they keep among themselves.
        Span<long> sorted = keys.AsSpan(0, variables.Length);
        for (int at = 0; at < sorted.Length; at++)
        {
            sorted[at] = ((long)links[variables[at]].Stamp << 32) | (uint)variables[at];
        }

        Sorting.Ascending(sorted);
        foreach (long key in sorted)
        {
            MoveToFront((int)key);
        }
    }

    public void Restore(ReadOnlySpan<int> literals)
    {
        int best = cursor;
        int bestStamp = links[best].Stamp;
        foreach (int literal in literals)
        {
            int stamp = links[literal >> 1].Stamp;
            best = stamp > bestStamp ? literal >> 1 : best;
            bestStamp = Math.Max(stamp, bestStamp);
        }

        cursor = best;
    }

    public void Resume() => cursor = newest;

    private void MoveToFront(int variable)
    {
        Link link = links[variable];
        if (link.Newer == None)
        {
            return;
        }

        links[link.Newer].Older = link.Older;
        if (link.Older != None)
        {
            links[link.Older].Newer = link.Newer;
        }

        Append(variable);
    }

    private void Append(int variable)
    {
        links[variable] = new Link
        {
            Older = newest,
            Newer = None,
            Stamp = nextStamp++,
        };
        if (newest != None)
        {
            links[newest].Newer = variable;
        }

        newest = variable;
    }

    private void Renumber()
    {
        nextStamp = links.Length;
        int stamp = nextStamp;
        for (int variable = newest; variable != None; variable = links[variable].Older)
        {
            links[variable].Stamp = --stamp;
        }
    }

    private struct Link
    {
        public int Older;
        public int Newer;
        public int Stamp;
    }
}
