using SpColor.Elimination;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// Simulated annealing over all variables in turn, each run twice as slow as the last. Where many constraints stay violated,
/// it ends lower than a focused walk, which heats up around them. Between these long runs come short ones that start warm
/// from a <see cref="Population{TValue}"/>, and are merged into it. If that keeps it ahead of the long runs, merging pays,
/// and gets most of the work.
/// </summary>
/// <param name="instance">The part.</param>
/// <param name="valuesOf">Those that a variable may take.</param>
/// <param name="landscape">Is annealed from whatever values it has.</param>
/// <param name="goal">The part's.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class ThermalEngine<TValue>(
    Instance instance,
    Func<int, int[]> valuesOf,
    Lazy<ILandscape<TValue>> landscape,
    Goal<TValue> goal,
    SearchThread thread
) : Engine<TValue>("thermal", goal)
{
    private const int QuenchPasses = 10;
    private const int FirstPasses = 30;

    // A short run starts at a random point between hot and cold, at most this share of the way to cold.
    // With lanes it may start colder, since merging adds up the small changes of many copies.
    private const double MildestReheat = 0.5;
    private const double MildestReheatInLanes = 0.8;

    /// <summary>A short run's passes are the geometric mean of this and the last long run's.</summary>
    private const double ReheatScale = 64;

    // The short runs get this many times the work of the long one before them.
    private const double ShareIfMergingPays = 6;
    private const double ShareOtherwise = 0.2;

    /// <summary>About what a merge costs where the blocks are small.</summary>
    private const int PassesPerMerge = 100;

    private readonly Merit ofPlainRuns = new();
    private readonly Merit ofRunsOnGroups = new();
    private bool mergingPays;

    /// <summary>Null if there are no groups to anneal.</summary>
    public Func<TValue[], Coarse<TValue>?>? Coarsen { get; init; }

    /// <summary>Whether the part has no short cycles. Merging seldom pays there, so it waits until its cost is small beside the work so far.</summary>
    public bool LooksRandom { get; init; }

    /// <summary>Whether the goal's best is the caller's, and is to be the first parent.</summary>
    public bool HasStart { get; init; }

    private ILandscape<TValue> Landscape => landscape.Value;

    private Cooling<TValue> Cooling => field ??= new Cooling<TValue>(Landscape, this, thread);

    private Temperatures<TValue> Temperatures => field ??= new Temperatures<TValue>(instance, Cooling, Scramble);

    private Merging<TValue> Merging => field ??= new Merging<TValue>(instance, valuesOf, thread);

    private Population<TValue> Parents => field ??= new Population<TValue>(instance, Landscape, Merging, thread);

    private bool CanAffordToMerge =>
        Merging.Spent + (LooksRandom ? PassesPerMerge * Work.Pass(instance) : 0) <= ShareOtherwise * Spent;

    public override IEnumerable<long> Search() => Phases().SelectMany(phase => phase);

    /// <summary>Each is made only when the one before has ended.</summary>
    private IEnumerable<IEnumerable<long>> Phases()
    {
        AdoptModel();

        // A quench gives a large instance a fair cost long before any annealing could.
        yield return Quench();
        for (long passes = FirstPasses; ; passes *= 2)
        {
            // From random values, annealing seldom reaches a model of hard constraints.
            yield return instance.HasHardConstraints ? [] : Temperatures.LearnBefore(passes);
            long start = Landscape.Spent;
            yield return Cooling.Run(Temperatures.Hot, Temperatures.Cold, passes);
            mergingPays = AreParentsAhead();
            double end = Spent + ((mergingPays ? ShareIfMergingPays : ShareOtherwise) * (Landscape.Spent - start));
            yield return MergeCopies(source: null);
            if (Parents.Best is { } best && CanAffordToMerge)
            {
                yield return [Change(best, Parents.Improve)];
            }

            while (Spent < end)
            {
                yield return ShortRun((long)Math.Sqrt(ReheatScale * passes));
            }
        }
    }

    /// <summary>Whether the best parent leads the best copy by more than that copy leads the mean one.</summary>
    private bool AreParentsAhead()
    {
        long? least = Enumerable.Range(0, Landscape.Copies).Min(Landscape.CostOf);
        return least - Parents.Best?.Cost > Landscape.MeanCost() - least;
    }

    private IEnumerable<long> ShortRun(long passes)
    {
        bool isOnGroups =
            Coarsen is not null && !Parents.HasStalled && ofRunsOnGroups.WorkPerGain <= ofPlainRuns.WorkPerGain;
        Parent<TValue>? source = isOnGroups ? Parents[thread.Rng.Below(Parents.Count)] : null;
        IEnumerable<long> run =
            source is not null ? OnGroups(source.Values, passes)
            : Parents.HasStalled ? Renewal(passes)
            : FromParents(passes);
        long total = 0;
        foreach (long work in run.Concat(MergeCopies(source)))
        {
            total += work;
            yield return work;
        }

        (isOnGroups ? ofRunsOnGroups : ofPlainRuns).Count(total, Parents.HasGained);
    }

    private IEnumerable<long> Renewal(long passes)
    {
        Parents.MakeRoom();
        return Cooling.Run(Temperatures.Hot, Temperatures.Cold, passes);
    }

    private IEnumerable<long> FromParents(long passes)
    {
        AdoptModel();
        Parents.LoadCopies();
        return Reheat(
            Cooling,
            Temperatures.Hot,
            Temperatures.Cold,
            passes,
            Landscape.Copies > 1 ? MildestReheatInLanes : MildestReheat
        );
    }

    private IEnumerable<long> OnGroups(TValue[] values, long passes)
    {
        const double Range = 10;
        const int PassesToCoarsen = 20;
        yield return PassesToCoarsen * Work.Pass(instance);
        if (Coarsen!(values) is not var (groups, refine))
        {
            yield break;
        }

        double hot = Temperatures<TValue>.HotGuessFor(groups);
        foreach (
            long work in Reheat(new Cooling<TValue>(groups, null, thread), hot, hot / Range, passes, MildestReheat)
        )
        {
            yield return work;
        }

        int[] bestFirst = [.. Enumerable.Range(0, groups.Copies).OrderBy(groups.CostOf)];
        for (int copy = 0; copy < Landscape.Copies; copy++)
        {
            Landscape.Load(copy, refine(bestFirst[copy % groups.Copies]));
        }

        foreach (long work in Quench())
        {
            yield return work;
        }
    }

    private IEnumerable<long> Reheat(Cooling<TValue> cooling, double hot, double cold, long passes, double mildest) =>
        cooling.Run(hot * Math.Pow(cold / hot, mildest * thread.Rng.NextDouble()), cold, passes);

    private IEnumerable<long> Quench() => Cooling.Run(Temperatures.Cold, Temperatures.Cold, QuenchPasses);

    private IEnumerable<long> MergeCopies(Parent<TValue>? source)
    {
        Parents.Select(source);
        yield return Cooling.NewWork();
        if (mergingPays && source is null)
        {
            for (int number = 0; number < Parents.Count; number++)
            {
                yield return Change(Parents[number], Parents.Merge);
            }
        }
        else if ((source ?? Parents.Best) is { } parent && (mergingPays || CanAffordToMerge))
        {
            yield return Change(parent, Parents.Merge);
        }
    }

    /// <summary>Returns the work.</summary>
    private long Change(Parent<TValue> parent, Action<Parent<TValue>> change)
    {
        long before = Merging.Spent;
        change(parent);
        Offer(parent.Cost, parent.Values);
        return Merging.Spent - before;
    }

    /// <summary>
    /// Takes over the best answer so far only if that is the caller's start, or if there are hard constraints, which
    /// annealing seldom satisfies by itself. Otherwise the policy would credit this engine with another's progress.
    /// </summary>
    private void AdoptModel()
    {
        if ((instance.HasHardConstraints || (HasStart && Parents.Count == 0)) && Goal.Best.Copy() is { } model)
        {
            Landscape.Load(0, model);
            Parents.Adopt(model, Landscape.CostOf(0)!.Value);
        }
    }

    private void Scramble()
    {
        var values = new TValue[instance.VariableCount];
        for (int variable = 0; variable < values.Length; variable++)
        {
            int[] allowed = valuesOf(variable);
            values[variable] = Numbers.To<TValue>(allowed[thread.Rng.Below(allowed.Length)]);
        }

        for (int copy = 0; copy < Landscape.Copies; copy++)
        {
            Landscape.Load(copy, values);
        }
    }

    /// <summary>Shares the work between two kinds of run, by how often each has gained of late.</summary>
    private sealed class Merit
    {
        private const double Memory = 0.9;
        private const double Least = 0.1;

        private double gainsPerRun = 1;

        /// <summary>The work so far, with each run divided by the rate of gains at its time. The kind with less goes next.</summary>
        public double WorkPerGain { get; private set; }

        public void Count(long work, bool hasGained)
        {
            gainsPerRun = double.Lerp(hasGained ? 1 : 0, gainsPerRun, Memory);
            WorkPerGain += work / (Least + gainsPerRun);
        }
    }
}
