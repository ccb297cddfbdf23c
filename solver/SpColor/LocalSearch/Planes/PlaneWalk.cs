using SpColor.Basics;
using SpColor.LocalSearch.Focused;
using SpColor.Problems;

namespace SpColor.LocalSearch.Planes;

/// <summary>
/// Two independent <see cref="BreakWeighted"/> walks on <see cref="CountPlanes"/>, and the best assignment that they
/// met. Each stage of a flip waits for the one before, so the walks go in step and fill each other's waits.
/// </summary>
internal sealed class PlaneWalk
{
    /// <summary>A pass over all sides stops paying when a variable is in so small a share of them.</summary>
    private const int MostVariables = 500;

    /// <summary>At this length the planes of all literals take up to 64 MB.</summary>
    private const int MostVectors = 2000;

    private readonly CountPlanes first;
    private readonly CountPlanes second;
    private readonly BreakWeighted rule;
    private readonly bool[] best;

    /// <summary>Starts at random assignments.</summary>
    public PlaneWalk(Instance instance, Occurrences occurrences, ref Rng rng)
    {
        rule = new BreakWeighted(Noise.BreakBase(instance));
        var sides = new SidePlanes(instance, occurrences);
        best = new bool[instance.VariableCount];
        rng.Fill(best);
        first = new CountPlanes(sides, best);
        rng.Fill(best);
        second = new CountPlanes(sides, best);
        KeepIfBest(first);
        KeepIfBest(second);
    }

    public int BestViolated { get; private set; } = int.MaxValue;

    public ReadOnlySpan<bool> BestValues => best;

    /// <summary>The <see cref="Search.Work"/> of one flip.</summary>
    public static double FlipWork(Instance instance) =>
        40 + (0.25 * SidePlanes.VectorsFor(instance) * (instance.Shape.Size + 5));

    /// <summary>Whether it is quicker than the same walk on a <see cref="WalkState"/>.</summary>
    public static bool Suits(Instance instance) =>
        instance.MaxSize <= CountPlanes.MostLiterals
        && instance.VariableCount <= MostVariables
        && SidePlanes.VectorsFor(instance) <= MostVectors;

    /// <summary>
    /// Flips until nothing is violated, or about <paramref name="mostFlips"/> times. Returns how often.
    /// </summary>
    public int Run(int mostFlips, ref Rng rng)
    {
        Rng local = rng;
        Span<float> totals = stackalloc float[CountPlanes.MostLiterals];
        int flips = 0;
        for (; flips < mostFlips && BestViolated > 0; flips += 2)
        {
            ReadOnlySpan<Literal> ofFirst = first.DrawViolated(local.Next());
            ReadOnlySpan<Literal> ofSecond = second.DrawViolated(local.Next());
            int inFirst = Choose(first, ofFirst, local.NextFloat(), totals);
            int inSecond = Choose(second, ofSecond, local.NextFloat(), totals);
            first.Flip(inFirst);
            second.Flip(inSecond);
            if (first.ViolatedWords < BestViolated || second.ViolatedWords < BestViolated)
            {
                KeepIfBest(first);
                KeepIfBest(second);
            }
        }

        rng = local;
        return flips;
    }

    /// <summary>Sends one of the walks to a random assignment, and returns the flips that it took. The other walk goes on.</summary>
    public int RestartOne(ref Rng rng)
    {
        int flips = 0;
        for (int variable = 0; variable < best.Length; variable++)
        {
            if (rng.NextFloat() < 0.5f)
            {
                second.Flip(variable);
                flips++;
            }
        }

        KeepIfBest(second);
        return flips;
    }

    /// <summary>The variable to flip, for a <paramref name="draw"/> from 0 to 1.</summary>
    private int Choose(CountPlanes planes, ReadOnlySpan<Literal> literals, float draw, Span<float> totals)
    {
        float total = 0;
        for (int at = 0; at < literals.Length; at++)
        {
            total += rule.WeightOf(planes.Breaks(literals[at].Variable));
            totals[at] = total;
        }

        int chosen = 0;
        foreach (float totalSoFar in totals[..(literals.Length - 1)])
        {
            chosen += totalSoFar < draw * total ? 1 : 0;
        }

        return literals[chosen].Variable;
    }

    private void KeepIfBest(CountPlanes planes)
    {
        int violated = planes.CountViolated();
        if (violated < BestViolated)
        {
            BestViolated = violated;
            planes.Values.CopyTo(best);
        }
    }
}
