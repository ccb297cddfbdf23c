using SpColor.Basics;
using SpColor.Surveys;
using SpColor.Tests.Support;

namespace SpColor.Tests.Surveys;

internal sealed class ComplexityTests
{
    // The ensemble's values. Samples of this size scatter by about 0.0002.
    [TestCase(1.8, 0.0, 1)]
    [TestCase(2.0, 0.0163, 1)]
    [TestCase(2.05, 0.0090, 1)]
    [TestCase(2.09, 0.0027, 1)]
    [TestCase(2.05, 0.0090, 2)]
    public void ALargeSampleHasTheEnsemblesComplexity(decimal alpha, double expected, int threads)
    {
        const int Vertices = 100_000;
        using var workers = new WorkerThreads(threads);
        var graph = new SurveyGraph();
        var rng = new Rng(1);
        graph.Attach(Samples.Random(Vertices, alpha, seed: 11), workers, ref rng, CancellationToken.None);
        graph.Randomize(ref rng);
        for (int sweep = 0; sweep < 40; sweep++)
        {
            graph.Sweep();
        }

        graph.Rebuild();
        Assert.That(Complexity.Total(graph) / Vertices, Is.EqualTo(expected).Within(0.0006));
    }
}
