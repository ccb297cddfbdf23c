using SpColor.Coloring.Sets;

namespace SpColor.Coloring.Checks;

/// <summary>
/// Checks a proof by cases while it is made. Two vertices either share a color, and are merged, or do not, and get an
/// edge. A case is closed by integer weights on its vertices: if no independent set weighs more than M, and all vertices
/// together weigh more than Q·M, then Q colors are too few. Whoever proposes pairs and weights need not be trusted.
/// </summary>
internal sealed class CaseSplit(Hypergraph graph)
{
    private const int WorkPerPair = 2;

    private readonly BitMatrix original = BitMatrix.Of(graph);
    private readonly List<Decision> decisions = [];
    private readonly IndependentSetSearch search = new();

    // The search sees the weighted vertices only, in the order that suits it.
    private readonly BitMatrix sorted = new(0);
    private readonly int[] order = new int[graph.VertexCount];
    private readonly long[] keys = new long[graph.VertexCount];
    private readonly int[] sortedWeights = new int[graph.VertexCount];
    private readonly int[] heavySet = new int[graph.VertexCount];
    private int heavyCount;
    private int claimed;
    private long setUpWork;

    /// <summary>The graph of the open case. A vertex that was merged into another is to be ignored in it.</summary>
    public BitMatrix Case { get; } = BitMatrix.Of(graph);

    /// <summary>The vertex that each was merged into, or itself.</summary>
    public int[] Owners { get; } = [.. Enumerable.Range(0, graph.VertexCount)];

    /// <summary>The splits that lead to the open case.</summary>
    public int Depth => decisions.Count;

    /// <summary>The least number of colors that any closed case needs.</summary>
    public int ColorsNeeded { get; private set; } = int.MaxValue;

    /// <summary>Whether all cases are closed, so that the graph needs that many.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>How many cases are.</summary>
    public long Closed { get; private set; }

    public long Spent => search.Spent + setUpWork;

    /// <summary>The independent set that refuted the last claim.</summary>
    public ReadOnlySpan<int> HeavySet => heavySet.AsSpan(0, heavyCount);

    /// <summary>Opens the case that they share a color. The other follows once that is closed.</summary>
    public void Split(int first, int second)
    {
        Require(first != second && Owners[first] == first && Owners[second] == second && !Case[first].Has(second));
        decisions.Add(new Decision(first, second, IsMerge: true));
        Apply(decisions[^1]);
    }

    /// <summary>Claims that the weights show the open case to need that many colors. <see cref="Check"/> must follow.</summary>
    public void Claim(ReadOnlySpan<int> weights, int colors)
    {
        int count = 0;
        long total = 0;
        for (int vertex = 0; vertex < Case.Size; vertex++)
        {
            if (Owners[vertex] == vertex && weights[vertex] > 0)
            {
                (order[count], keys[count]) = (vertex, KeyOf(vertex, weights));
                total += weights[vertex];
                count++;
            }
        }

        Require(total > 0 && colors > 1);
        Array.Sort(keys, order, 0, count);
        sorted.Reset(count);
        for (int row = 0; row < count; row++)
        {
            sortedWeights[row] = weights[order[row]];
            for (int column = 0; column < row; column++)
            {
                if (Case[order[row]].Has(order[column]))
                {
                    sorted.Connect(row, column);
                }
            }
        }

        setUpWork += WorkPerPair * (long)count * Case.Size;
        claimed = colors;
        search.Start(sorted, sortedWeights.AsSpan(0, count), floor: (total - 1) / (colors - 1));
    }

    /// <summary>Null if the budget ran out. True if the claim holds: the next case is then open, if there is one.</summary>
    public bool? Check(long budget)
    {
        Require(claimed > 0);
        if (search.Run(budget))
        {
            (heavyCount, claimed) = (0, 0);
            foreach (int row in search.Found)
            {
                heavySet[heavyCount++] = order[row];
            }

            return false;
        }

        if (!search.IsFinished)
        {
            return null;
        }

        ColorsNeeded = Math.Min(ColorsNeeded, claimed);
        claimed = 0;
        Closed++;
        OpenNextCase();
        return true;
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidOperationException("A proof by cases breaks its rules.");
        }
    }

    /// <summary>The weight that a set gives up by taking the vertex, less its own.</summary>
    private long KeyOf(int vertex, ReadOnlySpan<int> weights)
    {
        long key = 0;
        ReadOnlySpan<ulong> neighbors = Case[vertex];
        for (int neighbor = neighbors.Next(0); neighbor >= 0; neighbor = neighbors.Next(neighbor + 1))
        {
            key += weights[neighbor];
        }

        return key;
    }

    private void OpenNextCase()
    {
        int last = decisions.FindLastIndex(decision => decision.IsMerge);
        if (last < 0)
        {
            IsComplete = true;
            return;
        }

        decisions.RemoveRange(last + 1, decisions.Count - last - 1);
        decisions[last] = decisions[last] with { IsMerge = false };
        Case.CopyFrom(original);
        for (int vertex = 0; vertex < Owners.Length; vertex++)
        {
            Owners[vertex] = vertex;
        }

        foreach (Decision decision in decisions)
        {
            Apply(decision);
        }
    }

    private void Apply(Decision decision)
    {
        (int first, int second, bool isMerge) = decision;
        if (!isMerge)
        {
            Case.Connect(first, second);
            return;
        }

        ReadOnlySpan<ulong> neighbors = Case[second];
        for (int neighbor = neighbors.Next(0); neighbor >= 0; neighbor = neighbors.Next(neighbor + 1))
        {
            Case.Connect(first, neighbor);
        }

        Owners.AsSpan().Replace(second, first);
        setUpWork += WorkPerPair * Case.Size;
    }

    private readonly record struct Decision(int First, int Second, bool IsMerge);
}
