using SpColor.Harness.Experiments;

namespace SpColor.Tests.Support;

/// <summary>Tests of the verb <c>sweep</c>, with its folder in <c>d</c>.</summary>
internal abstract class ExperimentTest : ShellTest
{
    /// <summary>Twelve quick instances, both with and without a solution.</summary>
    protected const string Small =
        "spcolor-harness sweep --vertices 30 --alpha 1.5:2.7:0.6 --trials 4 --timeout 60 --solvers dp ";

    /// <summary>One easy instance.</summary>
    protected const string One = "spcolor-harness sweep --vertices 30 --alpha 1 --trials 1 --out d ";

    protected Trial[] Trials() => [.. File.ReadLines(PathOf("d/trials.jsonl")).Select(ExperimentJson.Parse<Trial>)];

    // A process that nobody has reaped yet has an empty command line.
    protected void AssertAllEnded(string idFile) =>
        Run($"ended() {{ ! grep -qs . /proc/$1/cmdline; }}; for id in $(cat {idFile}); do await ended $id; done", 0);
}
