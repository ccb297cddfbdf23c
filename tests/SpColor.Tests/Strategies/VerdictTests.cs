using SpColor.Coloring.Rules;
using SpColor.Search;
using SpColor.Strategies;

namespace SpColor.Tests.Strategies;

/// <summary>No claim of an engine reaches a result unless the instance as read bears it out.</summary>
internal sealed class VerdictTests
{
    private static readonly Instance Triangle = new InstanceBuilder(3)
        .AddEdge(1, 2)
        .AddEdge(2, 3)
        .AddEdge(1, 3)
        .Build();

    private static readonly Dictionary<string, SolverOptions> Objectives = new()
    {
        ["solve"] = new() { Colors = 3 },
        ["two colors"] = new() { Colors = 2 },
        ["minimize"] = new() { Colors = 3, Minimize = true },
        ["fewest"] = new() { FewestColors = true },
    };

    [TestCase("solve", 0, 0, "0 1 2", SolveStatus.Satisfiable)]
    [TestCase("solve", 1, 0, "0 1 1", SolveStatus.Unknown)]
    [TestCase("two colors", 1, 1, "0 1 1", SolveStatus.Unsatisfiable)]
    [TestCase("minimize", 1, 0, "0 1 1", SolveStatus.Unknown)]
    [TestCase("minimize", 0, 0, "0 1 2", SolveStatus.Optimal)]
    [TestCase("fewest", 3, 2, "0 1 2", SolveStatus.Satisfiable)]
    [TestCase("fewest", 3, 3, "0 1 2", SolveStatus.Optimal)]
    public void TrueClaimsGiveTheirStatus(
        string objective,
        int cost,
        int lowerBound,
        string colors,
        SolveStatus status
    ) => Assert.That(Judge(objective, cost, lowerBound, colors).Status, Is.EqualTo(status));

    [TestCase("solve", 0, 0, "0 1 1", Description = "a false solution")]
    [TestCase("solve", 1, 1, "0 1 2", Description = "a false refutation")]
    [TestCase("solve", 0, 0, "0 1 -1", Description = "no color")]
    [TestCase("two colors", 0, 0, "0 1 2", Description = "a color too many")]
    [TestCase("minimize", 1, 0, "0 0 0", Description = "a count too low")]
    [TestCase("minimize", 2, 0, "0 1 1", Description = "a count too high")]
    [TestCase("minimize", 1, 2, "0 1 1", Description = "a bound above the count")]
    [TestCase("fewest", 2, 2, "0 1 1", Description = "an improper coloring")]
    [TestCase("fewest", 2, 2, "0 1 2", Description = "too few colors claimed")]
    [TestCase("fewest", 3, 4, "0 1 2", Description = "a bound above the colors")]
    public void FalseClaimsAreCaught(string objective, int cost, int lowerBound, string colors) =>
        Assert.That(() => Judge(objective, cost, lowerBound, colors), Throws.InvalidOperationException);

    [TestCase(true, 1, 3, "0 0 1", Description = "two alike in a strong edge")]
    [TestCase(false, 2, 3, "0 1 0", Description = "two alike at distance 2")]
    [TestCase(false, 1, 2, "0 1 2", Description = "a color that is not allowed")]
    public void ABrokenRuleIsCaught(bool strong, int distance, int allowedToLast, string colors)
    {
        Instance graph = strong
            ? new InstanceBuilder(3).AddEdge(1, 2, 3).Build()
            : new InstanceBuilder(3).AddEdge(1, 2).AddEdge(2, 3).Build();
        var allowed = new Dictionary<int, IReadOnlyList<int>> { [3] = [.. Enumerable.Range(1, allowedToLast)] };
        var options = new SolverOptions
        {
            Colors = 3,
            Strong = strong,
            Distance = distance,
            Allowed = allowed,
        };
        var assignment = Assignment.OfColors(
            Array.ConvertAll(colors.Split(' '), int.Parse),
            new ColorRules(graph, options)
        );
        Assert.That(() => Verdict.Of(graph, options, new Bounds(0), assignment), Throws.InvalidOperationException);
    }

    private static Verdict Judge(string objective, int cost, int lowerBound, string colors) =>
        Verdict.Of(
            Triangle,
            Objectives[objective],
            new Bounds(cost, lowerBound),
            Assignment.OfColors(
                Array.ConvertAll(colors.Split(' '), int.Parse),
                new ColorRules(Triangle, Objectives[objective])
            )
        );
}
