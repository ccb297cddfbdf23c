using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>A .hcnf or .cnf file: constraints end in 0 and may share or span lines.</summary>
internal sealed class DimacsReader(ReadContext context, ConstraintKind usualKind)
{
    public const string Incremental =
        "incremental CNF is not supported; write each set of assumptions as unit clauses in a file of its own";

    private readonly Tokenizer tokens = context.Tokens;
    private readonly InstanceBuilder builder = context.Builder;
    private readonly Literal[] plain = new Literal[64];
    private bool markedNotAllEqual;
    private long openedAtLine;
    private long lastLine = context.Tokens.Line;

    private bool IsOpen => builder.OpenSize > 0 || markedNotAllEqual;

    public static Instance ReadEdges(Input input) => Read(input, InstanceFormat.Hcnf, ConstraintKind.NotAllEqual);

    public static Instance ReadClauses(Input input) => Read(input, InstanceFormat.Cnf, ConstraintKind.Clause);

    private static Instance Read(Input input, InstanceFormat format, ConstraintKind usualKind)
    {
        var context = new ReadContext(input.Text, input.Draft);
        HeaderReader.ReadProblem(context);
        HeaderReader.ReadCounts(context);
        new DimacsReader(context, usualKind).ReadBody();
        return input.Draft.Finish(new Origin(format));
    }

    /// <summary>
    /// Starts at the token after the header's counts, since constraints that end in 0 need no line breaks.
    /// </summary>
    private void ReadBody()
    {
        long headerLine = tokens.Line;
        for (Token token = tokens.Current; token != Token.EndOfFile; token = tokens.Next())
        {
            if (token == Token.Number)
            {
                lastLine = tokens.Line;
                if (tokens.Number == 0)
                {
                    EndConstraint();
                }
                else
                {
                    openedAtLine = builder.OpenSize == 0 ? lastLine : openedAtLine;
                    builder.Append(context.CurrentLiteral());
                }
            }
            else if (token == Token.Word)
            {
                ReadWord();
            }
            else if (!IsOpen)
            {
                ReadPlainLines();
            }
            else if (tokens.Line == headerLine)
            {
                throw context.Error(
                    "the header has a third number; it takes only the counts of variables and constraints"
                );
            }
        }

        if (IsOpen)
        {
            EndUnterminated();
        }

        context.CheckCounts(lastLine);
    }

    private void ReadPlainLines()
    {
        while (
            builder.LiteralCount < Instance.MaxLiterals - plain.Length
            && tokens.TryTakePlainLine(builder.VariableCount, plain, out int count)
        )
        {
            if (builder.ConstraintCount == 0)
            {
                builder.Expect(context.DeclaredConstraints, count);
            }

            builder.Append(plain.AsSpan(0, count));
            lastLine = tokens.Line;
            context.Draft.Close(usualKind, lastLine);
        }
    }

    private void EndConstraint()
    {
        if (IsOpen || context.Draft.ConstraintsRead < context.DeclaredConstraints)
        {
            context.Draft.Close(
                markedNotAllEqual ? ConstraintKind.NotAllEqual : usualKind,
                IsOpen ? openedAtLine : lastLine
            );
            markedNotAllEqual = false;
        }
        else
        {
            context.Draft.Warn(Doubt.Header, "a surplus 0 after the declared constraints is ignored");
        }
    }

    private void ReadWord()
    {
        if (tokens.WordStartsWith('c') || tokens.WordStartsWith('#'))
        {
            tokens.SkipLine();
        }
        else if (tokens.Bytes is [(byte)'0', (byte)'c' or (byte)'#' or (byte)'%', ..])
        {
            // A comment that touches the closing 0.
            lastLine = tokens.Line;
            EndConstraint();
            tokens.SkipLine();
        }
        else if (!IsOpen && (tokens.IsWord("a") || tokens.IsWord("e")))
        {
            bool isAssumption = tokens.IsWord("a") && context.Draft.ConstraintsRead > 0;
            throw context.Error(isAssumption ? Incremental : "quantified formulas (QDIMACS) are not supported");
        }
        else if (tokens.WordStartsWith('%'))
        {
            ReadPercentLine();
        }
        else if (tokens.IsWord("n") && !IsOpen)
        {
            markedNotAllEqual = true;
            openedAtLine = tokens.Line;
            lastLine = tokens.Line;
        }
        else if (tokens.IsWord("n"))
        {
            throw context.Error($"the constraint from line {openedAtLine} does not end in 0");
        }
        else if (tokens.WordStartsWith('x'))
        {
            throw context.Error("XOR constraints are not supported; encode them as clauses");
        }
        else if (tokens.IsWord("p"))
        {
            throw context.Error("a second header; give one instance a file");
        }
        else
        {
            throw context.Unexpected("a literal or the 0 that ends a constraint");
        }
    }

    // SATLIB files end in "%" and "0". Constraints after that would be dropped in silence, so they are refused.
    private void ReadPercentLine()
    {
        long markLine = tokens.Line;
        bool isAlone = tokens.IsWord("%") && tokens.Next() is Token.EndOfLine or Token.EndOfFile;
        tokens.SkipLine();
        while (isAlone && context.NextContentLine(ReadContext.CommentMarks))
        {
            if (tokens.Current == Token.Number && tokens.Number != 0)
            {
                throw context.Error(
                    $"a constraint after the % that ends the file at line {markLine}; remove one or the other"
                );
            }

            tokens.SkipLine();
        }
    }

    private void EndUnterminated()
    {
        if (openedAtLine < lastLine && context.Draft.ConstraintsRead + 1 != context.DeclaredConstraints)
        {
            throw context.Error("no 0 ends the constraint that starts here; end each constraint with 0", openedAtLine);
        }

        if (tokens.Line == lastLine || builder.OpenSize == 0)
        {
            throw context.Error(
                "the file ends inside a constraint, so it is probably cut short; if it is whole, end the constraint with 0",
                lastLine
            );
        }

        context.Draft.Warn(Doubt.Header, "the last constraint does not end in 0", lastLine);
        EndConstraint();
    }
}
