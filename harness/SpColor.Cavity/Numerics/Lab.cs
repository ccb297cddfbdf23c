using System.Collections.Concurrent;
using SpColor.Basics;

namespace SpColor.Cavity.Numerics;

/// <summary>
/// Runs independent computations on all cores. Each gets a seed from its place in the list, so the results
/// do not depend on the number of cores.
/// </summary>
/// <param name="Seed">The root of all seeds.</param>
/// <param name="Effort">Multiplies the number of samples; the errors fall with its square root.</param>
/// <param name="OnProgress">Receives a stage's name, and how many of how many of its tasks are done.</param>
internal sealed record Lab(ulong Seed = 1, double Effort = 1, Action<string, int, int>? OnProgress = null)
{
    /// <summary>Independent repeats of a sampled quantity, whose scatter gives its error.</summary>
    public const int Replicas = 8;

    public int Cores { get; init; } = Environment.ProcessorCount;

    public int Samples(int usual) => Math.Max(1, (int)(usual * Effort));

    public TResult[] Map<TItem, TResult>(Stage stage, IReadOnlyList<TItem> items, Func<TItem, ulong, TResult> compute)
    {
        ulong stageSeed = stage.SeedKey.Aggregate(Seed, (seed, letter) => Rng.Derive(seed, letter));
        var results = new TResult[items.Count];
        var gate = new Lock();
        int done = 0;
        OrderablePartitioner<int> oneByOne = Partitioner.Create(
            Enumerable.Range(0, items.Count),
            EnumerablePartitionerOptions.NoBuffering
        );
        Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = Cores }, index =>
        {
            results[index] = compute(items[index], Rng.Derive(stageSeed, index));
            lock (gate)
            {
                OnProgress?.Invoke(stage.Label, ++done, items.Count);
            }
        });
        return results;
    }

    /// <summary>For each item, the results of its <see cref="Replicas"/>.</summary>
    public TResult[][] Replicate<TItem, TResult>(
        Stage stage,
        IReadOnlyList<TItem> items,
        Func<TItem, ulong, TResult> compute
    )
    {
        TItem[] repeated = [.. items.SelectMany(item => Enumerable.Repeat(item, Replicas))];
        return [.. Map(stage, repeated, compute).Chunk(Replicas)];
    }
}
