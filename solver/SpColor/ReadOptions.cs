namespace SpColor;

/// <summary>How <see cref="InstanceReader"/> reads.</summary>
public sealed class ReadOptions
{
    /// <summary>The format, or null to tell it from the content.</summary>
    public InstanceFormat? Format { get; init; }

    /// <summary>Whether to trust the body over the header's counts.</summary>
    public bool Relaxed { get; init; }

    /// <summary>
    /// Whether the vertices of an edge list are names. They are numbered in order of first appearance.
    /// </summary>
    public bool Labels { get; init; }

    /// <summary>
    /// The columns of a list that hold the vertices, each by its title or by its number from 1. Two or more, or
    /// one with <see cref="Group"/>. Null tells them from the content.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// For a table with a row for each membership: the title or number of the column in which rows of one edge agree.
    /// </summary>
    public string? Group { get; init; }

    /// <summary>Whether to drop edges on a single vertex, each of which rules out every coloring.</summary>
    public bool IgnoreLoops { get; init; }

    /// <summary>Receives a line of text, starting with <c>warning:</c> or <c>note:</c>, for each oddity that was
    /// accepted.
    /// </summary>
    public Action<string>? OnRemark { get; init; }

    /// <summary>
    /// Receives a code and the text of each remark that the input may be meant otherwise, as every warning is. The codes
    /// stay the same in later releases.
    /// </summary>
    public Action<string, string>? OnDoubt { get; init; }

    /// <summary>Whether to refuse clauses and negative literals, which have no meaning with colors, with their line, and
    /// to accept lists of allowed colors.</summary>
    public bool ForColoring { get; init; }

    /// <summary>
    /// Whether to read the weights of the edges in the formats that otherwise skip them. WCNF and Gset always have theirs
    /// read. An edge of weight 0 is dropped, and a negative weight is the price of different colors.
    /// </summary>
    public bool Weights { get; init; }

    /// <summary>Whether a QUBO is to be maximized. Any other format is then refused.</summary>
    public bool Maximize { get; init; }

    /// <summary>Whether it is read for strong coloring, where an edge on one vertex is harmless and gets no remark.</summary>
    public bool Strong { get; init; }

    /// <summary>Whether some columns of a table are asked for.</summary>
    internal bool ChoosesColumns => Columns is not null || Group is not null;
}
