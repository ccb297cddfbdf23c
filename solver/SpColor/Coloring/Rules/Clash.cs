using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Rules;

/// <summary>Finds the plain reasons why lists leave no coloring, and puts them in words.</summary>
/// <param name="instance">It has the vertices' names.</param>
/// <param name="lists">Cut down to the colors on offer.</param>
internal sealed class Clash(Instance instance, ColorLists lists)
{
    /// <summary>Null unless some list is empty.</summary>
    public Found? OfOneVertex(int? colorCount)
    {
        int vertex = Enumerable.Range(0, instance.VariableCount).FirstOrDefault(vertex => lists[vertex] is [], -1);
        return vertex < 0
            ? null
            : new(
                [vertex],
                $"vertex {NameOf(vertex)} is allowed no color{(colorCount is null ? "" : $" up to {colorCount}")}"
            );
    }

    /// <summary>Null unless vertices that have one color each break a rule.</summary>
    public Found? OfFixedVertices(ColorRules rules)
    {
        Instance groups = rules.Groups.Edges;
        var fixedMembers = new List<(int Color, int Vertex)>();
        for (int group = 0; group < groups.ConstraintCount; group++)
        {
            fixedMembers.Clear();
            foreach (Literal member in groups[group])
            {
                if (lists[member.Variable] is [int color])
                {
                    fixedMembers.Add((color, member.Variable));
                }
            }

            Sorting.Ascending(CollectionsMarshal.AsSpan(fixedMembers));
            int tooMany = rules.HasCliques ? 2 : groups[group].Length;
            for (int first = 0; first + tooMany <= fixedMembers.Count; first++)
            {
                if (fixedMembers[first].Color == fixedMembers[first + tooMany - 1].Color)
                {
                    List<(int Color, int Vertex)> alike = fixedMembers.GetRange(first, tooMany);
                    return new([.. alike.Select(member => member.Vertex)], Describe(alike));
                }
            }
        }

        return null;
    }

    private string Describe(List<(int Color, int Vertex)> alike)
    {
        string two = $"vertices {NameOf(alike[0].Vertex)} and {NameOf(alike[1].Vertex)}";
        return alike.Count == 2
            ? $"{two} must differ, but both are fixed to color {alike[0].Color + 1}"
            : $"{two} and the {alike.Count - 2} more of their edge are all fixed to color {alike[0].Color + 1}";
    }

    private string NameOf(int vertex) =>
        instance.Origin?.Names is null ? instance.NameOf(vertex + 1) : $"'{instance.NameOf(vertex + 1)}'";

    internal sealed record Found(int[] Vertices, string Words);
}
