using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Mends what surveys suggest under weights, so cold that hardly even a light constraint gives way.</summary>
internal sealed class ColdRepair<TValue>(
    Instance instance,
    Func<ILandscape<TValue>> create,
    Engine<TValue> engine,
    SearchThread thread
) : IRepairer<TValue>
{
    // In light weights.
    private const double Hottest = 0.17;
    private const double Coldest = 0.1;

    private readonly double light = WeightScale.Of(instance).Light;

    // As the last repair has shown.
    private long workPerPass = Work.Pass(instance);

    public TValue[] Start => field ??= new TValue[instance.VariableCount];

    /// <summary>Of the soft constraints, at the end of any repair since the last restart.</summary>
    public long BestCost { get; private set; }

    private Cooling<TValue> Cooling => field ??= new Cooling<TValue>(create(), engine, thread);

    private long Cost => Cooling.Landscape.CostOf(0) ?? long.MaxValue / 2;

    public long Restart()
    {
        Cooling.Landscape.Load(0, Start);
        BestCost = Cost;
        return Cooling.NewWork();
    }

    public IEnumerable<long> Spend(double noise, long budget)
    {
        long passes = budget / workPerPass;
        long before = Cooling.Landscape.Spent;
        foreach (long work in budget > 0 ? Cooling.Run(Hottest * light, Coldest * light, 1 + passes) : [])
        {
            yield return work;
        }

        workPerPass = budget > 0 ? 1 + ((Cooling.Landscape.Spent - before) / (passes + 3)) : workPerPass;
        BestCost = Math.Min(BestCost, Cost);
    }
}
