using SpColor.Basics;
using SpColor.Coloring.Encodings;
using SpColor.Harness.Checking;
using SpColor.Problems;
using SpColor.Tests.Support;

namespace SpColor.Tests.Coloring;

/// <summary>Colorings that arrive as CNF.</summary>
[Category("Property")]
internal sealed class EncodingTests
{
    [Test]
    public void ADisguisedColoringIsRecognizedAndDecidedAsByClauseLearning()
    {
        var engines = new HashSet<string?>();
        for (int seed = 0; seed < 600; seed++)
        {
            Instance formula = Disguise(Clauses(seed, units: 0), seed);
            Assert.That(
                DirectEncoding.Find(formula, CancellationToken.None)?.ColorCount,
                Is.EqualTo(3 + (seed % 3)),
                $"seed {seed}"
            );
            engines.Add(AssertDecided(formula, seed));
            engines.Add(AssertDecided(Disguise(Clauses(seed, units: 1 + (seed % 9)), seed), seed));
        }

        Assert.That(engines, Is.SupersetOf(["greedy", "clique"]));
    }

    [Test]
    public void ANearMissIsNeverTakenForAColoring()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var rng = new Rng((ulong)seed);
            List<int[]> clauses = Clauses(seed, units: seed % 2);
            int at = rng.Below(clauses.Count);
            int other = -Math.Abs(clauses[rng.Below(clauses.Count)][0]);
            int[] clause = clauses[at];
            clauses[at] = (seed / 3 % 6) switch
            {
                0 => clauses[0],
                1 => [-clause[0], .. clause[1..]],
                2 => [other, .. clause[1..]],
                3 => [other, .. clause],
                4 => [-clause[0], .. clause],
                _ => clause[1..],
            };
            AssertDecided(Disguise(clauses, seed), seed);
        }
    }

    [Test]
    public void ThePigeonholeFormulaIsRefutedByItsClique() =>
        Assert.That(
            AssertRefuted(Disguise(Spell(ColorEncoding.Build(Graphs.Clique(13), 12)), 1), Budget.Solver(10_000_000)),
            Is.EqualTo("clique")
        );

    [Test]
    public void UnitsThatFixColorsStillLeaveAProof()
    {
        List<int[]> clauses = [.. Spell(ColorEncoding.Build(Graphs.Mycielski(5), 4)), [1], [6], [-11]];
        Assert.That(DirectEncoding.Find(Disguise(clauses, 1), CancellationToken.None)?.Whole.Lists, Is.Not.Null);
        Assert.That(AssertRefuted(Disguise(clauses, 1), Budget.Solver()), Is.EqualTo("cdcl"));
    }

    [Test]
    public void AnotherFormulaCostsAlmostNoMemory()
    {
        Instance formula = new RandomEnsemble(EnsembleKind.Sat).Generate(10_000, 4, 1);
        Assert.That(
            Oracle.BytesAllocatedBy(() => DirectEncoding.Find(formula, CancellationToken.None)),
            Is.LessThan(21_000)
        );
    }

    private static List<int[]> Spell(Instance formula) =>
        [.. Enumerable.Range(0, formula.ConstraintCount).Select(clause => formula.LiteralsOf(clause).ToArray())];

    private static List<int[]> Clauses(int seed, int units)
    {
        var rng = new Rng((ulong)seed);
        int colors = 3 + (seed % 3);
        int vertices = 4 + rng.Below(10);
        Instance graph =
            seed % 4 == 0
                ? Samples.Random(vertices, 3 + rng.Below(20), (ulong)seed)
                : Graphs.Random(vertices, rng.NextDouble(), seed);
        List<int[]> clauses = Spell(ColorEncoding.Build(graph, colors));
        foreach (int[] choices in clauses.Take(seed % 5 < 2 ? vertices : 0).ToArray())
        {
            clauses.AddRange(
                choices.SelectMany((first, place) => choices[..place].Select(second => new[] { -first, -second }))
            );
        }

        clauses.AddRange(
            Enumerable
                .Range(0, units)
                .Select(_ => new[] { (1 + rng.Below(vertices * colors)) * (rng.Below(3) == 0 ? 1 : -1) })
        );
        return clauses;
    }

    private static Instance Disguise(List<int[]> clauses, int seed)
    {
        var rng = new Rng((ulong)seed);
        int count = 2 + clauses.SelectMany(clause => clause).Max(Math.Abs);
        int[] names = [.. Enumerable.Range(1, count).Select(variable => rng.NextBool() ? variable : -variable)];
        rng.Shuffle(names.AsSpan());
        int[][] renamed =
        [
            .. clauses.Select(clause =>
                Array.ConvertAll(clause, literal => Math.Sign(literal) * names[Math.Abs(literal) - 1])
            ),
        ];
        rng.Shuffle(renamed.AsSpan());
        Array.ForEach(renamed, clause => rng.Shuffle(clause.AsSpan()));
        return renamed.Aggregate(new InstanceBuilder(count), (builder, clause) => builder.AddClause(clause)).Build();
    }

    private static string? AssertDecided(Instance formula, int seed)
    {
        if (
            Budget.Solver().Solve(formula, new SolverOptions { Algorithm = Algorithm.Cdcl }).Status
            == SolveStatus.Unsatisfiable
        )
        {
            return AssertRefuted(formula, Budget.Solver());
        }

        SolveResult result = Budget.Solver().Solve(formula);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Satisfiable), $"seed {seed}");
        Assert.That(formula.CountViolated(result.Values!), Is.Zero);
        return result.Engine;
    }

    private static string? AssertRefuted(Instance formula, Solver solver)
    {
        using var proof = new MemoryStream();
        SolveResult result = solver.Solve(formula, new SolverOptions { Proof = proof });
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Unsatisfiable));
        Assert.That(ProofChecker.Check(formula, new MemoryStream(proof.ToArray()), "proof"), Is.Positive);
        return result.Engine;
    }
}
