using BenchmarkDotNet.Attributes;
using SpColor.Basics;
using SpColor.LocalSearch.Focused;
using SpColor.Problems;

namespace SpColor.Benchmarks;

/// <summary>One step of each rule, on a hypergraph too dense for the walk ever to end.</summary>
public class FlipBenchmarks
{
    private const int Steps = 100_000;

    private readonly WalkState state = new();
    private Rng rng = new(1);

    [Params(10_000, 100_000)]
    public int Vertices { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        Instance instance = new RandomEnsemble().Generate(Vertices, 2.2m, 1);
        state.Attach(instance, Occurrences.Of(instance, CancellationToken.None));
        var values = new bool[Vertices];
        rng.Fill(values);
        state.Load(values);
    }

    /// <summary>Every step is a flip.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Steps)]
    public void WalkSatFlip() => Walk.Run(state, new WalkSat(Noise.WalkSat(state.Instance)), Steps, ref rng);

    /// <summary>Most steps are refused.</summary>
    [Benchmark(OperationsPerInvoke = Steps)]
    public void MetropolisStep() =>
        Walk.Run(state, new FocusedMetropolis(Noise.Metropolis(state.Instance)), Steps, ref rng);
}
