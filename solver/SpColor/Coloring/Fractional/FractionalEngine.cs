using SpColor.Coloring.Checks;
using SpColor.Search;

namespace SpColor.Coloring.Fractional;

/// <summary>
/// Branch and price, for dense graphs. The cheapest fractional cover by independent sets gives weights that bound the
/// colors. Where that bound is too weak, it splits on two vertices, and where the cover is whole, it is a coloring. The
/// <see cref="CaseSplit"/> checks every step.
/// </summary>
internal sealed class FractionalEngine(Part part, Goal<int> goal, IColorBounds bounds, SearchThread thread)
    : Engine<int>(EngineName, goal)
{
    public const string EngineName = "fractional";

    /// <summary>The inverse of the basis then takes 10 MB, and a pivot half a millisecond.</summary>
    private const int MostVertices = 1100;

    /// <summary>In a sparser graph, independent sets are too large to be searched exactly.</summary>
    private const double LeastDensity = 0.15;

    /// <summary>About half a second.</summary>
    private const long Patience = 500_000_000;

    private long counted;
    private bool isColorable;
    private bool isWholeOpen = true;

    private CaseSplit Cases => field ??= new CaseSplit(part.Graph);

    private CoverProgram Program => field ??= new CoverProgram(part.Vertices.Length);

    private SetPricer Pricer => field ??= new SetPricer(Cases, Program, thread);

    public override string Activity => $"fractional, {part.ColorCount} colors, depth {Cases.Depth}";

    /// <summary>Whether the whole graph's cover may still show that the colors are too few. Most bounds come from that.</summary>
    public override bool IsPromising => isWholeOpen;

    /// <summary>Whether it has long been splitting, and has not closed a case.</summary>
    public bool IsLost => !isWholeOpen && Cases.Closed == 0 && counted > Patience;

    public static bool Suits(Hypergraph graph) => graph.VertexCount <= MostVertices && graph.Density >= LeastDensity;

    public override IEnumerable<long> Search()
    {
        foreach (long work in TryEvenWeights())
        {
            yield return work;
        }

        Pricer.AddClasses(part.Start);
        while (!Cases.IsComplete && !isColorable)
        {
            foreach (long work in SettleCase())
            {
                yield return work;
            }

            thread.Monitor.CountNodes(1);
            Pricer.RenewCosts();
        }

        if (Cases.IsComplete)
        {
            bounds.Prove(Cases.ColorsNeeded, Name);
        }
    }

    private long NewWork()
    {
        long before = counted;
        counted = Cases.Spent + Program.Spent + Pricer.Spent;
        return counted - before;
    }

    /// <summary>They need no linear program, and they are the best for a graph with planted classes of one size.</summary>
    private IEnumerable<long> TryEvenWeights()
    {
        Pricer.WeighEvenly();
        while (!Cases.IsComplete && Pricer.ColorsShown > part.ColorCount)
        {
            foreach (
                long work in Claim(Math.Max(part.ColorCount + 1, Math.Min(Pricer.ColorsShown, bounds.ColorsEnough)))
            )
            {
                yield return work;
            }
        }
    }

    /// <summary>Ends once the open case is closed, split or colored.</summary>
    private IEnumerable<long> SettleCase()
    {
        long closedBefore = Cases.Closed;
        while (Cases.Closed == closedBefore)
        {
            while (Program.Improve())
            {
                yield return NewWork();
            }

            // The first case is the whole graph, so a bound beyond the question is worth some more pivots.
            bool isWhole = Cases.Depth == 0;
            int reachable = Math.Min(Program.RoundedCost, bounds.ColorsEnough);
            isWholeOpen &= isWhole && reachable > part.ColorCount;
            int wanted = Math.Max(part.ColorCount + 1, isWhole ? reachable : 0);
            bool hasNewColumns = Pricer.WeighByPrices();
            yield return NewWork();
            if (Pricer.ColorsShown >= wanted)
            {
                foreach (long work in Claim(wanted))
                {
                    yield return work;
                }
            }
            else if (!hasNewColumns || (!isWhole && reachable <= part.ColorCount))
            {
                ColorOrSplit();
                yield return NewWork();
                yield break;
            }
        }
    }

    /// <summary>A claim is dropped if a coloring with fewer colors turns up.</summary>
    private IEnumerable<long> Claim(int colors)
    {
        Cases.Claim(Pricer.Weights, colors);
        bounds.Expect(colors);
        bool? holds;
        do
        {
            holds = Cases.Check(Work.Slice);
            yield return NewWork();
        } while (holds is null && (colors <= bounds.ColorsEnough || colors == part.ColorCount + 1));

        if (holds == false)
        {
            bounds.Expect(0);
            Pricer.Learn(Cases.HeavySet);
        }
    }

    private void ColorOrSplit()
    {
        var rounding = new CoverRounding(Cases, Program, Pricer);
        if (rounding.Coloring(part.ColorCount) is { } colors)
        {
            // It knows nothing of lists, so under those its work only ends here.
            isColorable = true;
            if (part.Lists is null)
            {
                Offer(0, colors);
            }
        }
        else
        {
            (int first, int second) = rounding.MostOpenPair();
            Cases.Split(first, second);
        }
    }
}
