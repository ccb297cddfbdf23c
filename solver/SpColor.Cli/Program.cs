using System.Diagnostics.CodeAnalysis;
using System.Runtime;
using SpColor.CommandLine;

namespace SpColor.Cli;

internal static class Program
{
    private const string Name = "spcolor";

    private static int Main(string[] commandLine)
    {
        // A background collection would take a thread and a core that the user did not grant.
        GCSettings.LatencyMode = GCLatencyMode.Batch;

        if (commandLine is not ["--client", string parent, string verb, .. string[] rest])
        {
            // A client needs memory of its own in the same container.
            HeapLimit.Raise();
            return Entry.Run(Name, () => Solve(commandLine, hasClient: false));
        }

        return Entry.Run(Client.CodeOf, () =>
        {
            Client.EndWith(parent);
            return verb == "generate" ? Client.Generate(rest) : Solve(rest, hasClient: true);
        });
    }

    // CommandLineParser reaches these by reflection.
    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(Arguments))]
    private static int Solve(string[] commandLine, bool hasClient)
    {
        var stop = new StopSignal();
        if (OptionParser.AsksForHelp(commandLine) || (commandLine.Length == 0 && !Console.IsInputRedirected))
        {
            return Entry.Print(Arguments.Help);
        }

        // The parser's reflection would take a quarter of a short run.
        Arguments arguments = Array.Exists(commandLine, argument => argument.StartsWith('-'))
            ? OptionParser.Parse<Arguments>(commandLine, Name)
            : new Arguments { Operands = commandLine };
        string banner = $"{Name} {OptionParser.Version} ({Solver.VectorInstructions})";
        if (arguments.Version)
        {
            return Entry.Print(banner);
        }

        var settings = new Settings(arguments);
        using var files = new RunFiles(settings);
        var output = new CompetitionOutput(StandardOutput.Open(), showsComments: !arguments.Quiet);
        output.Comment(banner);
        if (arguments.Verbose)
        {
            output.Comment($"the heap may take {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MB");
        }

        return new Run(settings, files, output, stop, hasClient ? new ClientLines(output) : null).Execute();
    }
}
