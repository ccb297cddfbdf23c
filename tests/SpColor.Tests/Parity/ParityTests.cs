using System.Numerics;
using SpColor.Basics;
using SpColor.Parity;
using SpColor.Problems;
using SpColor.Tests.Support;

namespace SpColor.Tests.Parity;

[Category("Property")]
internal sealed class ParityTests
{
    [Test]
    [Category("Vector")]
    public void EliminationAgreesWithAPlainOne([Values(3, 4, 9)] int size, [Values(12, 150, 700)] int variables)
    {
        HashSet<bool> answers = [];
        for (int seed = 0; seed < 12; seed++)
        {
            ParityRow[] rows = RandomRows(variables, variables * (70 + (5 * seed)) / 100, size, seed);
            ParitySystem system = SystemOf(rows, variables);
            Assert.That(system.Eliminate().ToArray(), Has.All.Positive);
            bool isSolvable = IsSolvable(rows);
            answers.Add(isSolvable);
            Assert.That(system.Contradiction is null, Is.EqualTo(isSolvable));
            bool[] model = system.Model;
            Assert.That(
                isSolvable ? rows.All(row => row.HoldsIn(model)) : ParityRow.AreContradictory(system.Contradiction!)
            );
        }

        Assert.That(answers, Has.Count.EqualTo(2));
    }

    [Test]
    public void OnlyRowsThatCancelAreAContradiction()
    {
        ParityRow[] cycle = [new([0, 1], true), new([1, 2], true), new([2, 0], true)];
        Assert.That(ParityRow.AreContradictory(cycle));
        Assert.That(ParityRow.AreContradictory(cycle[..1]), Is.False);
        Assert.That(ParityRow.AreContradictory([.. cycle, .. cycle]), Is.False);
    }

    [Test]
    public void SmallFormulasAndNearMissesAgreeWithBruteForce([Values(0, 1)] int clausesLeftOut)
    {
        List<string?> deciders = [];
        for (int seed = 0; seed < 150; seed++)
        {
            Instance formula = AsCnf(RandomRows(10, 7 + (seed % 5), 3 + (seed % 3), seed), 10, clausesLeftOut);
            SolveResult result = Budget.Solver().Solve(formula);
            SolveStatus right =
                Oracle.FewestViolated(formula) == 0 ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable;
            Assert.That(result.Status, Is.EqualTo(right));
            Assert.That(Oracle.SolveChecked(formula, Algorithm.Auto).Status, Is.EqualTo(right));
            deciders.Add(result.Statistics.Prover ?? result.Statistics.Finder);
        }

        Assert.That(deciders, Has.Some.EqualTo(clausesLeftOut == 0 ? "parity" : "walk"));
        Assert.That(clausesLeftOut > 0 || deciders.All(name => name is "parity" or "simplification"));
    }

    [TestCase(3, 88, SolveStatus.Satisfiable)]
    [TestCase(3, 95, SolveStatus.Unsatisfiable)]
    [TestCase(4, 95, SolveStatus.Satisfiable)]
    [TestCase(4, 102, SolveStatus.Unsatisfiable)]
    public void RandomXorsatIsDecidedAtOnce(int size, int percent, SolveStatus right) =>
        Assert.That(
            Budget.Solver(work: 100_000_000).Solve(AsCnf(RandomRows(5000, 50 * percent, size, seed: 1), 5000)).Status,
            Is.EqualTo(right)
        );

    [Test]
    public void ShortRowsWithinLongOnesStillLeaveOnlyParity([Values(1, 2)] int shortSize)
    {
        ParityRow[] rows = RandomRows(400, 330, 5, seed: 1);
        IEnumerable<ParityRow> inside = rows.Take(40).Select(row => new ParityRow(row.Variables[..shortSize], true));
        ParityRow[] all = [.. rows, .. inside];
        SolveResult result = Budget.Solver(work: 30_000_000).Solve(AsCnf(all, 400));
        Assert.That(result.Status, Is.EqualTo(IsSolvable(all) ? SolveStatus.Satisfiable : SolveStatus.Unsatisfiable));
    }

