using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Surveys.Layout;

/// <summary>
/// Deals constraints to threads in <em>rounds</em>, within which no two threads touch one variable. A sweep that waits
/// for all threads after each round therefore gives the same result however they are timed.
/// </summary>
internal sealed unsafe class RoundDealer(Instance instance, int threads, CancellationToken cancellation)
{
    /// <summary>In shorter rounds, the threads would mostly wait for each other.</summary>
    private const int FewestLiterals = 1000;

    /// <summary>The records of fewer stay in one core's cache, and sharing them costs more than it gains.</summary>
    private const int FewestVariables = 150_000;

    /// <summary>About this share of the constraints finds a variable taken, and waits for a later round.</summary>
    private const double DeferredShare = 0.25;

    // For each variable, the latest hand that holds it. Hands are numbered from 1 through all rounds.
    private readonly PinnedBuffer<int> holders = new(instance.VariableCount);
    private int hands;

    /// <summary>How many threads can share a sweep and still have rounds that are worth their while.</summary>
    public static int MostThreads(Instance instance) =>
        instance.VariableCount < FewestVariables
            ? 1
            : 1 + (int)(DeferredShare * instance.VariableCount / (FewestLiterals * Math.Max(1, instance.Shape.Size)));

    /// <summary>
    /// Reorders the constraints, and gives a range of them for each thread of each round. It never touches a range
    /// again.
    /// </summary>
    /// <param name="constraints">All of one size.</param>
    /// <param name="mostInHand">A limit on the constraints of one thread in one round.</param>
    public IEnumerable<Range> Deal(ArraySegment<int> constraints, int mostInHand)
    {
        double size = instance[constraints[0]].Length;
        double affordable = DeferredShare * instance.VariableCount / (size * size * (threads - 1));
        int offered = (int)Math.Clamp(affordable, 1, mostInHand);

        // Each thread draws on its own part of the order, since neighbors in the order share their variables.
        var next = new int[threads];
        var ends = new int[threads];
        for (int thread = 0; thread < threads; thread++)
        {
            next[thread] = (int)((long)constraints.Count * thread / threads);
            ends[thread] = (int)((long)constraints.Count * (thread + 1) / threads);
        }

        while (!next.AsSpan().SequenceEqual(ends))
        {
            cancellation.ThrowIfCancellationRequested();
            int[] starts = [.. next];
            DealRound(constraints, starts, next, ends, offered);
            for (int thread = 0; thread < threads; thread++)
            {
                yield return starts[thread]..next[thread];
            }
        }
    }

    /// <summary>
    /// The threads take turns, so that each gets about as many. What they defer stays at the head of their parts.
    /// </summary>
    private void DealRound(Span<int> constraints, int[] starts, int[] next, int[] ends, int offered)
    {
        int firstHand = hands + 1;
        hands += threads;
        for (int offer = 0; offer < offered; offer++)
        {
            for (int thread = 0; thread < threads; thread++)
            {
                int at = starts[thread] + offer;
                instance.PrefetchAhead(constraints, at, holders.Pointer);
                if (at < ends[thread] && TryTake(instance[constraints[at]], firstHand + thread, firstHand))
                {
                    (constraints[at], constraints[next[thread]]) = (constraints[next[thread]], constraints[at]);
                    next[thread]++;
                }
            }
        }
    }

    private bool TryTake(ReadOnlySpan<Literal> literals, int hand, int firstHandOfRound)
    {
        bool isTaken = false;
        foreach (Literal literal in literals)
        {
            int holder = holders[literal.Variable];
            isTaken |= (holder >= firstHandOfRound) & (holder != hand);
        }

        if (isTaken)
        {
            return false;
        }

        foreach (Literal literal in literals)
        {
            holders[literal.Variable] = hand;
        }

        return true;
    }
}
