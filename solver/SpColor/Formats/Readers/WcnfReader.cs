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
    public const string ClausesWithoutHeader =
        "no header, and every line ends in 0; add 'p cnf VARIABLES CLAUSES' or 'p hcnf VERTICES EDGES'";

    private readonly Tokenizer tokens = context.Tokens;
    private readonly Draft draft = context.Draft;

    // It is above the sum of the soft weights, so it may need more than 63 bits.
    private UInt128? top;
    private bool hasHard;
    private bool hasSoft;
    private long negations;
    private double lightest = double.MaxValue;
    private double heaviest;
    private bool hasFraction;

    public static Instance Read(Input input)
    {
        var reader = new WcnfReader(new ReadContext(input.Text, input.Draft));
        if (input.Start.FirstStatement?.Cells[0] is "p" or "P")
        {
            reader.ReadWithHeader();
        }
        else
        {
            reader.ReadWithoutHeader();
        }

        return input.Draft.Finish(new Origin(InstanceFormat.Wcnf));
    }

    private void ReadWithHeader()
    {
        HeaderReader.ReadProblem(context);
        HeaderReader.ReadCounts(context);
        if (tokens.Current == Token.Number)
        {
            top = WholeNumber() ?? throw context.Unexpected("the top weight in the header");
            tokens.Next();
        }

        context.ExpectLineEnd(ReadContext.CommentMarks);
        long headerLine = tokens.Line;
        context.CheckCounts(
            context.NextContentLine(ReadContext.CommentMarks) ? ReadClauses(hasHeader: true) : headerLine
        );
        if (top is not null && hasHard && !hasSoft)
        {
            draft.Warn(
                Doubt.Header,
                $"no weight is below the TOP of {top}, so every clause is hard; if some are soft, raise TOP or remove it",
                headerLine
            );
        }
    }

    /// <summary>
    /// Without an h, the lines may be plain clauses that lack their header. Those would show by a negative start, if there are
    /// enough of them and other literals are negative. With no negative literal, there would be nothing to minimize.
    /// </summary>
    private void ReadWithoutHeader()
    {
        const int TellingNegations = 20;
        context.NextContentLine(ReadContext.CommentMarks);
        long firstLine = tokens.Line;
        ReadClauses(hasHeader: false);

        // Horn clauses start with a variable too. No formula has the same one at the start of every clause.
        bool mayBeVariables = !hasFraction && lightest < heaviest && heaviest <= 2L * context.Builder.VariableCount;
        if (draft.Options.Format is not null || hasHard || (negations >= TellingNegations && !mayBeVariables))
        {
            return;
        }

        if (negations == 0)
        {
            throw draft.Error(
                $"{ClausesWithoutHeader}; if each line starts with a weight, pass --format wcnf",
                firstLine
            );
        }

        draft.Warn(
            Doubt.Format,
            "the first number of each line is read as a weight, as --format wcnf asks; if it is a literal, add 'p cnf VARIABLES CLAUSES'",
            firstLine
        );
    }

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
            (hasHard, hasSoft) = (hasHard || isHard, hasSoft || !isHard);
            if (isHard)
            {
                tokens.Next();
            }
            else if ((draft.OpenWeight = context.TakeWeight("a weight, or h for a hard clause")) is { Digits: < 0 })
            {
                throw context.Error(
                    hasHeader || hasHard ? "a clause has a negative weight" : ClausesWithoutHeader,
                    line
                );
            }

            if (draft.OpenWeight?.Value is double weight)
            {
                (lightest, heaviest) = (Math.Min(lightest, weight), Math.Max(heaviest, weight));
                hasFraction |= !double.IsInteger(weight);
            }

            bool isEdge = tokens.IsWord("n");
            if (isEdge)
            {
                tokens.Next();
            }

            ReadLiterals(line, hasHeader);
            draft.Close(isEdge ? ConstraintKind.NotAllEqual : ConstraintKind.Clause, line, isHard);
            context.SkipComment(ReadContext.CommentMarks);
            if (tokens.AtLineEnd && tokens.Current != Token.EndOfFile)
            {
                context.NextContentLine(ReadContext.CommentMarks);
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

            negations += tokens.Number < 0 ? 1 : 0;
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
