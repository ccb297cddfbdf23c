using System.Globalization;
using System.Runtime.CompilerServices;
using SpColor.Formats.Text;
using SpColor.Formats.Weights;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>
/// What the readers of formats with a header share: the tokens, and the rules for the header's counts.
/// </summary>
internal sealed class ReadContext
{
    /// <summary>What a comment starts with, in DIMACS and its relatives.</summary>
    public const string CommentMarks = "c%#";

    private readonly Tokenizer tokens;
    private int declaredVariables;

    public ReadContext(Stream text, Draft draft)
    {
        tokens = new Tokenizer(text, draft.Cancellation);
        Draft = draft;
        Builder = draft.Builder;
        draft.CurrentLine = () => tokens.Line;
    }

    public Tokenizer Tokens => tokens;

    public Draft Draft { get; }

    public InstanceBuilder Builder { get; }

    public bool Relaxed => Draft.Options.Relaxed;

    public long DeclaredConstraints { get; private set; }

    /// <summary>Whether the vertices are numbered from 0.</summary>
    public bool CountsFromZero { get; set; }

    /// <summary>What to do if the header's counts are wrong.</summary>
    public string Remedy { get; set; } = "correct the header or pass --relaxed";

    public InstanceFormatException Error(string cause, long? line = null) => Draft.Error(cause, line);

    public InstanceFormatException Unexpected(string expected) =>
        Error($"expected {expected}, found {(tokens.AtLineEnd ? "the end of the line" : Draft.Quote(tokens.Text))}");

