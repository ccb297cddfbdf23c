using System.Diagnostics;

namespace SpColor.Tests.Support;

internal sealed record ShellResult(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public string[] StatusLines => Array.FindAll(Lines, line => line.StartsWith("s ", StringComparison.Ordinal));

    public override string ToString() => $"exit {ExitCode}\n{Output[..Math.Min(2000, Output.Length)]}\n{Error}";
}

/// <summary>
/// Runs the published binaries as a user would: from bash, in an empty folder that holds fano.hcnf, with bin/ on PATH.
/// </summary>
internal abstract class ShellTest
{
    /// <summary>Only a guard against a hang; no test measures time.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private string folder = "";

    [SetUp]
    public void CreateFolder()
    {
        Assert.That(File.Exists(Checkout.Solver) && File.Exists(Checkout.Harness), "run 'make' first");
        folder = Directory.CreateTempSubdirectory("spcolor-test-").FullName;
        Write("fano.hcnf", Samples.Fano);
    }

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    protected string PathOf(string name) => Path.Combine(folder, name);

    protected string Read(string name) => File.ReadAllText(PathOf(name));

    protected void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    /// <summary>The script may call <c>await COMMAND</c>, which waits until the command succeeds.</summary>
    protected ShellResult Run(string script, int? expectedExit = null)
    {
        const string Prelude =
            "await() { for _ in $(seq 3000); do \"$@\" >/dev/null 2>&1 && return; sleep 0.02; done; exit 99; }; set -m; ";
        var start = new ProcessStartInfo("bash", ["-c", Prelude + script])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{Checkout.SolverFolder}:{Checkout.PathOf("bin")}:{start.Environment["PATH"]}";
        start.Environment["CHECKOUT"] = Checkout.Root;
        using Process shell = Process.Start(start)!;
        shell.StandardInput.Close();
        Task<string> output = shell.StandardOutput.ReadToEndAsync(),
            error = shell.StandardError.ReadToEndAsync();
        if (!shell.WaitForExit(Patience))
        {
            shell.Kill(entireProcessTree: true);
            Assert.Fail($"hung: {script}");
        }

        var result = new ShellResult(shell.ExitCode, output.Result, error.Result);
        Assert.That(result.ExitCode, Is.EqualTo(expectedExit ?? result.ExitCode), $"{script}\n{result}");
        return result;
    }

    protected void AssertRefused(string script, string message)
    {
        ShellResult result = Run(script, 1);
        Assert.That(result.Error, Does.Match(message).And.Not.Contain("Exception"));
        Assert.That(result.StatusLines, Is.Empty);
    }
}