    [Test]
    public void ManyRedundantRowsCostLittle([Values(3, 4)] int size, [Values] bool hasFalseRow)
    {
        long WorkFor(int variables)
        {
            ParityRow[] rows = Array.ConvertAll(RandomRows(variables, 20 * variables, size, seed: 1), row =>
                row with
                {
                    IsOdd = false,
                }
            );
            rows[^1] = rows[^1] with { IsOdd = hasFalseRow };
            ParitySystem system = SystemOf(rows, variables);
            long work = system.Eliminate().Sum();
            Assert.That(hasFalseRow ? ParityRow.AreContradictory(system.Contradiction!) : system.Contradiction is null);
            return work;
        }

        Assert.That(WorkFor(3000), Is.LessThan(20 * WorkFor(300)));
    }

    [Test]
    public void WithAProofItRefutesNothingAndSaysSo()
    {
        var warnings = new List<string>();
        var options = new SolverOptions
        {
            Proof = Stream.Null,
            OnWarning = warnings.Add,
            Work = 30_000_000,
        };
        SolveResult result = Budget.Solver().Solve(AsCnf(RandomRows(1000, 980, 3, seed: 1), 1000), options);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Unknown));
        Assert.That(warnings, Has.One.Contains("proof"));
    }

    [Test]
    [NonParallelizable]
    public void EliminationAllocatesNothing()
    {
        using IEnumerator<long> steps = SystemOf(RandomRows(2000, 1950, 5, seed: 1), 2000).Eliminate().GetEnumerator();
        void Steps()
        {
            for (int step = 0; step < 100; step++)
            {
                steps.MoveNext();
            }
        }

        Steps();
        Assert.That(Oracle.BytesAllocatedBy(Steps), Is.Zero);
        Assert.That(steps.MoveNext());
    }

    private static ParitySystem SystemOf(ParityRow[] rows, int variables)
    {
        var order = new Triangulation(rows, variables);
        Assert.That(order.Arrange().ToArray(), Has.All.Positive);
        return new(rows, variables, order);
    }

    private static ParityRow[] RandomRows(int variables, int count, int size, int seed)
    {
        var rng = new Rng((ulong)seed);
        var rows = new ParityRow[count];
        for (int row = 0; row < count; row++)
        {
            HashSet<int> members = [];
            while (members.Count < size)
            {
                members.Add(rng.Below(variables));
            }

            rows[row] = new ParityRow([.. members], rng.NextBool());
        }

        return rows;
    }

    private static Instance AsCnf(ParityRow[] rows, int variables, int clausesLeftOut = 0)
    {
        IEnumerable<Literal[]> clauses =
            from row in rows
            from ruledOut in Enumerable.Range(0, 1 << row.Variables.Length)
            where int.IsOddInteger(int.PopCount(ruledOut)) != row.IsOdd
            select row
                .Variables.Select((variable, place) => Literal.Of(variable, (ruledOut >> place) % 2 == 0))
                .ToArray();
        var builder = new InstanceBuilder(variables);
        foreach (Literal[] clause in clauses.SkipLast(clausesLeftOut))
        {
            builder.Add(ConstraintKind.Clause, clause);
        }

        return builder.Build();
    }

    /// <summary>Each row is a number, whose lowest bit is its right side.</summary>
    private static bool IsSolvable(ParityRow[] rows)
    {
        var byLength = new Dictionary<long, BigInteger>();
        foreach ((int[] variables, bool isOdd) in rows)
        {
            BigInteger row = variables.Aggregate(new BigInteger(isOdd ? 1 : 0), (bits, at) =>
                bits | (BigInteger.One << (at + 1))
            );
            while (!row.IsZero && !byLength.TryAdd(row.GetBitLength(), row))
            {
                row ^= byLength[row.GetBitLength()];
            }
        }

        return !byLength.ContainsKey(1);
    }
}
