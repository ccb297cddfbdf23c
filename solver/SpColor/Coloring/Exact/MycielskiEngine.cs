using SpColor.Coloring.Checks;
using SpColor.Coloring.Sets;
using SpColor.Search;

namespace SpColor.Coloring.Exact;

/// <summary>
/// Takes a graph apart by one <see cref="MycielskiStep"/> after another, each of which accounts for a color. A vertex of
/// high degree is the apex, each vertex takes the likest neighbor of the apex as its shadow, and only the edges that the
/// shadows copy are kept for the next step. It tries a few times, and gives up.
/// </summary>
internal sealed class MycielskiEngine(Part part, IColorBounds bounds, SearchThread thread) : Engine("mycielski")
{
    private const int MostVertices = 4096;

    /// <summary>Above this, the steps never beat a clique, and each takes cubic time.</summary>
    private const double MostDensity = 0.4;

    private const int Tries = 8;

    private readonly int[] shadows = new int[part.Vertices.Length];

    public static bool Suits(Hypergraph graph) => graph.VertexCount <= MostVertices && graph.Density <= MostDensity;

    public override IEnumerable<long> Search()
    {
        int size = part.Vertices.Length;
        var (edges, kept) = (new BitMatrix(size), new BitMatrix(size));
        var whole = BitMatrix.Of(part.Graph);
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            edges.CopyFrom(whole);
            List<MycielskiStep> steps = [];
            while (ApexOf(edges, noise: (double)attempt / Tries) is >= 0 and int apex)
            {
                for (int vertex = 0; vertex < size; vertex++)
                {
                    yield return ChooseShadow(edges, apex, vertex);
                }

                steps.Add(new MycielskiStep(apex, [.. shadows]));
                KeepCopiedEdges(edges, kept);
                (edges, kept) = (kept, edges);
                yield return (5L * size * edges.Words) + Work.Pass(part.Graph.Edges);
            }

            if (steps.Count >= part.ColorCount)
            {
                steps.Reverse();
                int start = Array.Find(steps[0].Shadows, shadow => shadow >= 0);
                thread.Monitor.Suspects = part.Vertices;
                bounds.Prove(SubgraphCheck.ColorsNeeded(part.Graph, [start], steps), Name);
                yield break;
            }
        }
    }

    /// <summary>−1 if no edge is left.</summary>
    private int ApexOf(BitMatrix edges, double noise)
    {
        (int Vertex, double Score) best = (-1, 0);
        for (int vertex = 0; vertex < edges.Size; vertex++)
        {
            double score = edges[vertex].CountCommon(edges[vertex]) * (1 + (noise * thread.Rng.NextDouble()));
            best = score > best.Score ? (vertex, score) : best;
        }

        return best.Vertex;
    }

    /// <summary>Returns the work.</summary>
    private long ChooseShadow(BitMatrix edges, int apex, int vertex)
    {
        ReadOnlySpan<ulong> candidates = edges[apex];
        shadows[vertex] = candidates.Has(vertex) ? vertex : -1;
        long work = 10 + edges.Words;
        if (vertex == apex || candidates.Has(vertex) || edges[vertex].Next(0) < 0)
        {
            return work;
        }

        int most = 0;
        for (int candidate = candidates.Next(0); candidate >= 0; candidate = candidates.Next(candidate + 1))
        {
            int common = edges[vertex].CountCommon(edges[candidate]);
            if (common > most)
            {
                (most, shadows[vertex]) = (common, candidate);
            }

            work += 4 + edges.Words;
        }

        return work;
    }

    private void KeepCopiedEdges(BitMatrix edges, BitMatrix kept)
    {
        kept.Reset(edges.Size);
        for (int vertex = 0; vertex < edges.Size; vertex++)
        {
            ReadOnlySpan<ulong> neighbors = shadows[vertex] < 0 ? [] : edges[vertex];
            for (int other = neighbors.Next(vertex); other >= 0; other = neighbors.Next(other + 1))
            {
                if (shadows[other] >= 0 && edges[shadows[vertex]].Has(other) && edges[shadows[other]].Has(vertex))
                {
                    kept.Connect(vertex, other);
                }
            }
        }
    }
}
