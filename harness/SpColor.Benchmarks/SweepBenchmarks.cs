using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using SpColor.Basics;
using SpColor.Surveys;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Benchmarks;

/// <summary>One sweep of a random hypergraph at α = 2.08, beside its memory floor.</summary>
public unsafe class SweepBenchmarks
{
    private readonly SurveyGraph graph = new();

    [Params(10_000, 100_000, 1_000_000)]
    public int Vertices { get; set; }

    /// <summary>Always 0, but the compiler cannot know, so it keeps the floor's stores.</summary>
    public int Nothing { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var rng = new Rng(1);
        graph.Attach(
            new RandomEnsemble().Generate(Vertices, 2.08m, 1),
            sharedBy: null,
            ref rng,
            CancellationToken.None
        );
        graph.Randomize(ref rng);
    }

    /// <summary>The sweep's prefetches, loads and stores, with no survey arithmetic and no transposes.</summary>
    [Benchmark(Baseline = true)]
    public void MemoryFloor()
    {
        ulong* records = (ulong*)graph.Records;
        uint* slots = graph.Layout.SlotsAt(0);
        var surveys = (Vector<int>*)graph.SurveysAt(0);
        var nothing = new Vector<int>(Nothing);
        for (long left = graph.Layout.Columns; left > 0; left--, slots += Lanes.Count, surveys++)
        {
            Lanes.Prefetch(records, slots + (BundleLayout.PrefetchColumns * Lanes.Count));
            TouchFour(records, slots, nothing.AsVector128());
            if (Lanes.Count == 8)
            {
                TouchFour(records, slots + 4, nothing.AsVector128());
            }

            *surveys ^= nothing;
        }
    }

    [Benchmark]
    public void Sweep() => graph.Sweep();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TouchFour(ulong* records, uint* slots, Vector128<int> nothing)
    {
        *(Vector128<int>*)(records + slots[0]) ^= nothing;
        *(Vector128<int>*)(records + slots[1]) ^= nothing;
        *(Vector128<int>*)(records + slots[2]) ^= nothing;
        *(Vector128<int>*)(records + slots[3]) ^= nothing;
    }
}
