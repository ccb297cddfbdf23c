using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>An instance while it is read, in any format: its limits, its loops, and the messages about it.</summary>
internal sealed class Draft(string fileName, ReadOptions options, CancellationToken cancellation)
{
    private const int LongestQuotation = 40;

    private readonly HashSet<string> notes = [];
    private Dictionary<int, IReadOnlyList<int>>? allowed;
    private int weightless;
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

    public Weigher Weigher => field ??= new Weigher(this);

    /// <summary>The weight of the open constraint, if it has one that counts.</summary>
    public Weight? OpenWeight { get; set; }

    /// <summary>Null while no vertex has a list.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>>? AllowedColors => allowed;

    /// <summary>The constraints that the file has given so far, dropped ones included.</summary>
    public int ConstraintsRead => Builder.ConstraintCount + weightless + (options.IgnoreLoops ? loops : 0);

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
    public void Close(ConstraintKind kind, long line, bool isHard = false)
    {
        if (ConstraintsRead == Instance.MaxConstraints)
        {
            throw Error($"more constraints than the limit of {Instance.MaxConstraints}");
        }

        long weight =
            isHard ? Instance.Hard
            : OpenWeight is null && !options.Weights ? 1
            : TakeWeight(line);
        if (weight == 0)
        {
            weightless++;
            Builder.DiscardOpen();
            return;
        }

        if (options.ForColoring)
        {
            RequirePlainEdge(kind, line);
        }

        bool isImpossible = kind == ConstraintKind.Clause ? Builder.OpenSize == 0 : Builder.OpenHasOneLiteralAtMost();
        if (isImpossible)
        {
            CloseImpossible(kind, line, weight);
        }
        else
        {
            Builder.Close(kind, weight);
        }
    }

    /// <summary>Takes the open constraint's weight if the options ask for weights, and otherwise notes that it is skipped.</summary>
    public void OfferWeight(ReadOnlySpan<char> text)
    {
        if (options.Weights)
        {
            OpenWeight = Weigher.Parse(text);
        }
        else
        {
            HasSkippedWeights = HasSkippedWeights || Weight.Parse(text) != Weight.One;
        }
    }

    public void NoteSkippedWeights(string what, string constraint)
    {
        if (!options.Weights)
        {
            Note($"{what} are skipped; every {constraint} counts alike, unless --minimize has --weights");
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

        if (options.Weights && !Weigher.HasWeighed)
        {
            Warn("the file gives its constraints no weights, so each counts 1", 1);
        }

        return Builder.Build(
            origin with
            {
                WeightDecimals = Weigher.Decimals,
                HasSkippedWeights = HasSkippedWeights,
                AllowedColors = allowed,
            },
            shift
        );
    }

    /// <summary>A negative weight is the price of different colors, so it negates one of the two literals.</summary>
    private long TakeWeight(long line)
    {
        if (OpenWeight is null && Weigher.Decimals == 0 && Builder.TotalWeight < long.MaxValue)
        {
            return 1;
        }

        Weight weight = OpenWeight ?? Weight.One;
        OpenWeight = null;
        if (weight.Digits < 0 && Builder.OpenSize != 2)
        {
            throw Error("only an edge of two vertices may have a negative weight", line);
        }

        if (weight.Digits < 0)
        {
            Builder.NegateLast();
        }

        return Weigher.Scale(weight, line);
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

    private void CloseImpossible(ConstraintKind kind, long line, long weight)
    {
        if (kind == ConstraintKind.Clause)
        {
            bool isFatal = weight == Instance.Hard || !Weigher.HasWeighed;
            if (!hasEmptyClause && isFatal)
            {
                Note($"the clause at line {line} is empty and rules out every solution");
            }

            hasEmptyClause |= isFatal;
            Builder.Close(kind, weight);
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
            Builder.Close(kind, weight);
        }
    }
}
