using System.Diagnostics;
using SpColor.CommandLine;

namespace SpColor.Harness.Running;

/// <summary>Finds and calls other programs.</summary>
internal static class Programs
{
    /// <summary>The command that starts this harness again.</summary>
    public static string[] Harness =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Programs).Assembly.Location]
            : [Environment.ProcessPath!];

    /// <summary>
    /// The command that starts the solver: $SPCOLOR, the one installed with this harness, the one on PATH, or the
    /// portable copy in the tool package.
    /// </summary>
    public static string[] Solver()
    {
        if (Environment.GetEnvironmentVariable("SPCOLOR") is { Length: > 0 } chosen)
        {
            return [Find(chosen) ?? throw new UserError($"SPCOLOR is '{chosen}', which is not a program")];
        }

        // Beside bin/harness in a checkout, or in PREFIX/bin for PREFIX/lib/spcolor.
        string[] places =
        [
            Path.GetFullPath("../spcolor", AppContext.BaseDirectory),
            Path.GetFullPath("../../bin/spcolor", AppContext.BaseDirectory),
            "spcolor",
        ];
        if (places.Select(Find).OfType<string>().FirstOrDefault() is { } native)
        {
            return [native];
        }

        string portable = Path.Combine(AppContext.BaseDirectory, "spcolor-cli.dll");
        if (Find("dotnet") is { } dotnet && File.Exists(Path.ChangeExtension(portable, "runtimeconfig.json")))
        {
            return [dotnet, portable];
        }

        throw new UserError("cannot find the solver; put spcolor on PATH, or set SPCOLOR to its path");
    }

    /// <summary>The full path of a program, looked up as a shell would, or null.</summary>
    public static string? Find(string name)
    {
        IEnumerable<string> places = name.Contains('/', StringComparison.Ordinal)
            ? [name]
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, name));
        return places.Where(IsProgram).Select(Path.GetFullPath).FirstOrDefault();
    }

    /// <summary>
    /// Returns what a short command prints. A failure is the user's to mend, so its message is passed on.
    /// </summary>
    public static string Call(params string[] command)
    {
        (int exitCode, string output, string errors) = Try(command);
        return exitCode == 0 ? output : throw new UserError($"{command[0]} failed with exit code {exitCode}: {errors}");
    }

    /// <summary>Runs a short command to its end, with this text as its input.</summary>
    public static (int ExitCode, string Output, string Errors) Try(string[] command, string input = "")
    {
        string program = Find(command[0]) ?? throw new UserError($"cannot find {command[0]} on PATH");
        var start = new ProcessStartInfo(program, command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended without reading, and its exit code says why.
        }

        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output.Trim(), errors.Result.Trim());
    }

    private static bool IsProgram(string path) =>
        File.Exists(path)
        && (
            OperatingSystem.IsWindows()
            || (
                File.GetUnixFileMode(path)
                & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
            ) != 0
        );
}
