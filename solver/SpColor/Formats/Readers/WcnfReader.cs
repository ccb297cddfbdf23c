using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// The MaxSAT Evaluation's formats: clauses that start with a weight and end in 0. Before 2022 there is a header
/// <c>p wcnf VARIABLES CLAUSES [TOP]</c>, and a weight of at least TOP means hard. Since then there is none, and <c>h</c> does.
/// As in CNF, an <c>n</c> before the literals makes them not-all-equal.
/// </summary>
internal sealed class WcnfReader(ReadContext context)
{
    private const string CommentMarks = "c%#";

    private readonly Tokenizer tokens = context.Tokens;
    private readonly Draft draft = context.Draft;

    // It is above the sum of the soft weights, so it may need more than 63 bits.
    private UInt128? top;

    /// <summary>Starts at the <c>wcnf</c> of the header.</summary>
    public void ReadWithHeader()
    {
        tokens.Next();
        long variables = context.TakeCount("variables", Instance.MaxVariables);
        context.Declare(variables, context.TakeCount("clauses", Instance.MaxConstraints));
        if (tokens.Current == Token.Number)
        {
            top = WholeNumber() ?? throw context.Unexpected("the top weight in the header");
            tokens.Next();
        }

        context.ExpectLineEnd(CommentMarks);
        long headerLine = tokens.Line;
        context.CheckCounts(context.NextContentLine(CommentMarks) ? ReadClauses(hasHeader: true) : headerLine);
    }

    /// <summary>Starts at the first token that is no comment.</summary>
    public void ReadWithoutHeader() => ReadClauses(hasHeader: false);

    private UInt128? WholeNumber() => UInt128.TryParse(tokens.Bytes, out UInt128 number) ? number : null;

    /// <summary>Returns the line of the last.</summary>
    private long ReadClauses(bool hasHeader)
    {
        if (draft.Options.ForColoring)
        {
            throw context.Error("--colors needs a graph or hypergraph, and this is WCNF");
        }

        long line = tokens.Line;
        while (tokens.Current != Token.EndOfFile)
        {
            line = tokens.Line;
            bool isHard = tokens.IsWord("h") || (top is not null && WholeNumber() >= top);
            if (isHard)
            {
                tokens.Next();
            }
            else if ((draft.OpenWeight = context.TakeWeight("a weight, or h for a hard clause")) is { Digits: < 0 })
            {
                throw context.Error("a clause has a negative weight", line);
            }

            bool isEdge = tokens.IsWord("n");
            if (isEdge)
            {
                tokens.Next();
            }

            ReadLiterals(line, hasHeader);
            draft.Close(isEdge ? ConstraintKind.NotAllEqual : ConstraintKind.Clause, line, isHard);
            context.SkipComment(CommentMarks);
            if (tokens.AtLineEnd && tokens.Current != Token.EndOfFile)
            {
                context.NextContentLine(CommentMarks);
            }
        }

        return line;
    }

    /// <summary>A clause must end on its line, or a lost 0 would turn the next weight into a literal.</summary>
    private void ReadLiterals(long line, bool hasHeader)
    {
        for (; tokens.Current == Token.Number && tokens.Number != 0; tokens.Next())
        {
            if (!hasHeader && Math.Abs(tokens.Number) <= Instance.MaxVariables)
            {
                context.Builder.VariableCount = Math.Max(context.Builder.VariableCount, (int)Math.Abs(tokens.Number));
            }

            context.Builder.Append(context.CurrentLiteral());
        }

        if (tokens.Current != Token.Number)
        {
            throw tokens.AtLineEnd
                ? context.Error("this clause does not end in 0 on its line, so the file may be cut short", line)
                : context.Unexpected("a literal or the 0 that ends a clause");
        }

        tokens.Next();
    }
}
