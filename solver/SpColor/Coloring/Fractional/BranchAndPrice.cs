using SpColor.Coloring.Checks;
using SpColor.Search;

namespace SpColor.Coloring.Fractional;

/// <summary>
/// Branch and price, for dense graphs. The cheapest fractional cover by independent sets gives weights that bound the
/// colors. Where that bound is too weak, it splits on two vertices, and where the cover is whole, it is a coloring. The
/// <see cref="CaseSplit"/> checks every step.
/// </summary>
internal sealed class BranchAndPrice
{
    private readonly Part part;
    private readonly IColorBounds bounds;
    private readonly SearchThread thread;
    private readonly CaseSplit cases;
    private readonly CoverProgram program;
    private readonly SetPricer pricer;

    /// <param name="part">Its lists are ignored.</param>
    /// <param name="bounds">It only reads and announces them.</param>
    /// <param name="thread">Where it runs.</param>
    public BranchAndPrice(Part part, IColorBounds bounds, SearchThread thread)
    {
        (this.part, this.bounds, this.thread) = (part, bounds, thread);
        cases = new CaseSplit(part.Graph);
        program = new CoverProgram(part.Vertices.Length);
        pricer = new SetPricer(cases, program, thread);
    }

    /// <summary>A checked bound above the part's colors, or null.</summary>
    public int? ColorsNeeded => cases.IsComplete ? cases.ColorsNeeded : null;

    /// <summary>One with the part's colors, or null.</summary>
    public int[]? Coloring { get; private set; }

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    /// <summary>The work after which it had to split, or null while the whole graph's cover may still be too dear.</summary>
    public long? SpentOnWhole { get; private set; }

    public bool HasClosedACase => cases.Closed > 0;

    /// <summary>Yields the work of each step, until it has a bound or a coloring.</summary>
    public IEnumerable<long> Search()
    {
        foreach (long work in TryEvenWeights())
        {
            yield return work;
        }

        pricer.AddClasses(part.Start);
        while (!cases.IsComplete && Coloring is null)
        {
            foreach (long work in SettleCase())
            {
                yield return work;
            }

            thread.Monitor.CountNodes(1);
            pricer.RenewCosts();
        }
    }

    private long NewWork()
    {
        long before = Spent;
        Spent = cases.Spent + program.Spent + pricer.Spent;
        return Spent - before;
    }

    /// <summary>They need no linear program, and they are the best for a graph with planted classes of one size.</summary>
    private IEnumerable<long> TryEvenWeights()
    {
        pricer.WeighEvenly();
        while (!cases.IsComplete && pricer.ColorsShown > part.ColorCount)
        {
            foreach (
                long work in Claim(Math.Max(part.ColorCount + 1, Math.Min(pricer.ColorsShown, bounds.ColorsEnough)))
            )
            {
                yield return work;
            }
        }
    }

    /// <summary>Ends once the open case is closed, split or colored.</summary>
    private IEnumerable<long> SettleCase()
    {
        long closedBefore = cases.Closed;
        while (cases.Closed == closedBefore)
        {
            while (program.Improve())
            {
                yield return NewWork();
            }

            // The first case is the whole graph, so a bound beyond the question is worth some more pivots.
            bool isWhole = cases.Depth == 0;
            int reachable = Math.Min(program.RoundedCost, bounds.ColorsEnough);
            SpentOnWhole ??= isWhole && reachable > part.ColorCount ? null : Spent;
            int wanted = Math.Max(part.ColorCount + 1, isWhole ? reachable : 0);
            bool hasNewColumns = pricer.WeighByPrices();
            yield return NewWork();
            if (pricer.ColorsShown >= wanted)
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
        cases.Claim(pricer.Weights, colors);
        bounds.Expect(colors);
        bool? holds;
        do
        {
            holds = cases.Check(Work.Slice);
            yield return NewWork();
        } while (holds is null && (colors <= bounds.ColorsEnough || colors == part.ColorCount + 1));

        if (holds == false)
        {
            bounds.Expect(0);
            pricer.Learn(cases.HeavySet);
        }
    }

    private void ColorOrSplit()
    {
        var rounding = new CoverRounding(cases, program, pricer);
        Coloring = rounding.Coloring(part.ColorCount);
        if (Coloring is null)
        {
            (int first, int second) = rounding.MostOpenPair();
            cases.Split(first, second);
        }
    }
}
