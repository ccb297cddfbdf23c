using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using SpColor.Formats.Weights;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>An instance while it is read, in any format: its limits, its loops, and the messages about it.</summary>
internal sealed class Draft(string fileName, ReadOptions options, CancellationToken cancellation)
{
    /// <summary>Of JSON, XML and GML.</summary>
    public const int DeepestNesting = 1000;

    private const int LongestQuotation = 40;

    private readonly HashSet<string> said = [];
    private Dictionary<int, IReadOnlyList<int>>? allowed;
    private int dropped;
    private bool hasEmptyClause;

    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public InstanceBuilder Builder { get; } = new(0);

    /// <summary>The reader at work sets this, so that any error can name its line.</summary>
    public Func<long> CurrentLine { get; set; } = () => 1;

    /// <summary>Set by a reader that passes over the weight of a constraint.</summary>
    public bool HasSkippedWeights { get; set; }

    public Weigher Weigher => field ??= new Weigher(this);

    /// <summary>Whether the file gave any constraint a weight that was taken.</summary>
    public bool HasWeighed { get; private set; }

    /// <summary>The weight of the open constraint, if it has one that counts.</summary>
    public Weight? OpenWeight { get; set; }

    /// <summary>Null while no vertex has a list.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>>? AllowedColors => allowed;

    /// <summary>The constraints that the file has given so far, dropped ones included.</summary>
    public int ConstraintsRead => Builder.ConstraintCount + dropped;

    private Loops Loops => field ??= new Loops(this);

    /// <summary>The user's text as it is safe in a message: short, and with '?' for what would not show as itself.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder();
        foreach (Rune letter in text[..Math.Min(text.Length, LongestQuotation)].EnumerateRunes())
        {
            bool isHidden =
                Rune.GetUnicodeCategory(letter)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.LineSeparator
                        or UnicodeCategory.ParagraphSeparator
                || letter == Rune.ReplacementChar;
            shown.Append(isHidden ? "?" : letter.ToString());
        }

        return $"'{shown}'";
    }

    public InstanceFormatException Error(string cause, long? line = null) =>
        new(fileName, Math.Max(1, line ?? CurrentLine()), cause);

    /// <summary>An error that other options may mend. It gets the advice of those that do.</summary>
    public InstanceFormatException Misfit(string cause, long? line = null) =>
        new(fileName, Math.Max(1, line ?? CurrentLine()), cause) { WantsAdvice = true };

    public void Warn(string doubt, string text, long? line = null) =>
        Say("warning", $"{fileName}:{line ?? CurrentLine()}: {text}", doubt);

    /// <summary>Warns at the first occasion only.</summary>
    public void WarnOnce(string doubt, string text)
    {
        if (said.Add(text))
        {
            Warn(doubt, text);
        }
    }

    /// <summary>Each note is given once, however often its occasion comes.</summary>
    public void Note(string text, string? doubt = null)
    {
        if (said.Add(text))
        {
            Say("note", text, doubt);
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

        Restrict(vertex).Add((int)color);
    }

    /// <summary>Returns the vertex's list, which allows no color at first.</summary>
    public List<int> Restrict(int vertex)
    {
        allowed ??= [];
        allowed.TryAdd(vertex, new List<int>(1));
        return (List<int>)allowed[vertex];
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

        Weight? weight = OpenWeight;
        OpenWeight = null;
        HasWeighed |= weight is not null;
        if (weight?.Digits == 0 || (Builder.OpenHasOneLiteralAtMost() && DropsShort(kind, line, weight, isHard)))
        {
            dropped++;
            Builder.DiscardOpen();
            return;
        }

        long digits =
            isHard ? Instance.Hard
            : weight is null && !options.Weights ? 1
            : TakeWeight(weight ?? Weight.One, line);
        if (options.ForColoring)
        {
            RequirePlainEdge(kind, line);
        }

        Builder.Close(kind, digits);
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
            Note($"{what} are skipped; every {constraint} counts alike, unless --weights reads them");
        }
    }

    /// <param name="origin">What the instance will say about itself.</param>
    /// <param name="shift">How far to lower every variable's number.</param>
    public Instance Finish(Origin origin, int shift = 0)
    {
        LookAlikes.Warn(origin.Names ?? [], "vertices", this);
        Loops.Remark(origin.Format);
        if (options.Weights && !HasWeighed)
        {
            Warn(Doubt.NoWeights, "the file gives its constraints no weights, so each counts 1", 1);
        }

        (int decimals, double rounding) = HasWeighed ? Weigher.Scale() : default;
        return Builder.Build(
            origin with
            {
                WeightDecimals = decimals,
                WeightRounding = rounding,
                HasSkippedWeights = HasSkippedWeights,
                AllowedColors = allowed,
            },
            shift
        );
    }

    private void Say(string kind, string text, string? doubt)
    {
        options.OnRemark?.Invoke($"{kind}: {text}");
        if (doubt is not null)
        {
            options.OnDoubt?.Invoke(doubt, text);
        }
    }

    /// <summary>A negative weight is the price of different colors, so it negates one of the two literals.</summary>
    private long TakeWeight(Weight weight, long line)
    {
        if (weight.Digits < 0 && Builder.OpenSize != 2)
        {
            throw Error("only an edge of two vertices may have a negative weight", line);
        }

        if (weight.Digits < 0)
        {
            Builder.NegateLast();
        }

        return Weigher.Take(weight, line);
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

    /// <summary>Remarks on a constraint of one literal or none, and returns whether to drop it.</summary>
    private bool DropsShort(ConstraintKind kind, long line, Weight? weight, bool isHard)
    {
        if (kind == ConstraintKind.NotAllEqual)
        {
            Loops.Add(line, weight);
            return options.IgnoreLoops;
        }

        if (Builder.OpenSize == 0 && (isHard || weight is null) && !hasEmptyClause)
        {
            Note($"the clause at line {line} is empty and rules out every solution");
            hasEmptyClause = true;
        }

        return false;
    }
}
