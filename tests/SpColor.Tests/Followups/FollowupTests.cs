using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Followups;

/// <summary>Cores, starts and several solutions on small instances under every mix of rules, against brute force.</summary>
[Category("Property")]
internal sealed class FollowupTests
{
    private const int Cases = 2000;

    /// <summary>As many as the largest puzzle has vertices, and more than any list names.</summary>
    private const int EnoughColors = 6;

    [Test]
    public void ACoreHasNoSolutionAndNeedsAllItsParts()
    {
        int cores = 0;
        foreach (Puzzle puzzle in Puzzles(5 * Cases))
        {
            bool seeksFewest = puzzle.Colors is not null && puzzle.Seed % 3 == 0;
            SolveResult result = puzzle.Solve(findsCore: true, seeksFewest: seeksFewest);
            Assert.That(result.Core is null, Is.EqualTo(result.Status == SolveStatus.Satisfiable), $"{puzzle.Seed}");
            if (result.Core is not { } core || result.Statistics.ColorsUsed == 1)
            {
                continue;
            }

            cores++;
            Puzzle rest = puzzle with
            {
                Kept = [.. core.Constraints],
                Allowed = core.Allowed.ToDictionary(),
                Colors = result.Statistics.ColorsUsed - 1 ?? (seeksFewest ? EnoughColors : puzzle.Colors),
            };
            IEnumerable<Puzzle> smaller = core
                .Constraints.Select(left => rest with { Kept = [.. rest.Kept.Except([left])] })
                .Concat(
                    core.Allowed.Select(left => rest with { Allowed = core.Allowed.Except([left]).ToDictionary() })
                );
            Assert.That(
                (rest.Solutions().Any(), core.IsMinimal, smaller.All(each => each.Solutions().Any())),
                Is.EqualTo((false, true, true)),
                $"{puzzle.Seed}"
            );
        }

        Assert.That(cores, Is.GreaterThan(2000));
    }

    [Test]
    public void AllSolutionsAreThoseOfBruteForceUpToRenaming()
    {
        foreach (Puzzle puzzle in Puzzles())
        {
            SolveResult result = puzzle.Solve(solutions: 10_000);
            int[][] found =
            [
                .. result.Colorings.Select(Puzzle.FromColors).Concat(result.Models.Select(Weighted.NumbersOf)),
            ];
            Assert.That(result.HasAllSolutions, $"{puzzle.Seed}");
            Assert.That(
                found.Select(puzzle.NameOfClass).Order(),
                Is.EqualTo(puzzle.Solutions().Select(puzzle.NameOfClass).Distinct().Order()),
                $"{puzzle.Seed}"
            );
        }
    }

    [Test]
    public void AStartChangesAsLittleAsCanBe()
    {
        foreach (Puzzle puzzle in Puzzles())
        {
            int[] start = puzzle.RandomValues();
            int? fewest = puzzle.Solutions().Min(solution => (int?)Changes(solution, start));
            SolveResult result = puzzle.Solve(start: start);
            Assert.That(
                ValuesOf(result) is { } values ? Changes(values, start) : (int?)null,
                Is.EqualTo(fewest),
                $"{puzzle.Seed}"
            );
        }
    }

    [Test]
    public void AStartChangesNoOptimum([Values] bool seeksFewest)
    {
        foreach (Puzzle puzzle in Puzzles().Where(puzzle => !seeksFewest || puzzle.Colors is not null).Take(Cases / 3))
        {
            SolveResult plain = puzzle.Solve(minimizes: !seeksFewest, seeksFewest: seeksFewest);
            int[]? optimum = ValuesOf(plain);
            foreach (int[] start in new[] { puzzle.RandomValues(), optimum }.OfType<int[]>())
            {
                SolveResult result = puzzle.Solve(minimizes: !seeksFewest, seeksFewest: seeksFewest, start: start);
                Assert.That(
                    (result.Status, result.Statistics.BestCost, result.Statistics.ColorsUsed),
                    Is.EqualTo((plain.Status, plain.Statistics.BestCost, plain.Statistics.ColorsUsed)),
                    $"{puzzle.Seed}"
                );
                Assert.That(start != optimum || Changes(ValuesOf(result)!, start) == 0, $"{puzzle.Seed}");
            }
        }
    }

    /// <summary>A plain solve does not count its set-up, so that of the further ones is left out too.</summary>
    [Test]
    public void TwentySolutionsTakeAtMostThirtyTimesTheSearchForOne()
    {
        Instance instance = InstanceReader.ReadFile(Checkout.PathOf("instances", "hard-5000.hcnf.gz"));
        SolveResult result = Budget.Solver().Solve(instance, new SolverOptions { Solutions = 20 });
        Assert.That(result.Models, Has.Count.EqualTo(20));
        Assert.That(
            result.Statistics.Engines.Where(engine => engine.Name != "solutions").Sum(engine => engine.Work),
            Is.LessThan(30 * Budget.Solver().Solve(instance).Statistics.Work)
        );
    }

    [Test]
    public void FurtherSolvesReportProgress()
    {
        using var stop = new CancellationTokenSource();
        var options = new SolverOptions
        {
            Solutions = int.MaxValue,
            OnProgress = progress => stop.CancelAfter(progress.Activity == "solutions" ? 0 : Timeout.Infinite),
            Work = 20_000_000_000,
        };
        Budget.Solver().Solve(new InstanceBuilder(60).AddClause(1).Build(), options, stop.Token);
        Assert.That(stop.IsCancellationRequested);
    }

