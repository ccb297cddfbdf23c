using BenchmarkDotNet.Attributes;
using SpColor.Basics;
using SpColor.LocalSearch.Focused;
using SpColor.LocalSearch.Planes;
using SpColor.Problems;

namespace SpColor.Benchmarks;

/// <summary>One flip of the same walk with and without bit planes, on 7-SAT too dense for it ever to end.</summary>
public class PlaneBenchmarks
{
    private const int Flips = 2000;

    private readonly WalkState state = new();
    private PlaneWalk? planes;
    private Rng rng = new(1);

    [Params(100, 500)]
    public int Variables { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        Instance instance = new RandomEnsemble(EnsembleKind.Sat, 7).Generate(Variables, 100m, 1);
        var occurrences = Occurrences.Of(instance, CancellationToken.None);
        state.Attach(instance, occurrences);
        state.Load(new bool[Variables]);
        planes = new PlaneWalk(instance, occurrences, ref rng);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Flips)]
    public void ByOccurrences() => Walk.Run(state, new BreakWeighted(Noise.BreakBase(state.Instance)), Flips, ref rng);

    [Benchmark(OperationsPerInvoke = Flips)]
    public void ByPlanes() => planes?.Run(Flips, ref rng);
}
