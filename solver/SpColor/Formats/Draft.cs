using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>An instance while it is read, in any format: its limits, its loops, and the messages about it.</summary>
internal sealed class Draft(string fileName, ReadOptions options, CancellationToken cancellation)
{
    private const int LongestQuotation = 40;

    private readonly HashSet<string> notes = [];
    private Dictionary<int, IReadOnlyList<int>>? allowed;
    private int loops;
    private long firstLoopLine;
    private bool hasEmptyClause;

    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public InstanceBuilder Builder { get; } = new(0);

    /// <summary>The reader at work sets this, so that any error can name its line.</summary>
    public Func<long> CurrentLine { get; set; } = () => 1;

    /// <summary>Set by a reader that passes over the weight of a constraint.</summary>
    public bool HasSkippedWeights { get; set; }

    /// <summary>Null while no vertex has a list.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>>? AllowedColors => allowed;

    /// <summary>The constraints that the file has given so far, dropped loops included.</summary>
    public int ConstraintsRead => Builder.ConstraintCount + (options.IgnoreLoops ? loops : 0);

    /// <summary>The user's text as it is safe in a message: short, and with all but printable ASCII as '?'.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, LongestQuotation)].ToArray();
        return $"'{string.Concat(shown.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))}'";
    }

    public InstanceFormatException Error(string cause, long? line = null) =>
        new(fileName, Math.Max(1, line ?? CurrentLine()), cause);

    public void Warn(string text, long? line = null) =>
        options.OnRemark?.Invoke($"warning: {fileName}:{line ?? CurrentLine()}: {text}");

    /// <summary>Each note is given once, however often its occasion comes.</summary>
    public void Note(string text)
    {
        if (notes.Add(text))
        {
            options.OnRemark?.Invoke($"note: {text}");
        }
    }

    /// <summary>Adds a vertex, numbered from 0, to the open edge. The count of variables grows to hold it.</summary>
    public void AppendVertex(int vertex)
    {
        if (Builder.LiteralCount == Instance.MaxLiterals)
        {
            throw Error($"more literals than the limit of {Instance.MaxLiterals}");
        }

        Builder.VariableCount = Math.Max(Builder.VariableCount, vertex + 1);
        Builder.Append(Literal.Positive(vertex));
    }

    /// <summary>Adds to the list of a vertex. Both are numbered from 1.</summary>
    /// <param name="vertex">It must exist.</param>
    /// <param name="color">Null if the text is no whole number.</param>
    /// <param name="text">For the error.</param>
    public void Allow(int vertex, long? color, ReadOnlySpan<char> text)
    {
        if (color is not (>= 1 and <= Instance.MaxVariables))
        {
            string hint = color == 0 ? "; colors are numbered from 1" : "";
            throw Error($"expected a color from 1 to {Instance.MaxVariables}, found {Quote(text)}{hint}");
        }

        allowed ??= [];
        allowed.TryAdd(vertex, new List<int>(1));
        ((List<int>)allowed[vertex]).Add((int)color);
    }

    /// <summary>Adds an edge between two vertices that are numbered from 0.</summary>
    public void AddPair(int first, int second, long line)
    {
        AppendVertex(first);
        AppendVertex(second);
        Close(ConstraintKind.NotAllEqual, line);
    }

    /// <summary>Ends the open constraint, which the file has at <paramref name="line"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(ConstraintKind kind, long line)
    {
        if (ConstraintsRead == Instance.MaxConstraints)
        {
            throw Error($"more constraints than the limit of {Instance.MaxConstraints}");
        }

        if (options.ForColoring)
        {
            RequirePlainEdge(kind, line);
        }

        bool isImpossible = kind == ConstraintKind.Clause ? Builder.OpenSize == 0 : Builder.OpenHasOneLiteralAtMost();
        if (isImpossible)
        {
            CloseImpossible(kind, line);
        }
        else
        {
            Builder.Close(kind);
        }
    }

    /// <param name="origin">What the instance will say about itself.</param>
    /// <param name="shift">How far to lower every variable's number.</param>
    public Instance Finish(Origin origin, int shift = 0)
    {
        LookAlikes.Warn(origin.Names ?? [], this);
        string others = loops > 1 ? $", and so do {loops - 1} more" : "";
        if (loops > 0 && options.IgnoreLoops)
        {
            Note(
                $"dropped {loops} {(loops == 1 ? "edge" : "edges")} on a single vertex, the first at line {firstLoopLine}"
            );
        }
        else if (loops > 0 && !options.Strong)
        {
            Note(
                $"the edge at line {firstLoopLine} has fewer than two vertices and rules out every coloring{others}; --ignore-loops drops such edges"
            );
        }

        return Builder.Build(origin with { HasSkippedWeights = HasSkippedWeights, AllowedColors = allowed }, shift);
    }

    private void RequirePlainEdge(ConstraintKind kind, long line)
    {
        if (kind == ConstraintKind.Clause)
        {
            throw Error(
                "--colors needs a graph or hypergraph, and this is a clause; --format hcnf reads clauses as edges",
                line
            );
        }

        if (Builder.OpenHasNegativeLiteral())
        {
            throw Error("--colors needs plain edges, and this one has a negative literal or weight", line);
        }
    }

    private void CloseImpossible(ConstraintKind kind, long line)
    {
        if (kind == ConstraintKind.Clause)
        {
            if (!hasEmptyClause)
            {
                Note($"the clause at line {line} is empty and rules out every solution");
            }

            hasEmptyClause = true;
            Builder.Close(kind);
            return;
        }

        firstLoopLine = loops == 0 ? line : firstLoopLine;
        loops++;
        if (options.IgnoreLoops)
        {
            Builder.DiscardOpen();
        }
        else
        {
            Builder.Close(kind);
        }
    }
}