    private static int Changes(int[] values, int[] start) => values.Zip(start).Count(pair => pair.First != pair.Second);

    private static int[]? ValuesOf(SolveResult result) =>
        result.Colors is { } colors ? Puzzle.FromColors(colors)
        : result.Values is { } values ? Weighted.NumbersOf(values)
        : null;

    private static IEnumerable<Puzzle> Puzzles(int count = Cases) => Enumerable.Range(0, count).Select(Puzzle.Of);

    /// <summary>Values count from 0, and true is 1.</summary>
    private sealed record Puzzle(int Seed, Instance Instance, int? Colors, bool Strong, int Distance)
    {
        public int[] Kept { get; init; } = [.. Enumerable.Range(0, Instance.ConstraintCount)];

        public Dictionary<int, IReadOnlyList<int>>? Allowed { get; init; }

        public static int[] FromColors(IReadOnlyList<int> colors) => [.. colors.Select(color => color - 1)];

        public static Puzzle Of(int seed)
        {
            var rng = new Rng((ulong)seed);
            int count = 1 + rng.Below(6);
            int? colors = rng.Below(3) == 0 ? null : 1 + rng.Below(4);
            (bool strong, bool isFar) = (
                colors is not null && rng.Below(4) == 0,
                colors is not null && rng.Below(5) == 0
            );
            int longest = isFar && !strong ? 2 : 3;
            bool hasClauses = colors is null && rng.NextBool();
            var builder = new InstanceBuilder(count);
            for (int left = rng.Below(hasClauses ? 25 : 11); left > 0; left--)
            {
                int[] variables = [.. Enumerable.Range(1, count)];
                rng.Shuffle(variables.AsSpan());
                int size = Math.Min(count, rng.Below(25) == 0 ? 1 : 2 + rng.Below(longest - 1));
                int[] literals =
                [
                    .. variables[..size].Select(variable => colors is null && rng.NextBool() ? -variable : variable),
                ];
                _ = hasClauses ? builder.AddClause(literals) : builder.AddEdge(literals);
            }

            bool hasLists = colors is not null && rng.Below(3) == 0;
            IReadOnlyList<int> ListOf(int _) => [.. Enumerable.Range(1, 4).Where(_ => rng.Below(5) < 3)];
            return new Puzzle(seed, builder.Build(), colors, strong, isFar ? 2 : 1)
            {
                Allowed = hasLists
                    ? Enumerable.Range(1, count).Where(_ => rng.NextBool()).ToDictionary(vertex => vertex, ListOf)
                    : null,
            };
        }

        public int[] RandomValues()
        {
            var rng = new Rng((ulong)Seed + 99);
            return [.. Enumerable.Range(0, Instance.VariableCount).Select(_ => rng.Below(Colors ?? 2))];
        }

        public SolveResult Solve(
            bool findsCore = false,
            bool seeksFewest = false,
            bool minimizes = false,
            int? solutions = null,
            int[]? start = null
        ) =>
            Budget
                .Solver()
                .Solve(
                    Instance,
                    new SolverOptions
                    {
                        Colors = seeksFewest ? null : Colors,
                        FewestColors = seeksFewest,
                        Minimize = minimizes,
                        Strong = Strong,
                        Distance = Distance,
                        Allowed = Allowed,
                        FindsCore = findsCore,
                        Solutions = solutions,
                        Start = start
                            ?.Index()
                            .ToDictionary(
                                each => each.Index + 1,
                                each => Colors is null ? 2 - each.Item : each.Item + 1
                            ),
                    }
                );

        public IEnumerable<int[]> Solutions()
        {
            int[][] rows = [.. Kept.Select(at => Instance.LiteralsOf(at).ToArray())];
            bool Meet(int first, int second) => rows.Any(row => row.Contains(first) && row.Contains(second));
            int[] all = [.. Enumerable.Range(1, Instance.VariableCount)];
            (int, int)[] apart =
            [
                .. from first in all
                from second in all
                where first < second && (Strong || Distance == 2)
                where
                    Meet(first, second)
                    || (Distance == 2 && all.Any(other => Meet(first, other) && Meet(other, second)))
                select (first - 1, second - 1),
            ];
            bool Holds(int constraint, int[] row, int[] values)
            {
                int[] seen = Array.ConvertAll(row, literal =>
                    literal > 0 ? values[literal - 1] : 1 - values[-literal - 1]
                );
                return Strong || (Instance.IsEdge(constraint) ? seen.Any(value => value != seen[0]) : seen.Contains(1));
            }

            return Weighted
                .AllValues(Instance.VariableCount, Colors ?? 2)
                .Where(values => apart.All(pair => values[pair.Item1] != values[pair.Item2]))
                .Where(values => (Allowed ?? []).All(list => list.Value.Contains(values[list.Key - 1] + 1)))
                .Where(values => Kept.Zip(rows).All(kept => Holds(kept.First, kept.Second, values)));
        }

        /// <summary>Equal just for solutions that differ by renaming colors which the same lists have.</summary>
        public string NameOfClass(int[] values)
        {
            string ListsWith(int value) =>
                string.Concat((Allowed ?? []).Select(list => list.Value.Contains(value + 1) ? 'y' : 'n'));
            bool hasColors = Colors is not null || Instance is { HasColorSymmetry: true, ConstraintCount: > 0 };
            return string.Join(
                ' ',
                values.Select(value => hasColors ? $"{Array.IndexOf(values, value)}{ListsWith(value)}" : $"{value}")
            );
        }
    }
}
