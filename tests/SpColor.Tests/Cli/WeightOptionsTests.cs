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
        ShellResult converted = Run("spcolor-harness convert g --weights", 0);
        Assert.That(converted.Output, Does.StartWith("50 1 2 0\n50 -1 -2 0\n"));
        Assert.That(converted.Error, Does.Contain("and 1 for 0.01"));
        Assert.That(Run("spcolor g --minimize", 30).Output, Does.Match("warning: .*--weights").And.Contain("\no 1\n"));
    }

    [Test]
    public void ACutThatRoundingMayHaveSpoiledIsNoOptimum()
    {
        Write("cut", "6 6\n1 2 2e18\n1 3 -2e18\n2 3 -2e18\n4 5 0.6\n4 6 0.6\n5 6 1.4\n");
        Assert.That(Run("spcolor cut --minimize", 0).Output, Does.Contain("the rounding may matter"));
    }

    [Test]
    public void AGraphThatIsRefutedWithoutColorsSaysHowManyWereTried()
    {
        Write("cut", "3 3\n1 2 5\n2 3 2\n1 3 3\n");
        Assert.That(Run("spcolor cut", 20).Output, Does.Contain("the question was for two colors"));
        Assert.That(Run("spcolor cut --colors 2", 20).Output, Does.Not.Contain("the question was"));
    }

    [Test]
    public void OnlyForACnfIsACostlyModelWorthAWarning()
    {
        const string Check = "printf 'o 1\\ns SATISFIABLE\\nv 1\\n' | spcolor-harness check";
        Write("cnf", "p cnf 1 1\n-1 0\n");
        Write("wcnf", "p wcnf 1 1\n1 -1 0\n");
        Assert.That(Run($"{Check} cnf -", 0).Error, Does.Contain("the model is no solution"));
        Assert.That(Run($"{Check} wcnf -", 0).Error, Is.Empty);
    }

    [TestCase("spcolor g --weights", "needs --minimize")]
    [TestCase("printf 's SATISFIABLE\\nv 100\\n' | spcolor-harness check w -", "needs an o line")]
    [TestCase("spcolor g --colors 3 | spcolor-harness check g -", "pass --colors")]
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
