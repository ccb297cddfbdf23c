using System.Runtime.Intrinsics;
using SpColor.Basics;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// A copy of the records for each thread, merged a few times in a sweep. Where variables have many constraints, that
/// costs less than passing the cache lines of shared records to and fro.
/// </summary>
internal sealed unsafe class RecordCopies
{
    /// <summary>Keeps the merges to about a fifth of the time.</summary>
    private const int DegreePerMergeAndThread = 9;

    private const int MostMerges = 12;

    private readonly PinnedBuffer<Vector128<float>> copies = new();
    private readonly Vector128<float>* shared;
    private readonly int count;
    private readonly int threads;

    public RecordCopies(Instance instance, float* records, int threads)
    {
        this.threads = threads;
        shared = (Vector128<float>*)records;
        count = instance.VariableCount + 1;
        copies.Resize((long)count * threads);
        Merges = (int)Math.Min(MostMerges, DegreeOf(instance) / (DegreePerMergeAndThread * threads));
    }

    /// <summary>In each sweep.</summary>
    public int Merges { get; }

    /// <summary>How many threads can afford their copies.</summary>
    public static int MostThreads(Instance instance)
    {
        // Between merges, all threads push against the same excess of one color, and together they overshoot.
        int fewestMerges = instance.EdgeCount > 0 ? 7 : 2;
        return (int)(DegreeOf(instance) / (DegreePerMergeAndThread * fewestMerges));
    }

    /// <summary>Renews the thread's copy, and returns it.</summary>
    public float* Fetch(int thread)
    {
        Vector128<float>* own = copies.At((long)thread * count, count);
        new ReadOnlySpan<Vector128<float>>(shared, count).CopyTo(new Span<Vector128<float>>(own, count));
        return (float*)own;
    }

    /// <summary>Multiplies what each copy has changed into this thread's part of the shared records.</summary>
    public void Merge(int thread)
    {
        // Far below the kernels' floor, so it only keeps a C of 0 from being divided by itself.
        var tiny = Vector128.Create(1e-30f);
        long end = (long)count * (thread + 1) / threads;
        for (long variable = (long)count * thread / threads; variable < end; variable++)
        {
            Vector128<float> undo = Vector128<float>.One / Vector128.MaxNative(shared[variable], tiny);
            Vector128<float> merged = copies[variable];
            for (long other = 1; other < threads; other++)
            {
                merged = Scaled(Vector128.MaxNative(Scaled(merged), tiny) * undo * copies[(other * count) + variable]);
            }

            shared[variable] = merged;
        }
    }

    private static double DegreeOf(Instance instance) => (double)instance.LiteralCount / instance.VariableCount;

    private static Vector128<float> Scaled(Vector128<float> record) =>
        record / Vector128.Create(float.MaxNative(record[0], record[1]));
}
