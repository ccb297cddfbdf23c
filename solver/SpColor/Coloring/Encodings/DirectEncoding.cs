using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Encodings;

/// <summary>
/// A formula that turns out to be a coloring. Each vertex has a clause with a <em>choice</em> for each color, each edge
/// has a clause against each color, and there may be units, and clauses against two colors for one vertex. Order, names
/// and signs are free.
/// </summary>
internal sealed class DirectEncoding
{
    private readonly Instance formula;
    private readonly Choices choices;

    private DirectEncoding(Instance formula, Choices choices, ListedGraph whole) =>
        (this.formula, this.choices, Whole) = (formula, choices, whole);

    /// <summary>It has a coloring exactly if the formula has a model. No list is empty.</summary>
    public ListedGraph Whole { get; }

    public int ColorCount => choices.ColorCount;

    /// <summary>Null if the formula is anything else. For most formulas, its first few clauses show that.</summary>
    public static DirectEncoding? Find(Instance formula, CancellationToken cancellation)
    {
        if (
            Choices.Find(formula, cancellation) is not { } choices
            || EdgesOf(formula, choices, cancellation) is not { } edges
        )
        {
            return null;
        }

        if (ListsOf(formula, choices) is not { } lists)
        {
            return null;
        }

        var whole = new ListedGraph(new Hypergraph(edges, cancellation), ColorLists.Of(lists));
        return new DirectEncoding(formula, choices, whole);
    }

    public Literal LiteralOf(int vertex, int color) => choices[vertex, color];

    public bool[] ModelOf(int[] colors)
    {
        var model = new bool[formula.VariableCount];
        foreach (Literal unit in UnitsOf(formula))
        {
            model[unit.Variable] = !unit.IsNegative;
        }

        for (int vertex = 0; vertex < choices.VertexCount; vertex++)
        {
            for (int color = 0; color < ColorCount; color++)
            {
                model[choices[vertex, color].Variable] = color == colors[vertex] ^ choices[vertex, color].IsNegative;
            }
        }

        return model;
    }

    private static IEnumerable<Literal> UnitsOf(Instance formula) =>
        Enumerable
            .Range(0, formula.ConstraintCount)
            .Where(clause => formula[clause].Length == 1)
            .Select(clause => formula[clause][0]);

    /// <summary>Null unless every edge has its clause for every color.</summary>
    private static Instance? EdgesOf(Instance formula, Choices choices, CancellationToken cancellation)
    {
        var edges = new InstanceBuilder(choices.VertexCount);
        var numbers = new Dictionary<int, int>(new SameVertices(formula, choices));
        var isSeen = new bool[formula.ConstraintCount];
        long seen = 0;
        for (int clause = 0; clause < formula.ConstraintCount; clause++)
        {
            cancellation.Poll(clause);
            if (!choices.IsAgainstAnEdge(clause))
            {
                continue;
            }

            if (!numbers.TryGetValue(clause, out int edge))
            {
                edge = numbers[clause] = numbers.Count;
                foreach (Literal literal in formula[clause])
                {
                    edges.Append(Literal.Positive(choices.VertexOf(literal)));
                }

                edges.Close(ConstraintKind.NotAllEqual);
            }

            long place = ((long)edge * choices.ColorCount) + choices.ColorOf(formula[clause][0]);
            if (place >= isSeen.Length)
            {
                return null;
            }

            seen += isSeen[place] ? 0 : 1;
            isSeen[place] = true;
        }

        return seen == (long)numbers.Count * choices.ColorCount ? edges.Build() : null;
    }

    /// <summary>Null if the units contradict each other, or give a vertex two colors or none. Simplification sees to those.</summary>
    private static int[]?[]? ListsOf(Instance formula, Choices choices)
    {
        HashSet<Literal> units = [.. UnitsOf(formula)];
        var lists = new int[]?[choices.VertexCount];
        foreach (Literal unit in units)
        {
            if (units.Contains(~unit))
            {
                return null;
            }

            if (choices.VertexOf(unit) is not (>= 0 and int vertex) || lists[vertex] is not null)
            {
                continue;
            }

            int[] colors = [.. Enumerable.Range(0, choices.ColorCount)];
            int[] forced = Array.FindAll(colors, color => units.Contains(choices[vertex, color]));
            int[] left = Array.FindAll(colors, color => !units.Contains(~choices[vertex, color]));
            if (forced.Length > 1 || left.Length == 0)
            {
                return null;
            }

            lists[vertex] = forced.Length == 1 ? forced : left;
        }

        return lists;
    }

    /// <summary>Compares clauses by their vertices, in any order.</summary>
    private sealed class SameVertices(Instance formula, Choices choices) : IEqualityComparer<int>
    {
        private readonly bool[] isMember = new bool[choices.VertexCount];

        public bool Equals(int first, int second)
        {
            Mark(first, true);
            bool isSame = formula[first].Length == formula[second].Length;
            foreach (Literal literal in formula[second])
            {
                isSame &= isMember[choices.VertexOf(literal)];
            }

            Mark(first, false);
            return isSame;
        }

        public int GetHashCode(int clause)
        {
            ulong hash = 0;
            foreach (Literal literal in formula[clause])
            {
                hash += Rng.Mix(1 + (ulong)choices.VertexOf(literal));
            }

            return (int)hash;
        }

        private void Mark(int clause, bool value)
        {
            foreach (Literal literal in formula[clause])
            {
                isMember[choices.VertexOf(literal)] = value;
            }
        }
    }
}
