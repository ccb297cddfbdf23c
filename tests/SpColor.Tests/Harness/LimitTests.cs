using SpColor.Harness.Experiments;
using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

/// <summary>Sweeps with <c>--work</c>, <c>--target</c> and <c>--proofs</c>.</summary>
internal sealed class LimitTests : ExperimentTest
{
    private const string Fano = "spcolor-harness sweep --instances fano.hcnf --out d ";

    [Test]
    public void UnderWorkTheOutcomesDoNotDependOnTheLoad()
    {
        const string Sweep = "spcolor-harness sweep --vertices 1000 --alpha 2,2.08 --trials 6 --work 1e7 --out d";
        (InstanceKey, Outcome, long?)[] Results() =>
            [.. Trials().Select(trial => (trial.Key, trial.Outcome, trial.Work))];

        Assert.That(Run(Sweep, 0).Output, Does.Contain("work 1e7\n").And.Contain("search s  work"));
        (InstanceKey, Outcome Outcome, long?)[] alone = Results();
        Assert.That(alone.Select(trial => trial.Outcome).Distinct(), Is.EquivalentTo([Outcome.Sat, Outcome.Unknown]));
        Run($"rm -r d; {Sweep} --jobs 6", 0);
        Assert.That(Results(), Is.EquivalentTo(alone));
        Assert.That(Read("d/work-alpha.svg"), Does.Contain("limit").And.Not.Contain("no trial"));
        AssertRefused($"{Sweep} --work 2e7", "its --work is");
    }

    [Test]
    public void ATimeoutBeforeTheWorkIsAnErrorThatALongerOneMends()
    {
        Run(Fano + "--solvers fms --work 2e8 --timeout 0.01", 1);
        Assert.That(Trials().Single().Detail, Does.Contain("raise --timeout"));
        Run(Fano + "--timeout 100 --retry-errors", 0);
        Assert.That(Trials()[^1].Outcome, Is.EqualTo(Outcome.Unknown));
    }

    [Test]
    public void TheTimeoutOfAnotherSolverDoesNotCutTheWorkShort()
    {
        Run(Fano + "--solvers fms --work 2e8 --timeout 0.01 --external 'x=spcolor {cnf}'", 0);
        Assert.That(Trials().Single(trial => trial.Solver == "fms").Work, Is.GreaterThan(2e8));
    }

    [Test]
    public void ASolverThatStopsAtTheTargetIsRunOnce()
    {
        Write("x.sh", "echo run >> \"$2\"; printf 'o 7\\ns UNKNOWN\\nv 1 2 3 4 5 6 7 0\\n'");
        Run(Fano + "--minimize --target 7 --external \"x=sh x.sh {instance} $PWD/runs\"", 0);
        Assert.That(Read("runs"), Is.EqualTo("run\n"));
        Assert.That(Read("d/instances.csv"), Does.Contain(",reachedTarget").And.Contain(",true"));
    }

    [TestCase("1", "reached 3/3", "3,3,0.")]
    [TestCase("0", "missed 0/3", "3,0,\n")]
    public void ATargetIsPassedOnAndGivesATimeToSolution(string target, string cell, string row)
    {
        string other = "--external 'x=spcolor --minimize --target={target} {instance}'";
        Run($"{Fano} --minimize --target {target} --trials 3 --solvers auto {other}", 0);
        Assert.That(Read("d/instances.md").Split(cell), Has.Length.EqualTo(3));
        Assert.That(Read("d/time-to-solution.csv"), Does.Contain($"auto,{row}").And.Contain($"x,{row}"));
    }

    [TestCase("spcolor --proof $2 $1", Outcome.Unsat, null)]
    [TestCase("spcolor $1", Outcome.Unknown, "answered UNSATISFIABLE without a proof")]
    [TestCase(
        "echo 0 > $2; spcolor $1",
        Outcome.Error,
        "proof:1: the lemma does not follow from the clauses before it"
    )]
    public void ARefutationCountsOnlyWithItsProof(string script, Outcome outcome, string? detail)
    {
        Write("x.sh", script);
        ShellResult result = Run(
            Fano + "--proofs --solvers auto --external 'x=sh x.sh {cnf} {proof}'",
            outcome == Outcome.Error ? 1 : 0
        );
        Assert.That(
            result.Output.Contains("without a proof", StringComparison.Ordinal),
            Is.EqualTo(outcome == Outcome.Unknown)
        );
        Assert.That(
            Trials().Select(trial => (trial.Outcome, trial.Detail)),
            Is.EqualTo([(Outcome.Unsat, null), (outcome, detail)])
        );
    }

    [Test]
    public void ProofsAboutColorsAreChecked()
    {
        Run("spcolor-harness sweep --vertices 30 --alpha 4 -k 2 --colors 3 --trials 2 --proofs --out d", 0);
        Assert.That(Trials().Select(trial => trial.Outcome), Is.EqualTo([Outcome.Unsat, Outcome.Unsat]));
    }

    [TestCase("--work 1e6 --variant 'v=--work 1e9'", "cannot be part of a variant")]
    [TestCase("--target 3", "needs --minimize")]
    [TestCase("--proofs --minimize", "cannot be combined with --proof")]
    [TestCase("--external 'x=spcolor {cnf} --proof {proof}'", "needs --proofs")]
    public void WhatCannotWorkIsRefused(string options, string message) => AssertRefused(One + options, message);
}
