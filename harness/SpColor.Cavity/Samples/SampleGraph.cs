using SpColor.Problems;

namespace SpColor.Cavity.Samples;

/// <summary>An instance's factor graph, shared by the computations at every μ.</summary>
internal sealed class SampleGraph
{
    /// <summary>A sweep's cost grows with the square of a vertex's degree.</summary>
    public const int LargestDegree = 1000;

    /// <summary>No constraint may repeat a variable.</summary>
    public SampleGraph(Instance instance)
    {
        Instance = instance;
        Starts = new int[instance.ConstraintCount + 1];
        var edges = new List<Edge>?[instance.VariableCount];
        for (int constraint = 0, place = 0; constraint < instance.ConstraintCount; constraint++)
        {
            foreach (Literal literal in instance[constraint])
            {
                List<Edge> edgesOfVariable = edges[literal.Variable] ??= [];
                edgesOfVariable.Add(new Edge(constraint, place, literal.IsNegative));
                place++;
            }

            Starts[constraint + 1] = place;
        }

        EdgesOf = Array.ConvertAll(edges, list => list?.ToArray() ?? []);
        MaxDegree = EdgesOf.Select(list => list.Length).Append(1).Max();
    }

    public Instance Instance { get; }

    /// <summary>The place of each constraint's first literal among all literals.</summary>
    public int[] Starts { get; }

    public Edge[][] EdgesOf { get; }

    public int MaxDegree { get; }

    internal readonly record struct Edge(int Constraint, int Place, bool IsNegative);
}
