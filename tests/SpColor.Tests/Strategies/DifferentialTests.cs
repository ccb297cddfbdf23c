using SpColor.Tests.Support;

namespace SpColor.Tests.Strategies;

/// <summary>Every algorithm against brute force, with each model and each proof checked.</summary>
[Category("Property")]
internal sealed class DifferentialTests
{
    [Test]
    public void CompleteAlgorithmsAgreeWithBruteForce(
        [Values(Algorithm.Auto, Algorithm.Dp, Algorithm.Cdcl)] Algorithm algorithm
    )
    {
        var answers = new List<SolveResult>();
        Samples.ForAllSmall(3000, instance =>
        {
            answers.Add(Oracle.SolveChecked(instance, algorithm));
            Assert.That(
                answers[^1].Status,
                Is.EqualTo(Oracle.FewestViolated(instance) == 0 ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable)
            );
        });
        Assert.That(
            answers.CountBy(answer => (answer.Status, answer.Engine == "simplification")).Select(count => count.Value),
            Has.Exactly(4).GreaterThan(30),
            "each route should be taken often"
        );
    }

    [Test]
    public void IncompleteAlgorithmsSolveWhatIsSatisfiableAndNeverErr(
        [Values(Algorithm.Sid, Algorithm.Reinforce, Algorithm.WalkSat, Algorithm.Fms, Algorithm.Greedy)]
            Algorithm algorithm
    ) => Samples.ForAllSmall(1000, instance =>
        {
            bool isSatisfiable = Oracle.FewestViolated(instance) == 0;
            using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(isSatisfiable ? 60_000 : 2));
            SolveStatus status = Oracle.SolveChecked(instance, algorithm, cancellation: stop.Token).Status;
            Assert.That(
                status,
                !isSatisfiable ? Is.Not.EqualTo(SolveStatus.Satisfiable)
                    : algorithm == Algorithm.Greedy ? Is.Not.EqualTo(SolveStatus.Unsatisfiable)
                    : Is.EqualTo(SolveStatus.Satisfiable)
            );
        });
}