    /// <summary>
    /// Moves to the first token of the next line that holds more than a comment. False at the end of the file.
    /// </summary>
    public bool NextContentLine(string commentMarks)
    {
        while (tokens.Next() != Token.EndOfFile)
        {
            SkipComment(commentMarks);
            if (!tokens.AtLineEnd)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the end of the line if the current token starts with one of the marks.</summary>
    public void SkipComment(string commentMarks)
    {
        if (tokens.Current != Token.Word)
        {
            return;
        }

        foreach (char mark in commentMarks)
        {
            if (tokens.WordStartsWith(mark))
            {
                tokens.SkipLine();
            }
        }
    }

    /// <summary>Takes the current token as a count in a header, and moves on.</summary>
    public long TakeCount(string what, int limit)
    {
        if (tokens.Current != Token.Number || tokens.Number < 0)
        {
            throw Unexpected($"the number of {what} in the header");
        }

        long count = tokens.Number;
        if (count > limit && !Relaxed)
        {
            throw Error(
                $"the header declares {tokens.Text} {what}, over the limit of {limit}; if it is wrong, pass --relaxed"
            );
        }

        tokens.Next();
        return count;
    }

    public void Declare(long variables, long constraints)
    {
        Builder.VariableCount = declaredVariables = variables > Instance.MaxVariables ? 0 : (int)variables;
        DeclaredConstraints = constraints;
    }

    /// <summary>The current number, which is not 0, once it is checked against the header and the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Literal CurrentLiteral()
    {
        if (Math.Abs(tokens.Number) > Builder.VariableCount || Builder.LiteralCount == Instance.MaxLiterals)
        {
            Grow();
        }

        return Literal.FromDimacs((int)tokens.Number);
    }

    /// <summary>Takes the current token as a vertex, and moves on.</summary>
    public Literal TakeVertex()
    {
        if (tokens.Current != Token.Number)
        {
            throw Unexpected("a vertex number");
        }

        if (CountsFromZero)
        {
            return TakeVertexFromZero();
        }

        if (tokens.Number < 1)
        {
            throw Error(
                $"vertex {tokens.Text} is not allowed: in this format vertices are numbered from 1, and no 0 ends a line"
            );
        }

        Literal vertex = CurrentLiteral();
        tokens.Next();
        return vertex;
    }

    /// <summary>Takes the rest of the line, up to a comment, as one hyperedge.</summary>
    public void TakeEdgeLine(string commentMarks)
    {
        do
        {
            Builder.Append(TakeVertex());
            SkipComment(commentMarks);
        } while (!tokens.AtLineEnd);
        CloseEdge();
    }

    public void ExpectLineEnd(string commentMarks)
    {
        SkipComment(commentMarks);
        if (!tokens.AtLineEnd)
        {
            throw Unexpected("the end of the line");
        }
    }

    /// <summary>Ends the open edge, which is on the current line.</summary>
    public void CloseEdge() => Draft.Close(ConstraintKind.NotAllEqual, tokens.Line);

    /// <summary>Takes the current token as a real number, and moves on.</summary>
    public double TakeReal(string what)
    {
        double value = tokens.Number;
        if (tokens.Current != Token.Number && !TryParseReal(out value))
        {
            throw Unexpected(what);
        }

        tokens.Next();
        return value;
    }

    /// <summary>Takes the current token as an exact weight, and moves on.</summary>
    public Weight TakeWeight(string what)
    {
        // The tokenizer cuts a number that does not fit to the largest that does.
        bool isExact = tokens.Current == Token.Number && Math.Abs(tokens.Number) < long.MaxValue;
        if (tokens.AtLineEnd || (tokens.Current == Token.Word && !TryParseReal(out _)))
        {
            throw Unexpected(what);
        }

        Weight weight = isExact ? new Weight(tokens.Number) : Draft.Weigher.Parse(tokens.Text);
        tokens.Next();
        return weight;
    }

    /// <summary>The same if the options ask for weights. Otherwise it is skipped, and null.</summary>
    public Weight? TakeOptionalWeight(string what)
    {
        if (Draft.Options.Weights)
        {
            return TakeWeight(what);
        }

        Draft.HasSkippedWeights |= TakeReal(what) != 1;
        return null;
    }

    /// <summary>Too few constraints suggest a cut file; too many are harmless.</summary>
    public void CheckCounts(long lastLine, long skipped = 0)
    {
        long found = Draft.ConstraintsRead + skipped;
        string mismatch = $"the header declares {DeclaredConstraints} constraints but the file has {found}";
        if (found < DeclaredConstraints && !Relaxed)
        {
            throw Error($"{mismatch}, so it may be cut short; if it is whole, {Remedy}", lastLine);
        }

        if (found != DeclaredConstraints)
        {
            Draft.Warn(Doubt.Header, $"{mismatch}; all of them are used", lastLine);
        }

        if (Builder.VariableCount > declaredVariables)
        {
            Draft.Warn(
                Doubt.Header,
                $"the header's variable count is wrong; the file uses {Builder.VariableCount}",
                lastLine
            );
        }
    }

    /// <summary>Fortran writes the exponent of a double with a D.</summary>
    private bool TryParseReal(out double value)
    {
        ReadOnlySpan<byte> text = tokens.AtLineEnd || tokens.IsCut ? [] : tokens.Bytes;
        Span<byte> plain = stackalloc byte[text.Length];
        text.Replace(plain, (byte)'D', (byte)'e');
        plain.Replace((byte)'d', (byte)'e');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    private Literal TakeVertexFromZero()
    {
        long vertex = tokens.Number;
        if (vertex < 0 || vertex >= declaredVariables)
        {
            throw Error(
                $"the vertices are numbered from 0, so {tokens.Text} is not one of the {declaredVariables} that the header declares"
            );
        }

        tokens.Next();
        return Literal.Positive((int)vertex);
    }

    private void Grow()
    {
        long variable = Math.Abs(tokens.Number);
        if (Builder.LiteralCount == Instance.MaxLiterals)
        {
            throw Error($"more literals than the limit of {Instance.MaxLiterals}");
        }

        if (variable > Instance.MaxVariables)
        {
            throw Error($"{tokens.Text} is over the limit of {Instance.MaxVariables} variables");
        }

        if (!Relaxed)
        {
            throw Error(
                $"{tokens.Text} is beyond the {declaredVariables} variables that the header declares; {Remedy}"
            );
        }

        Builder.VariableCount = (int)variable;
    }
}
