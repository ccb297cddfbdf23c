using SpColor.Formats.Graphs;
using SpColor.Formats.Lists;
using SpColor.Formats.Readers;

namespace SpColor.Formats;

/// <summary>The table of readers, with the options that each takes.</summary>
/// <param name="Format">What <c>--format</c> calls it.</param>
/// <param name="Vertices">How the format gives them.</param>
/// <param name="Read">Reads the whole text.</param>
internal sealed record FormatReader(InstanceFormat Format, VertexSpelling Vertices, Func<Input, Instance> Read)
{
    public static readonly FormatReader Hcnf = Numbered(InstanceFormat.Hcnf, DimacsReader.ReadEdges);
    public static readonly FormatReader Cnf = Numbered(InstanceFormat.Cnf, DimacsReader.ReadClauses);
    public static readonly FormatReader Wcnf = Numbered(InstanceFormat.Wcnf, WcnfReader.Read);
    public static readonly FormatReader Col = Numbered(InstanceFormat.Col, ColReader.Read);
    public static readonly FormatReader BinaryCol = Numbered(InstanceFormat.Col, BinaryColReader.Read);
    public static readonly FormatReader Pace = Numbered(InstanceFormat.Pace, PaceReader.Read);
    public static readonly FormatReader Hmetis = Numbered(InstanceFormat.Hmetis, HmetisReader.Read);
    public static readonly FormatReader Metis = Numbered(InstanceFormat.Metis, MetisReader.Read);
    public static readonly FormatReader Gset = Numbered(InstanceFormat.Gset, GsetReader.Read);
    public static readonly FormatReader Qubo = Numbered(InstanceFormat.Qubo, QuboReader.Read);
    public static readonly FormatReader Graph6 = Numbered(InstanceFormat.Graph6, Graph6Reader.Read);
    public static readonly FormatReader Konect = Numbered(InstanceFormat.Graph, KonectReader.Read);
    public static readonly FormatReader Mtx = Numbered(InstanceFormat.Mtx, MatrixMarketReader.Read);
    public static readonly FormatReader Rows = Numbered(InstanceFormat.Rows, MatrixMarketReader.Read);
    public static readonly FormatReader Adjacency = Named(InstanceFormat.Adjacency, AdjacencyReader.Read);
    public static readonly FormatReader Core = Named(InstanceFormat.Edges, CoreReader.Read);
    public static readonly FormatReader Hif = Named(InstanceFormat.Hif, HifReader.Read);
    public static readonly FormatReader NodeLink = Named(InstanceFormat.NodeLink, NodeLinkReader.Read);
    public static readonly FormatReader GraphML = Named(InstanceFormat.GraphML, GraphMLReader.Read);
    public static readonly FormatReader Gexf = Named(InstanceFormat.Gexf, GexfReader.Read);
    public static readonly FormatReader Gml = Named(InstanceFormat.Gml, GmlReader.Read);
    public static readonly FormatReader Pajek = Named(InstanceFormat.Pajek, PajekReader.Read);
    public static readonly FormatReader Edges = new(
        InstanceFormat.Edges,
        VertexSpelling.InColumns,
        EdgeListReader.ReadEdges
    );
    public static readonly FormatReader Graph = new(
        InstanceFormat.Graph,
        VertexSpelling.InColumns,
        EdgeListReader.ReadPairs
    );

    /// <summary>The formats that have no mark of their own, or may lack it, so that <c>--format</c> alone chooses them.</summary>
    public static IEnumerable<FormatReader> Unmarked => [Wcnf, Hmetis, Metis, Gset, Qubo, Graph6, Mtx, Rows, Adjacency];

    public static string NameOf(InstanceFormat format) =>
        format == InstanceFormat.NodeLink ? "node-link" : format.ToString().ToLowerInvariant();

    /// <summary>Why it cannot read with these options, or null.</summary>
    public string? CauseToRefuse(ReadOptions options) =>
        Vertices switch
        {
            not VertexSpelling.InColumns when options.ChoosesColumns =>
                $"this format has no columns to choose from, and {(options.Group is null ? "--columns" : "--group")} is for edge lists; drop it",
            VertexSpelling.ByNumber when options.Labels =>
                "this format numbers its vertices, and --labels is for edge lists; drop it",
            _ when Format == InstanceFormat.Graph && options.Group is not null =>
                "--group makes hyperedges, and --format graph reads pairs; drop one of them",
            _ when options.Maximize && Format != InstanceFormat.Qubo =>
                "--maximize is for a QUBO; if this is one, pass --format qubo, and for the greatest cut, --minimize",
            _ => null,
        };

    private static FormatReader Numbered(InstanceFormat format, Func<Input, Instance> read) =>
        new(format, VertexSpelling.ByNumber, read);

    private static FormatReader Named(InstanceFormat format, Func<Input, Instance> read) =>
        new(format, VertexSpelling.ByName, read);
}

internal enum VertexSpelling
{
    ByNumber,

    /// <summary><c>--labels</c> is then true, and changes nothing.</summary>
    ByName,

    /// <summary>As <c>--labels</c>, <c>--columns</c> and <c>--group</c> say.</summary>
    InColumns,
}
