using SpColor.Coloring.Checks;
using SpColor.Coloring.Sets;

namespace SpColor.Coloring.Fractional;

/// <summary>Reads a fractional cover: as a coloring, or for the two vertices that it is least sure of.</summary>
internal sealed class CoverRounding(CaseSplit cases, CoverProgram program, SetPricer pricer)
{
    private const double Negligible = 1e-3;

    private readonly int size = cases.Owners.Length;

    private readonly (Column Column, double Amount)[] cover =
    [
        .. program.Cover.Where(entry => entry.Amount > Negligible).OrderByDescending(entry => entry.Amount),
    ];

    /// <summary>By the columns of the largest amounts, or by the merged vertices. Null if both need more colors.</summary>
    public int[]? Coloring(int colorCount)
    {
        var colors = new int[size];
        Array.Fill(colors, Hypergraph.NoColor);
        foreach ((int color, (Column column, _)) in cover.Take(colorCount).Index())
        {
            Array.ForEach(column.Members, member => colors[member] = color);
        }

        if (!colors.Contains(Hypergraph.NoColor))
        {
            return colors;
        }

        cases.Owners.CopyTo(colors, 0);
        return Palette.Compact(colors) <= colorCount ? colors : null;
    }

    /// <summary>
    /// Heavy vertices that are together in about half of the cover, so that both cases move the bound. The case must not be a
    /// clique.
    /// </summary>
    public (int First, int Second) MostOpenPair()
    {
        Dictionary<(int First, int Second), double> together = [];
        foreach ((Column column, double amount) in cover)
        {
            foreach ((int, int) pair in FreePairs(column.Members))
            {
                together[pair] = together.GetValueOrDefault(pair) + amount;
            }
        }

        double Score(KeyValuePair<(int First, int Second), double> pair) =>
            Math.Min(pair.Value, 1 - pair.Value)
            * (1.0 + Math.Min(pricer.Weights[pair.Key.First], pricer.Weights[pair.Key.Second]));

        return together.Count > 0 ? together.MaxBy(Score).Key : FreePairs([.. Enumerable.Range(0, size)]).First();
    }

    private IEnumerable<(int First, int Second)> FreePairs(int[] vertices)
    {
        int[] owners = Array.FindAll(vertices, vertex => cases.Owners[vertex] == vertex);
        return from first in owners
            from second in owners
            where first < second && !cases.Case[first].Has(second)
            select (first, second);
    }
}
