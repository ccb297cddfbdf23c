using SpColor.Basics;
using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>
/// A coloring under weights. It prices a vertex's colors when it comes to it, so its memory follows the edges. It mends a
/// hard edge at any price, and breaks none but to mend another.
/// </summary>
internal sealed class ColorLandscape : ILandscape<int>
{
    /// <summary>Pricing one color prices them all, so a vertex tries several.</summary>
    private const int MostTries = 4;

    private const int WorkPerEdge = 6;

    private readonly Part part;
    private readonly Instance edges;
    private readonly Occurrences occurrences;
    private readonly int[] colors;
    private readonly (long Soft, int Hard)[] prices;
    private readonly double cacheMisses;
    private long cost;
    private int violatedHard;

    /// <summary>Starts with random allowed colors.</summary>
    public ColorLandscape(Part part, Occurrences occurrences, ref Rng rng)
    {
        (this.part, edges, this.occurrences) = (part, part.Graph.Edges, occurrences);
        prices = new (long, int)[part.ColorCount];
        colors = new int[edges.VariableCount];
        cacheMisses = Work.Slowdown(edges.LiteralCount, fitsCache: 100_000, most: 5);
        Array.Fill(colors, Hypergraph.NoColor);
        double squares = 0;
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            Price(vertex);
            colors[vertex] = AnyColor(vertex, ref rng);
            cost += prices[colors[vertex]].Soft;
            violatedHard += prices[colors[vertex]].Hard;
        }

        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            Price(vertex);
            squares += Math.Pow(prices[AnyColor(vertex, ref rng)].Soft - prices[colors[vertex]].Soft, 2);
        }

        TypicalChange = Math.Sqrt(squares / colors.Length);
    }

    public long Spent { get; private set; }

    public double TypicalChange { get; }

    public long? CostOf(int copy) => violatedHard == 0 ? cost : null;

    public ReadOnlySpan<int> ValuesOf(int copy) => colors;

    /// <summary>A color that is not allowed is passed over.</summary>
    public void Load(int copy, ReadOnlySpan<int> values)
    {
        for (int vertex = 0; vertex < values.Length; vertex++)
        {
            if (colors[vertex] != values[vertex] && part.Allows(vertex, values[vertex]))
            {
                Price(vertex);
                Recolor(vertex, values[vertex]);
            }
        }
    }

    public int Pass(Heat heat)
    {
        int moves = 0;
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            Price(vertex);
            int old = colors[vertex];
            bool triesAll = heat.Temperature == 0;
            int[]? list = part.Lists?[vertex];
            for (
                int left = triesAll ? list?.Length ?? part.ColorCount : Math.Min(MostTries, part.ColorCount);
                left > 0;
                left--
            )
            {
                int color = triesAll ? list?[left - 1] ?? left - 1 : AnyColor(vertex, ref heat.Rng);
                ((long soft, int hard), (long ownSoft, int ownHard)) = (prices[color], prices[colors[vertex]]);
                if (hard < ownHard || (hard == ownHard && heat.Allows(soft - ownSoft)))
                {
                    Recolor(vertex, color);
                }
            }

            moves += colors[vertex] == old ? 0 : 1;
        }

        return moves;
    }

    private int AnyColor(int vertex, ref Rng rng) =>
        part.Lists?[vertex] is { } list ? list[rng.Below(list.Length)] : rng.Below(part.ColorCount);

    private void Price(int vertex)
    {
        Array.Clear(prices);
        foreach (int side in occurrences.NotAllEqualSides(vertex))
        {
            int edge = occurrences.ConstraintOf(side);
            if (part.Graph.ColorForbiddenBy(edge, vertex, colors) is >= 0 and int color)
            {
                long weight = edges.WeightAt(edge);
                prices[color].Soft += Math.Max(0, weight);
                prices[color].Hard += weight == Instance.Hard ? 1 : 0;
            }
        }

        Spent += 40 + prices.Length + (long)(cacheMisses * WorkPerEdge * occurrences.Degree(vertex));
    }

    /// <summary>The vertex must have been priced last.</summary>
    private void Recolor(int vertex, int color)
    {
        cost += prices[color].Soft - prices[colors[vertex]].Soft;
        violatedHard += prices[color].Hard - prices[colors[vertex]].Hard;
        colors[vertex] = color;
    }
}
