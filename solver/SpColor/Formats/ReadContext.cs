using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.Formats;

/// <summary>
/// What the readers of all formats share: the tokens, the growing instance, and the rules for counts and limits.
/// </summary>
internal sealed class ReadContext(Tokenizer tokens, string fileName, ReadOptions options)
{
    private int declaredVariables;
    private bool growsFreely;

    public Tokenizer Tokens => tokens;

    public InstanceBuilder Builder { get; } = new(0);

    public bool Relaxed => options.Relaxed;

    public long DeclaredConstraints { get; private set; }

    public InstanceFormatException Error(string cause, long? line = null) => new(fileName, line ?? tokens.Line, cause);

    public InstanceFormatException Unexpected(string expected) =>
        Error($"expected {expected}, found {(tokens.AtLineEnd ? "the end of the line" : $"'{tokens.Text}'")}");

    public void Warn(string text, long? line = null) =>
        options.OnRemark?.Invoke($"warning: {fileName}:{line ?? tokens.Line}: {text}");

    public void Note(string text) => options.OnRemark?.Invoke($"note: {text}");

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
        growsFreely = Relaxed;
    }

    public void DeclareNothing() => growsFreely = true;

    /// <summary>Adds the current number, which is not 0, to the open constraint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendLiteral()
    {
        if (Math.Abs(tokens.Number) > Builder.VariableCount || Builder.LiteralCount == Instance.MaxLiterals)
        {
            Grow();
        }

        Builder.Append(Literal.FromDimacs((int)tokens.Number));
    }

    /// <summary>Adds the current token to the open hyperedge, and moves on.</summary>
    public void TakeVertex()
    {
        if (tokens.Current != Token.Number)
        {
            throw Unexpected("a vertex number");
        }

        if (tokens.Number < 1)
        {
            throw Error(
                $"vertex {tokens.Text} is not allowed: in this format vertices are numbered from 1, and no 0 ends a line"
            );
        }

        AppendLiteral();
        tokens.Next();
    }

    /// <summary>Takes the rest of the line, up to a comment, as one hyperedge.</summary>
    public void TakeEdgeLine(string commentMarks)
    {
        do
        {
            TakeVertex();
            SkipComment(commentMarks);
        } while (!tokens.AtLineEnd);
        Close(ConstraintKind.NotAllEqual);
    }

    public void ExpectLineEnd(string commentMarks)
    {
        SkipComment(commentMarks);
        if (!tokens.AtLineEnd)
        {
            throw Unexpected("the end of the line");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(ConstraintKind kind)
    {
        if (Builder.ConstraintCount == Instance.MaxConstraints)
        {
            throw Error($"more constraints than the limit of {Instance.MaxConstraints}");
        }

        Builder.Close(kind);
    }

    /// <summary>Too few constraints suggest a cut file; too many are harmless.</summary>
    public void CheckCounts(long lastLine)
    {
        int found = Builder.ConstraintCount;
        string mismatch = $"the header declares {DeclaredConstraints} constraints but the file has {found}";
        if (found < DeclaredConstraints && !Relaxed)
        {
            throw Error(
                $"{mismatch}, so it may be cut short; if it is whole, correct the header or pass --relaxed",
                lastLine
            );
        }

        if (found != DeclaredConstraints)
        {
            Warn($"{mismatch}; all of them are used", lastLine);
        }

        if (Builder.VariableCount > declaredVariables)
        {
            Warn($"the header's variable count is wrong; the file uses {Builder.VariableCount}", lastLine);
        }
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

        if (!growsFreely)
        {
            throw Error(
                $"{tokens.Text} is beyond the {declaredVariables} variables that the header declares; correct the header or pass --relaxed"
            );
        }

        Builder.VariableCount = (int)variable;
    }
}
