using SpColor.CommandLine;
using SpColor.Tests.Support;

namespace SpColor.Tests.Cli;

/// <summary>Under a cap on the address space, as clusters set it, or on the heap, as a container does.</summary>
[Category("Host")]
internal sealed class MemoryTests : ShellTest
{
    private const string Star = "(echo p edge 500001 500000; seq 2 500001 | sed 's/^/e 1 /') > f";
    private const string Wheel =
        "awk 'BEGIN { n = 30001; print \"p edge\", n + 1, 2 * n; for (v = 2; v <= n + 1; v++) print \"e 1\", v \"\\ne\", v, 2 + (v - 1) % n }' > f";
    private const string Hard = "spcolor-harness generate --vertices 200000 --alpha 2.03 -o f";

    [TestCase(Star, "", 10)]
    [TestCase(Wheel, "--colors 3 --algorithm cdcl", 20)]
    [TestCase(Hard, "--threads 2", 10)]
    [Category("Slow")]
    public void EveryCapGivesTheAnswerOrSaysThatMemoryRanOut(string make, string options, int answer)
    {
        Run(make, 0);
        IEnumerable<string> addresses = Enumerable
            .Range(0, 13)
            .Select(step => $"ulimit -v {100_000 + (25_000 * step)};");
        IEnumerable<string> heaps = Enumerable
            .Range(1, 8)
            .Select(step => $"DOTNET_GCHeapHardLimit={step * (12 << 20):x}");
        var exitCodes = new HashSet<int>();
        foreach (string cap in addresses.Concat(heaps))
        {
            ShellResult result = Run($"{cap} spcolor -n -t 100 {options} f");
            bool hasRunOut =
                result is { ExitCode: 1, StatusLines: [] }
                && result.Error.StartsWith("spcolor: out of memory", StringComparison.Ordinal);
            Assert.That(hasRunOut || result.ExitCode == answer, $"{cap}\n{result}");
            exitCodes.Add(result.ExitCode);
        }

        Assert.That(exitCodes, Is.EquivalentTo([1, answer]), "the ladder should meet both fates");
    }

    [Test]
    public void RunningOutWithinASortIsNoInternalError()
    {
        InvalidOperationException? fault = Assert.Throws<InvalidOperationException>(() =>
            Array.Sort([2, 1], (int _, int _) => throw new InsufficientMemoryException())
        );
        Assert.That(UserError.Describe(fault), Does.StartWith("out of memory"));
    }

    /// <summary>Where the system places a thread's memory is random, so many caps are tried.</summary>
    [Test]
    public void ItStartsUnderEveryCapFrom100Megabytes() =>
        Run(
            "printf 'p cnf 1 1\\n1 0\\n' > f; for cap in $(seq 100000 1000 300000); do (ulimit -v $cap; spcolor f > out); [ $? = 10 ] || exit 1; done",
            0
        );

    [TestCase(Star, "", 10)]
    [TestCase(Wheel, "--colors 3 --algorithm cdcl", 20)]
    [TestCase(Hard, "", 10)]
    [Category("Slow")]
    public void ThriceTheResidentPeakAnd200MegabytesAreEnough(string make, string options, int answer)
    {
        Run(
            $"{make}; spcolor-harness sweep --instances f --timeout 100 {options.Replace("--algorithm", "--solvers", StringComparison.Ordinal)} --out d",
            0
        );
        long peak = long.Parse(Read("d/instances.csv").Split('\n')[1].Split(',')[5], null);
        Run($"ulimit -v {(3 * peak) + 200_000}; spcolor -n -t 100 {options} f", answer);
    }

    /// <summary>A preloaded library shows the runtime a control group's files of our own, of either version.</summary>
    [Test]
    public void InAContainerTheHeapGrowsPastTheRuntimesDefault()
    {
        Write(
            "limit.c",
            """
            #define _GNU_SOURCE
            #include <dlfcn.h>
            #include <stdio.h>
            #include <string.h>
            FILE *fopen64(const char *path, const char *mode) {
                FILE *(*real)(const char *, const char *) = dlsym(RTLD_NEXT, "fopen64");
                return real(strstr(path, "/memory.max") ? "max" : strstr(path, "/memory.stat") ? "stat" : path, mode);
            }
            """
        );
        Write("max", $"{1000 << 20}\n");
        Write("stat", $"hierarchical_memory_limit {1000 << 20}\n");
        Run("cc -shared -fPIC limit.c -o limit.so; echo 'p cnf 1 0' > f", 0);
        string OutputWith(string setting) => Run($"{setting} LD_PRELOAD=./limit.so spcolor -v f", 10).Output;

        // The runtime reads its settings as hexadecimal.
        Assume.That(
            OutputWith($"DOTNET_GCHeapHardLimitPercent={75:x}"),
            Does.Contain("heap may take 750 MB"),
            "no control groups here"
        );
        Assert.That(OutputWith(""), Does.Match("heap may take 8(69|70) MB"));
    }

    [Test]
    public void SolutionsThatFillTheMemoryAreStillPrinted()
    {
        Write("f", "p cnf 50000 1\n1 0\n");
        Assert.That(
            Run("DOTNET_GCHeapHardLimit=3000000 spcolor f -n --solutions 4000", 10).Output,
            Does.Contain("memory ran out").And.Match("c solutions: [0-9]{2}")
        );
    }

    /// <summary>The graph is small, and its encoding for clause learning is not.</summary>
    [Test]
    public void AnEngineWithoutMemoryDropsOutAndTheBestColoringIsPrinted()
    {
        const string Capped = "DOTNET_GCHeapHardLimit=3000000 spcolor f --algorithm cdcl -t 100 --colors";
        Run("spcolor-harness generate --vertices 3000 -k 2 --alpha 60 -o f", 0);
        Run($"{Capped} min > answer", 10);
        Assert.That(Read("answer"), Does.Contain("c warning: memory ran out for cdcl"));
        Run("spcolor-harness check f answer --colors min", 0);
        AssertRefused($"{Capped} 25", "^spcolor: out of memory");
    }
}
