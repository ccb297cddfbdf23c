using SpColor.Problems;

namespace SpColor.Coloring;

/// <summary>The colors that each vertex may take, in ascending order. A vertex without a list is <em>free</em>.</summary>
internal sealed class ColorLists(int[]?[] lists)
{
    public int[]? this[int vertex] => lists[vertex];

    /// <summary>All colors that are in some list, in ascending order.</summary>
    public int[] Union => field ??= [.. lists.SelectMany(list => list ?? []).Distinct().Order()];

    /// <summary>With fewer colors, some list would be empty. None may be so already.</summary>
    public int ColorsNeeded => lists.Max(list => list?[0] + 1) ?? 0;

    public bool HasFreeVertex => lists.Contains(null);

    /// <summary>Null if all vertices are free.</summary>
    public static ColorLists? Of(IEnumerable<int[]?> lists)
    {
        int[]?[] all = [.. lists];
        return Array.TrueForAll(all, list => list is null) ? null : new ColorLists(all);
    }

    public bool Allows(int vertex, int color) => lists[vertex] is not { } list || Array.BinarySearch(list, color) >= 0;

    /// <summary>Cut down to that many colors. A vertex that may take all of them is free.</summary>
    public ColorLists? Below(int colorCount)
    {
        int[]? Cut(int[]? list)
        {
            int[]? cut =
                list is [.., int last] && last >= colorCount ? Array.FindAll(list, color => color < colorCount) : list;
            return cut?.Length == colorCount ? null : cut;
        }

        return Of(lists.Select(Cut));
    }

    public ColorLists? Among(int[] vertices) => Of(vertices.Select(vertex => lists[vertex]));

    /// <summary>For two colors, of which the first is true: the edges, and a unit clause against each color that is not allowed.</summary>
    public Instance AsUnitsBeside(Instance edges)
    {
        var builder = new InstanceBuilder(edges.VariableCount);
        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            builder.Add(ConstraintKind.NotAllEqual, edges[edge]);
        }

        for (int vertex = 0; vertex < edges.VariableCount; vertex++)
        {
            for (int color = 0; color < 2; color++)
            {
                if (!Allows(vertex, color))
                {
                    builder.Add(ConstraintKind.Clause, ~Literal.Of(vertex, color == 0));
                }
            }
        }

        return builder.Build();
    }

    /// <summary>Each color becomes its place in the <see cref="Union"/>.</summary>
    public ColorLists Packed() =>
        new(Array.ConvertAll(lists, list => list?.Select(color => Array.BinarySearch(Union, color)).ToArray()));
}
