using SpColor.Coloring.Sets;
using SpColor.Search;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Colors a dense graph by taking out one large independent set after another. That finds planted classes, which are
/// much larger than any that a walk over whole colorings meets. Each round searches twice as long as the one before, and
/// keeps the classes on which it cannot improve.
/// </summary>
internal sealed class ExtractionEngine(Part part, Goal<int> goal, SearchThread thread) : Engine<int>("extraction", goal)
{
    private const int FirstSteps = 100;
    private const int MostSteps = 1_000_000_000;

    private readonly int[] colors = new int[part.Vertices.Length];

    // 1 for the vertices that are in no class yet.
    private readonly int[] isLeft = new int[part.Vertices.Length];
    private int largest;
    private int coveredVertices;
    private int roundsWithoutGain;
    private bool hasPlantedClass;

    public override string Activity => $"extraction, classes of up to {largest} vertices";

    /// <summary>Whether it has found a class that chance would not give, and its rounds still gain.</summary>
    public override bool IsPromising => hasPlantedClass && roundsWithoutGain < 2;

    /// <summary>A step takes two microseconds at that size. In a sparser graph, large classes are too hard to find.</summary>
    public static bool Suits(Part part) =>
        part.Lists is null && part.Vertices.Length <= 4096 && part.Graph.Density >= 0.15;

    public override IEnumerable<long> Search()
    {
        var walk = new IndependentSetWalk(BitMatrix.Of(part.Graph));
        yield return Work.Pass(part.Graph.Edges);
        List<int[]> classes = [];
        for (long steps = FirstSteps; ; steps = Math.Min(2 * steps, MostSteps))
        {
            List<int[]> earlier = classes;
            classes = [];
            Array.Fill(isLeft, 1);
            int coveredBefore = coveredVertices;
            coveredVertices = 0;
            while (coveredVertices < colors.Length && classes.Count < part.ColorCount)
            {
                int[] known = LargestLeft(earlier);
                walk.Restart(isLeft);
                bool seeksRecord = classes.Count == 0;
                for (
                    long left = steps;
                    left > 0 && (seeksRecord || Math.Max(known.Length, walk.BestWeight) < largest);

                )
                {
                    long slice = Math.Min(left, 1 + (Work.Slice / 4 / walk.StepWork));
                    Advance(walk, slice);
                    left -= slice;
                    yield return slice * walk.StepWork;
                }

                Take(walk.BestWeight > known.Length ? [.. walk.Best] : known, classes);
                yield return 4L * colors.Length;
            }

            roundsWithoutGain = coveredVertices > coveredBefore ? 0 : roundsWithoutGain + 1;
            thread.Monitor.Trace(
                $"extraction: {part.ColorCount} classes of up to {largest} cover {coveredVertices} vertices"
            );
            if (coveredVertices == colors.Length)
            {
                Offer(0, colors);
                yield break;
            }
        }
    }

    private void Advance(IndependentSetWalk walk, long steps)
    {
        for (long step = 0; step < steps; step++)
        {
            walk.Step(ref thread.Rng);
        }

        thread.Monitor.CountFlips(steps);
    }

    private int[] LargestLeft(List<int[]> classes)
    {
        int[] members = classes.MaxBy(members => members.Sum(vertex => isLeft[vertex])) ?? [];
        return Array.FindAll(members, vertex => isLeft[vertex] > 0);
    }

    private void Take(int[] members, List<int[]> classes)
    {
        foreach (int vertex in members)
        {
            (colors[vertex], isLeft[vertex]) = (classes.Count, 0);
        }

        classes.Add(members);
        coveredVertices += members.Length;
        if (members.Length > largest)
        {
            (largest, roundsWithoutGain) = (members.Length, 0);
            hasPlantedClass = LogExpectedSets(largest) < 0 && largest * part.ColorCount >= colors.Length;
        }
    }

    /// <summary>Of the independent sets of that size in a random graph that is as large and as dense.</summary>
    private double LogExpectedSets(int size) =>
        Enumerable
            .Range(0, size)
            .Sum(taken =>
                Math.Log((colors.Length - taken) / (taken + 1.0)) + (taken * Math.Log(1 - part.Graph.Density))
            );
}
