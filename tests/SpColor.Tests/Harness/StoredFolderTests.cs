using SpColor.Tests.Support;

namespace SpColor.Tests.Harness;

/// <summary>
/// Release 1.0.0 wrote the folder of version 1, 1.1.0 those of version 2, 1.2.0 those of version 3, and 1.3.0 those of
/// version 4. They must open in every later one.
/// </summary>
internal sealed class StoredFolderTests : ExperimentTest
{
    [Test]
    public void AStoredFolderIsExtendedAndStaysReadableByItsRelease()
    {
        Run("cp -r \"$CHECKOUT/tests/stored/sweep-v1\" d; spcolor-harness sweep --out d --alpha 1", 0);
        Assert.That(
            Read("d/trials.jsonl"),
            Does.StartWith(File.ReadAllText(Checkout.PathOf("tests", "stored", "sweep-v1", "trials.jsonl")))
                .And.Contain("\"alpha\":1,")
        );
        Assert.That(Read("d/plan.json"), Does.Contain("\"version\": 1"));
    }

    [TestCase("sweep-v1")]
    [TestCase("sweep-v2")]
    [TestCase("sweep-v3")]
    [TestCase("sweep-v4")]
    [TestCase("sweep-v4-target")]
    public void AStoredFolderOpensWholeAndItsSeedsStillHold(string folder)
    {
        Run($"cp -r \"$CHECKOUT/tests/stored/{folder}\" d; spcolor-harness sweep --out d", 0);
        AssertUnchanged(folder);
        string[] stored = Results();
        Run("rm d/trials.jsonl; spcolor-harness sweep --out d", 0);
        Assert.That(Results(), Is.Not.Empty.And.EquivalentTo(stored));
    }

    [Test]
    public void AStoredFolderOfFilesReportsWithoutThem()
    {
        Run("cp -r \"$CHECKOUT/tests/stored/sweep-v2-files\" d; spcolor-harness report d", 0);
        AssertUnchanged("sweep-v2-files");
        Assert.That(
            Read("d/instances.csv").Split('\n').Skip(1).Where(row => row != "").Select(row => row.Split(',')[0]),
            Is.EquivalentTo(["fano.hcnf", "fano.hcnf", "van-der-waerden-8.hcnf", "van-der-waerden-8.hcnf"])
        );
    }

    [TestCase("sweep-v3-weights", "^prices.wcnf,auto,unsat,([^,]*,){3}0,2,")]
    [TestCase("sweep-v3-rules", "^enrollments.csv,auto,sat,.*,5,5,8,")]
    [TestCase("sweep-v4-groups", "^registrations.csv,auto,sat,.*,3,3,")]
    public void AStoredFolderKeepsItsCostsAndColors(string folder, string row)
    {
        Run($"cp -r \"$CHECKOUT/tests/stored/{folder}\" d; spcolor-harness report d", 0);
        AssertUnchanged(folder);
        Assert.That(Read("d/instances.csv").Split('\n')[1].TrimEnd(), Does.Match(row));
    }

    private void AssertUnchanged(string folder) =>
        Assert.That(
            Read("d/trials.jsonl"),
            Is.EqualTo(File.ReadAllText(Checkout.PathOf("tests", "stored", folder, "trials.jsonl")))
        );

    /// <summary>The plan of version 2 has dropped greedy, which is not run again.</summary>
    private string[] Results() =>
        [
            .. Trials()
                .Where(trial => trial.Solver != "greedy")
                .Select(trial =>
                    $"{trial.Solver} {trial.Key} {trial.Seed} {trial.Outcome} {trial.Violated} {trial.ColorsUsed}"
                ),
        ];
}
