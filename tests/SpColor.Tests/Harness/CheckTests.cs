using System.Text;
using SpColor.Basics;
using SpColor.Harness.Checking;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

internal sealed class CheckTests : ShellTest
{
    private const string AllFourClauses = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

    [TestCase("s SATISFIABLE\nv 1 -2 3 4 0\n")]
    [TestCase("banner\r\nv 1\r\nc x\r\nv -2 0\r\ns SATISFIABLE\r\n")]
    [TestCase("s SATISFIABLE\nv 1 -2 3 4 ")]
    [TestCase("o 0\ns OPTIMUM FOUND\nv 0100\n")]
    [TestCase("o 3\no 1\ns SATISFIABLE\nv 1110\n")]
    [TestCase("o 0\ns OPTIMUM FOUND\nv 0 1 0 0\n")]
    [TestCase("s SATISFIABLE\nv 1 1\nv 10\no 1\n")]
    [TestCase("s SATISFIABLE\nv 1 -2 3 4 0\nv -1 2 0\n")]
    public void AcceptsAModel(string output) => Assert.That(Check(output).Output, Does.StartWith("verified"));

    [TestCase("s SATISFIABLE\nv 1 2 3 4 0\n", "the first is number 1")]
    [TestCase("s SATISFIABLE\nv 1 0\n", "unsatisfied")]
    [TestCase("s SATISFIABLE\nv 1 -2 3\n", "does not end in 0")]
    [TestCase("s SATISFIABLE\nv 1 -1 2 0\n", "out:2: variable 1 is given both")]
    [TestCase("s SATISFIABLE\nv 1 -2 9 0\n", "'9' is no literal")]
    [TestCase("s SATISFIABLE\ns UNKNOWN\n", "second s line")]
    [TestCase("s MAYBE\n", "unknown status")]
    [TestCase("s UNSATISFIABLE\n", "pass --proof")]
    [TestCase("s UNKNOWN\n", "no answer")]
    [TestCase("o 0\ns OPTIMUM FOUND\nv 1 2 3 4 0\n", "violates 1 constraints, but")]
    [TestCase("o 0\ns SATISFIABLE\nv 1110\n", "unsatisfied")]
    [TestCase("o 2\ns SATISFIABLE\nv 0001\n", "violates 1 constraints, but")]
    [TestCase("o 1\ns SATISFIABLE\nv 111\n", "nor a 0 or 1 for each")]
    [TestCase("s SATISFIABLE\nv 1 2 3 4 0\nv 1 -2 0\n", "a model that is no solution")]
    [TestCase("s SATISFIABLE\nv 1 -2 0\nv 1 2 3 4 0\n", "unsatisfied")]
    [TestCase("", "no s line")]
    public void RefusesAnythingElse(string output, string message)
    {
        ShellResult result = Check(output);
        Assert.That(
            (result.ExitCode, result.Error.Contains(message, StringComparison.Ordinal)),
            Is.EqualTo((1, true)),
            result.Error
        );
    }

    [TestCase("1 0\n0\n")]
    [TestCase("c x\n1 0\nd 2 1 0\nd 7 8 0\n0\n")]
    [TestCase("3 0\n-3 1 0\n0\n")]
    [TestCase("a\u0002\0a\0")]
    [TestCase("d\u0020\u0022\0a\u0003\0a\0")]
    public void AcceptsAProof(string proof) => Assert.That(CheckProof(AllFourClauses, proof), Is.Positive);

    [TestCase(AllFourClauses, "0\n", "proof:1: the lemma does not follow")]
    [TestCase(AllFourClauses, "", "ends before")]
    [TestCase(AllFourClauses, "d 1 2 0\n1 0\n0\n", "proof:2: the lemma does not follow")]
    [TestCase(AllFourClauses, "a\u0002\u0004", "ends before")]
    [TestCase(AllFourClauses, "d\u0002\u0004\0a\u0002\0", "proof: step 2: the lemma does not follow")]
    [TestCase(AllFourClauses, "a\u0002\0x", "expected 'a' or 'd'")]
    [TestCase("p cnf 1 1\n1 0\n", "d 1 0\n-1 0\n0\n", "proof:2: the lemma does not follow")]
    [TestCase("p hcnf 3 1\n1 2 3 0\n", "1 0\n-1 0\n0\n", "does not follow")]
    public void RefusesAFalseProof(string instance, string proof, string message) =>
        Assert.That(
            () => CheckProof(instance, proof),
            Throws.TypeOf<WrongAnswerException>().With.Message.Contains(message)
        );

    [Test]
    public void AcceptsTheBinaryProofOfCadical()
    {
        Assume.That(Run("command -v cadical").ExitCode, Is.Zero, "cadical is not installed");
        const string Instance = "\"$CHECKOUT/instances/dense-120.hcnf\"";
        Assert.That(
            Run(
                $"spcolor-harness convert {Instance} -o f; cadical f p > out; spcolor-harness check f out --proof p",
                0
            ).Output,
            Does.StartWith("verified")
        );
    }

    [Test]
    public void NoRandomProofRefutesASatisfiableInstance() => Samples.ForAllSmall(300, instance =>
        {
            var rng = new Rng((ulong)instance.LiteralCount);
            var clauses = new ClauseDatabase();
            ProofChecker.Encode(instance, clauses);
            for (int step = 0; step < 100; step++)
            {
                List<int> lemma =
                [
                    .. Enumerable.Range(0, rng.Below(3)).Select(_ => rng.Below(2 * instance.VariableCount)),
                ];
                if (clauses.Admits(lemma))
                {
                    clauses.Add(lemma);
                }
            }

            Assert.That(!clauses.IsRefuted || Oracle.FewestViolated(instance) > 0);
        });

    private static long CheckProof(string instance, string proof) =>
        ProofChecker.Check(Samples.Parse(instance), new MemoryStream(Encoding.UTF8.GetBytes(proof)), "proof");

    private ShellResult Check(string output)
    {
        Write("out", output);
        return Run("echo p hcnf 4 1 1 2 3 0 | spcolor-harness check - out");
    }
}
