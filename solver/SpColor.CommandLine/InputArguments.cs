using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InputArguments : CommandArguments
{
    public const string StandardInput = "-";
    public const string ReadingOptions = "format relaxed labels columns group ignore-loops";
    public const string RuleOptions = "strong distance allowed";

    [Option(
        "format",
        MetaValue = "NAME",
        HelpText = "hcnf, cnf, wcnf, hmetis, metis, pace, col, graph6, edges, graph, adjacency, gset, mtx, rows, hif, graphml, gexf, gml, pajek, node-link or qubo; otherwise told from the content"
    )]
    public string? Format { get; set; }

    [Option("relaxed", HelpText = "trust the body over the header's counts, and the format over any doubt")]
    public bool Relaxed { get; set; }

    [Option("labels", HelpText = "the vertices of an edge list are names")]
    public bool Labels { get; set; }

    [Option(
        "columns",
        MetaValue = "A,B",
        HelpText = "the columns of a list that hold the vertices, by title or number"
    )]
    public string? Columns { get; set; }

    [Option(
        "group",
        MetaValue = "COLUMN",
        HelpText = "each row is a membership, and rows that agree in this column form an edge"
    )]
    public string? Group { get; set; }

    [Option("ignore-loops", HelpText = "drop edges on a single vertex")]
    public bool IgnoreLoops { get; set; }

    [Option(
        "weights",
        HelpText = "read the edges' weights, for a cost to be minimized; those of WCNF and Gset are always read"
    )]
    public bool Weights { get; set; }

    [Option("maximize", HelpText = "for a QUBO: find the greatest value")]
    public bool Maximize { get; set; }

    [Option("strong", HelpText = "with --colors: all vertices of an edge must differ")]
    public bool Strong { get; set; }

    [Option(
        "distance",
        MetaValue = "D",
        HelpText = "with --colors: at 2, vertices with a common neighbor must differ too"
    )]
    public string? Distance { get; set; }

    [Option(
        "allowed",
        MetaValue = "FILE",
        HelpText = "with --colors: CSV rows of vertex,color[,color...]; any other vertex is free"
    )]
    public string? Allowed { get; set; }

    protected virtual bool IsForColoring => false;

    public InstanceFormat? ParseFormat() =>
        Format is null ? null : OptionValue.Choice<InstanceFormat>("--format", Format);

    public RuleChoice ParseRules() => RuleChoice.Parse(Strong, Distance, Allowed);

    public Instance ReadInstance(
        string path,
        Action<string> onRemark,
        Action<string, string>? onDoubt = null,
        CancellationToken cancellation = default
    )
    {
        var options = new ReadOptions
        {
            Format = ParseFormat(),
            Relaxed = Relaxed,
            Labels = Labels,
            Columns = OptionValue.Columns(Columns, Group),
            Group = Group,
            IgnoreLoops = IgnoreLoops,
            ForColoring = IsForColoring,
            Strong = Strong,
            Weights = Weights,
            Maximize = Maximize,
            OnRemark = onRemark,
            OnDoubt = onDoubt,
        };
        return UserError.Guard(path, "read", () =>
            path == StandardInput
                ? InstanceReader.Read(Console.OpenStandardInput(), "<stdin>", options, cancellation)
                : InstanceReader.ReadFile(path, options, cancellation)
        );
    }
}
