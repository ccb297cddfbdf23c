using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InputArguments : CommandArguments
{
    public const string StandardInput = "-";

    [Option(
        "format",
        MetaValue = "NAME",
        HelpText = "hcnf, cnf, hmetis, metis, pace, col, graph6, edges, graph, adjacency, gset, mtx or hif; otherwise told from the content"
    )]
    public string? Format { get; set; }

    [Option("relaxed", HelpText = "trust the body over the header's counts")]
    public bool Relaxed { get; set; }

    [Option("labels", HelpText = "the vertices of an edge list are names")]
    public bool Labels { get; set; }

    [Option(
        "columns",
        MetaValue = "A,B",
        HelpText = "the columns of a list that hold the vertices, by title or number"
    )]
    public string? Columns { get; set; }

    [Option("ignore-loops", HelpText = "drop edges on a single vertex")]
    public bool IgnoreLoops { get; set; }

    protected virtual bool IsForColoring => false;

    public InstanceFormat? ParseFormat() =>
        Format is null ? null : OptionValue.Choice<InstanceFormat>("--format", Format);

    public Instance ReadInstance(string path, Action<string> onRemark, CancellationToken cancellation = default)
    {
        var options = new ReadOptions
        {
            Format = ParseFormat(),
            Relaxed = Relaxed,
            Labels = Labels,
            Columns = OptionValue.Columns(Columns),
            IgnoreLoops = IgnoreLoops,
            ForColoring = IsForColoring,
            OnRemark = onRemark,
        };
        return UserError.Guard(path, "read", () =>
            path == StandardInput
                ? InstanceReader.Read(Console.OpenStandardInput(), "<stdin>", options, cancellation)
                : InstanceReader.ReadFile(path, options, cancellation)
        );
    }
}
