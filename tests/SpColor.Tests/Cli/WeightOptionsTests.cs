using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

/// <summary>WCNF, Gset and --weights in both programs.</summary>
internal sealed class WeightOptionsTests : ShellTest
{
    private const string Files =
        "printf 'h 1 2 0\\n3 -1 0\\n5 -2 0\\n1 -3 0\\n' > w; printf 'source,target,weight\\n1,2,0.5\\n2,3,2\\n1,3,1.25\\n' > g; ";

    [TestCase("h 1 2 0\n3 -1 0\n5 -2 0\n1 -3 0\n", 30, "o 3\ns OPTIMUM FOUND\nv 100\n")]
    [TestCase("h 1 0\nh -1 0\n2 1 0\n", 20, "s UNSATISFIABLE\n")]
    [TestCase("h 0\n", 20, "s UNSATISFIABLE\n")]
    [TestCase("h -1 0\n", 30, "o 0\ns OPTIMUM FOUND\nv 0\n")]
    [TestCase("7 0\n0 -1 0\n2 1 0\n", 30, "o 7\ns OPTIMUM FOUND\nv 1\n")]
    [TestCase("c nothing\n", 30, "o 0\ns OPTIMUM FOUND\nv \n")]
    public void WcnfFollowsTheEvaluation(string text, int exitCode, string output)
    {
        Write("f", text);
        Assert.That(Run("spcolor -q --format wcnf f", exitCode).Output, Does.EndWith(output));
    }

    [Test]
    public void ASignalGivesTheBestModel()
    {
        Run(
            "spcolor-harness generate --vertices 2000 --alpha 6 --ensemble sat | awk '$1 != \"c\" && $1 != \"p\" { print NR % 2 ? \"h\" : NR % 9, $0 }' > f",
            0
        );
        Run("spcolor f > out & await grep '^o ' out; kill $!; wait $!", 10);
        Assert.That(Run("spcolor-harness check f out", 0).Output, Does.Contain("the model costs"));
    }

    [Test]
    public void DecimalWeightsStayExact()
    {
        Run(Files + "spcolor g --minimize --weights --stats s > out", 30);
        Assert.That(Read("out"), Does.Contain("\no 0.5\n").And.Contain("\nc cut 3.25\n"));
        Assert.That(Read("s"), Does.Contain("\"cost\": 0.5"));
        Assert.That(Run("spcolor-harness check g out --weights", 0).Output, Does.Contain("costs 0.5"));
        Assert.That(Run("spcolor-harness convert g --weights", 0).Output, Does.StartWith("50 1 2 0\n50 -1 -2 0\n"));
        Assert.That(Run("spcolor g --minimize", 30).Output, Does.Match("warning: .*--weights").And.Contain("\no 1\n"));
    }

    [TestCase("spcolor g --weights", "needs --minimize")]
    [TestCase("spcolor w --proof p", "WCNF")]
    [TestCase("spcolor w --colors 3", "w:1: --colors needs")]
    [TestCase("spcolor g --weights --minimize --colors 3 --strong", "weights cannot be combined")]
    [TestCase("printf 'o 0\\ns SATISFIABLE\\nv 000\\n' | spcolor-harness check w -", "unsatisfied")]
    [TestCase(
        "printf 'o 1\\ns SATISFIABLE\\nv 001\\n' | spcolor-harness check w -",
        "violates a hard constraint, number 1"
    )]
    [TestCase("printf 'o 1\\ns SATISFIABLE\\nv 100\\n' | spcolor-harness check w -", "costs 3, but")]
    [TestCase("spcolor-harness sweep --instances w --external 'x=cat {cnf}' --out d", "has no weights")]
    public void WhatIsWrongIsRefused(string command, string message) => AssertRefused(Files + command, message);

    [TestCase("w", "printf 'o 5\\ns OPTIMUM FOUND\\nv 010\\n'", "called 5")]
    [TestCase("w", "echo s UNSATISFIABLE", "answered UNSATISFIABLE")]
    [TestCase("g --weights --minimize", "printf 'o 200\\ns OPTIMUM FOUND\\nv 100\\n'", "called 2 ")]
    public void ASweepCatchesAFalseClaimOfAnotherSolver(string instances, string answer, string detail)
    {
        Write("liar.sh", answer);
        Run(
            Files
                + $"spcolor-harness sweep --instances {instances} --solvers auto --external 'liar=sh liar.sh {{wcnf}}' --out d",
            1
        );
        Assert.That(Read("d/trials.jsonl"), Does.Contain(detail));
    }
}
