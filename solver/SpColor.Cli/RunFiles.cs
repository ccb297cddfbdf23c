using SpColor.CommandLine;

namespace SpColor.Cli;

/// <summary>The files that a run writes, all opened and checked before it starts.</summary>
internal sealed class RunFiles : IDisposable
{
    private readonly List<(string Option, OutputFile File)> opened = [];

    public RunFiles(Settings settings)
    {
        try
        {
            Proof = Open("--proof", settings.Arguments.Proof, settings);
            Residual = Open("--residual", settings.Arguments.Residual, settings);
            Coloring = Open("--coloring", settings.Arguments.Coloring, settings);
            Biases = Open("--biases", settings.Arguments.Biases, settings);
            Core = Open("--core", settings.Arguments.Core, settings);
            Stats = Open("--stats", settings.Arguments.Stats, settings);
        }
        catch (UserError)
        {
            Dispose();
            throw;
        }
    }

    public OutputFile? Proof { get; }

    public OutputFile? Residual { get; }

    public OutputFile? Coloring { get; }

    public OutputFile? Biases { get; }

    public OutputFile? Core { get; }

    public OutputFile? Stats { get; }

    public void Dispose() => opened.ForEach(entry => entry.File.Dispose());

    private OutputFile? Open(string option, string? path, Settings settings)
    {
        if (path is null)
        {
            return null;
        }

        FileIdentity.RefuseOverwriting(option, path, "the input", settings.Input);
        if (settings.Rules.AllowedPath is { } allowed)
        {
            FileIdentity.RefuseOverwriting(option, path, "--allowed", allowed);
        }

        if (settings.Arguments.Start is { } start)
        {
            FileIdentity.RefuseOverwriting(option, path, "--start", start);
        }

        FileIdentity.RefuseOverwriting(option, path, "standard output", "/dev/stdout");
        opened.ForEach(earlier => FileIdentity.RefuseOverwriting(option, path, earlier.Option, earlier.File.Path));
        opened.Add((option, new OutputFile(path)));
        return opened[^1].File;
    }
}
