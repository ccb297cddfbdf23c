using SpColor.Coloring.Exact;
using SpColor.Search;

namespace SpColor.Coloring.Fractional;

/// <summary>
/// Runs <see cref="BranchAndPrice"/> on a part that is dense throughout. On any other it starts with a small
/// <see cref="DenseCore"/>, where what needs most colors mostly lies, and takes more while that stays dense.
/// </summary>
internal sealed class FractionalEngine(
    Part part,
    Goal<int> goal,
    CliqueSearch cliques,
    IColorBounds bounds,
    SearchThread thread
) : Engine<int>("fractional", goal)
{
    /// <summary>The inverse of the basis then takes 10 MB, and a pivot half a millisecond.</summary>
    private const int MostVertices = 1100;

    /// <summary>In a sparser graph, independent sets are too large to be searched exactly.</summary>
    private const double LeastDensity = 0.15;

    private const double DenseThroughout = 0.4;

    /// <summary>Of the first core, for each pair of colors. It has some twice as many vertices as colors.</summary>
    private const int FirstLiteralsPerPair = 3;

    private const int Growth = 2;

    /// <summary>A core's cases get this much work, and as much again as its first cover took.</summary>
    private const long PatienceWithCore = 100_000_000;

    /// <summary>Once one of them is closed, they get this much.</summary>
    private const long PatienceWithCases = 2_000_000_000;

    /// <summary>About half a second.</summary>
    private const long PatienceWithWhole = 500_000_000;

    private const int TellingCores = 3;

    private BranchAndPrice? search;
    private int coloredCores;

    public override string Activity => $"fractional, {part.ColorCount} colors";

    /// <summary>Whether a cover may still show without a split that the colors are too few. Most bounds come from that.</summary>
    public override bool IsPromising => !IsLost && search?.SpentOnWhole is null;

    /// <summary>Whether several cores had colorings, or it has long been splitting and has not closed a case.</summary>
    public bool IsLost =>
        coloredCores >= TellingCores
        || search is { SpentOnWhole: not null, HasClosedACase: false, Spent: > PatienceWithWhole };

    public override IEnumerable<long> Search()
    {
        long literals = Math.Max(1000, FirstLiteralsPerPair * (long)part.ColorCount * part.ColorCount);
        bool isDense = part.Vertices.Length <= MostVertices && part.Graph.Density >= DenseThroughout;
        for (bool isWhole = false; !isWhole; literals *= Growth)
        {
            isWhole = isDense || Growth * literals > part.Graph.Edges.LiteralCount;
            yield return isWhole ? 0 : cliques.Run(Work.Slice) + Work.Pass(part.Graph.Edges);
            Part core = isWhole ? part : DenseCore.Of(part, cliques, literals, thread.Cancellation).Part;
            if (core.Vertices.Length > MostVertices || core.Graph.Density < LeastDensity)
            {
                yield break;
            }

            BranchAndPrice current = search = new BranchAndPrice(core, bounds, thread);
            bool hasTime = true;
            foreach (long work in current.Search().TakeWhile(_ => hasTime))
            {
                long patience = current.HasClosedACase ? PatienceWithCases : PatienceWithCore;
                hasTime = isWhole || !(current.Spent > patience + (2 * current.SpentOnWhole));
                yield return work;
            }

            coloredCores += current.Coloring is null ? 0 : 1;
            if (current.ColorsNeeded is int colors)
            {
                thread.Monitor.Suspects = core.Vertices;
                bounds.Prove(colors, Name);
                yield break;
            }
        }

        if (search?.Coloring is { } coloring && part.Lists is null)
        {
            Offer(0, coloring);
        }
    }
}
