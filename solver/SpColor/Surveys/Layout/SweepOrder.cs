using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Surveys.Layout;

/// <summary>
/// The order in which a sweep visits the constraints: random whatever the file's order, yet kind to the cache.
/// </summary>
/// <remarks>
/// Surveys push hard against any excess of one color. That is stable only if each variable's surveys are renewed
/// evenly through the sweep, so that the push is felt at once. In sorted order they are renewed in a burst,
/// overshoot, and oscillate for ever. So each constraint is filed under a <em>random</em> one of its variables:
/// that one is in the cache with the rest of its block, and the others stay spread out.
/// </remarks>
internal static class SweepOrder
{
    /// <summary>The records of a block fill half of a first-level cache.</summary>
    private const int VariablesPerBlock = 1024;

    public static ArraySegment<int> Draw(
        Instance instance,
        ReadOnlySpan<int> constraints,
        ref Rng rng,
        CancellationToken cancellation
    )
    {
        // The limit keeps the time linear where there are many small groups of constraints.
        int blocks = Math.Min(instance.VariableCount / VariablesPerBlock, constraints.Length) + 1;

        // Blocks are visited in random order too, since neighboring numbers may mean something in the file.
        int[] turnOfBlock = [.. Enumerable.Range(0, blocks)];
        rng.Shuffle(turnOfBlock.AsSpan());

        int TurnOf(int constraint, ref Rng draws)
        {
            cancellation.Poll(constraint);
            ReadOnlySpan<Literal> literals = instance[constraint];
            int block = literals[draws.Below(literals.Length)].Variable / VariablesPerBlock;
            return turnOfBlock[block < blocks ? block : block % blocks];
        }

        // The same draws serve to count and to place.
        Rng again = rng;
        var starts = new int[blocks + 1];
        foreach (int constraint in constraints)
        {
            starts[TurnOf(constraint, ref rng) + 1]++;
        }

        for (int turn = 1; turn < blocks; turn++)
        {
            starts[turn] += starts[turn - 1];
        }

        // This moves each start on to its block's end.
        ArraySegment<int> ordered = HugePages.Allocate<int>(constraints.Length);
        foreach (int constraint in constraints)
        {
            ordered[starts[TurnOf(constraint, ref again)]++] = constraint;
        }

        int first = 0;
        foreach (int end in starts.AsSpan(0, blocks))
        {
            cancellation.ThrowIfCancellationRequested();
            rng.Shuffle(ordered.AsSpan(first, end - first));
            first = end;
        }

        return ordered;
    }
}
