using System.Text.Json.Serialization;

namespace SpColor.Harness.Experiments;

/// <summary>So many trials at one size and density.</summary>
internal sealed record Placement(int Vertices, decimal Alpha, int Trials);

/// <summary>The state of <c>--alpha auto</c>: where it has placed trials, and the user's bounds if there are any.</summary>
internal sealed record AlphaSearch(Placement[] Placed, decimal? From = null, decimal? To = null)
{
    [JsonIgnore]
    public bool IsSound => !(From >= To) && Placed.All(cell => cell is { Alpha: >= 0, Trials: > 0 });

    public int TrialsAt(int vertices) => Placed.Where(cell => cell.Vertices == vertices).Sum(cell => cell.Trials);

    /// <summary>With these trials on top of its own.</summary>
    public AlphaSearch Plus(IEnumerable<Placement> more) => Combine(more, Enumerable.Sum);

    /// <summary>With the larger of the two counts at each size and density, since trials of one number are the same.</summary>
    public AlphaSearch Covering(IEnumerable<Placement> other) => Combine(other, Enumerable.Max);

    private AlphaSearch Combine(IEnumerable<Placement> other, Func<IEnumerable<int>, int> count) =>
        this with
        {
            Placed =
            [
                .. from cell in Placed.Concat(other)
                group cell.Trials by (cell.Vertices, cell.Alpha) into alike
                orderby alike.Key
                select new Placement(alike.Key.Vertices, alike.Key.Alpha, count(alike)),
            ],
        };
}
