using System.Text.RegularExpressions;
using SpColor.Formats.Lists;
using SpColor.Formats.Text;
using SpColor.Formats.Weights;

namespace SpColor.Formats.Readers;

/// <summary>
/// A quadratic function as <c>I J Q</c> lines: qbsolv's under <c>p qubo</c>, dimod's under <c># vartype</c>, or one triangle of
/// a symmetric matrix under <c>VARIABLES ENTRIES</c>.
/// </summary>
internal sealed partial class QuboReader
{
    private readonly ReadContext context;
    private readonly Tokenizer tokens;
    private readonly Draft draft;
    private readonly QuadraticTerms terms;
    private readonly PairSet seen = new();

    // As a comment has declared it.
    private string? vartype;

    private QuboReader(Input input)
    {
        context = new ReadContext(input.Text, input.Draft);
        (tokens, draft) = (context.Tokens, input.Draft);
        terms = new QuadraticTerms(draft);
    }

    /// <summary>By a comment of dimod or of QOBLIB.</summary>
    public static bool IsMarked(Glimpse start) => Mark().IsMatch(start.Text);

    public static Instance Read(Input input)
    {
        if (input.Draft.Options.ForColoring)
        {
            throw input.Draft.Error("--colors needs a graph or hypergraph, and this is a QUBO", 1);
        }

        var reader = new QuboReader(input);
        if (!reader.NextLine() && reader.vartype is null)
        {
            throw input.Draft.Error("the input is empty: it has no header and no entries");
        }

        return reader.tokens.IsWord("p") ? reader.ReadQbsolv()
            : reader.vartype is not null ? reader.ReadCoo()
            : reader.ReadTriangle(input.Start);
    }

    [GeneratedRegex(@"\A(?>\s*#.*[\r\n])*?\s*#(?:.*?\bvartype\s*[=:]|\s*ObjectiveOffset\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();

    [GeneratedRegex(@"\bvartype\s*[=:][\s""']*(?<type>\w*)", RegexOptions.IgnoreCase)]
    private static partial Regex Vartype();

    [GeneratedRegex(@"\A[#%c] ?ObjectiveOffset\b[\s=:]*(?<number>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();

    private Instance ReadQbsolv()
    {
        Declare("BINARY");

        // The words are p, qubo and the topology.
        for (int word = 0; word < 3 && !tokens.AtLineEnd; word++)
        {
            tokens.Next();
        }

        long variables = context.TakeCount("variables", Instance.MaxVariables);
        long nodes = context.TakeCount("nodes", Instance.MaxVariables);
        context.Declare(variables, nodes + context.TakeCount("couplers", Instance.MaxConstraints));
        context.CountsFromZero = true;
        ReadCountedEntries();
        return terms.Finish(Counting.Once, firstNumber: 0);
    }

    private Instance ReadCoo()
    {
        for (bool hasLine = !tokens.AtLineEnd; hasLine; hasLine = NextLine())
        {
            TakeCoefficient(TakeLabel(), TakeLabel());
        }

        return terms.Finish(Counting.Once, firstNumber: 0);
    }

    private Instance ReadTriangle(Glimpse start)
    {
        Declare("BINARY");
        Glimpse.Line[] lines = [.. start.Lines.Where(line => !line.StartsWithC)];
        if (lines is [{ Cells: ["1"] }, { Cells.Length: 2 }, ..])
        {
            // OR-Library first counts the problems in a file.
            if (!draft.Options.Maximize)
            {
                draft.Warn(
                    Doubt.Format,
                    "this is OR-Library's layout, whose problems need --maximize; it is minimized"
                );
            }

            tokens.Next();
            NextLine();
        }
        else if (lines is [{ Cells.Length: 1 }, { Cells.Length: 2 }, ..])
        {
            throw draft.Error("this file of OR-Library holds several problems; put each in a file of its own");
        }
        else if (lines is [{ Cells.Length: not 2 }, ..])
        {
            throw draft.Error(
                "a QUBO starts with 'p qubo', with the counts 'VARIABLES ENTRIES', or if it is dimod's COO, with the line '# vartype=BINARY' or '# vartype=SPIN'"
            );
        }

        context.CountsFromZero = lines.Skip(1).Any(line => line.Cells.Length == 3 && (line[0] == 0 || line[1] == 0));
        if (context.CountsFromZero)
        {
            draft.Note("an entry names variable 0, so the variables are numbered from 0");
        }

        long variables = context.TakeCount("variables", Instance.MaxVariables);
        context.Declare(variables, context.TakeCount("entries", Instance.MaxConstraints));
        ReadCountedEntries();
        return terms.Finish(Counting.Twice, firstNumber: context.CountsFromZero ? 0 : 1);
    }

    private void ReadCountedEntries()
    {
        context.ExpectLineEnd(ReadContext.CommentMarks);
        long lastLine = tokens.Line;
        while (NextLine())
        {
            lastLine = tokens.Line;
            (int first, int second) = (context.TakeVertex().Variable, context.TakeVertex().Variable);
            if (!seen.Add(first, second))
            {
                throw draft.Error(
                    "this pair was given before, perhaps in the other order; give each once, as one triangle of the matrix"
                );
            }

            TakeCoefficient(first, second);
        }

        context.CheckCounts(lastLine, skipped: -terms.Offsets);
    }

    private int TakeLabel()
    {
        if (tokens.Current != Token.Number || tokens.Number is < 0 or >= Instance.MaxVariables)
        {
            throw context.Unexpected($"a variable from 0 to {Instance.MaxVariables - 1}");
        }

        int label = (int)tokens.Number;
        tokens.Next();
        return label;
    }

    private void TakeCoefficient(int first, int second)
    {
        Weight coefficient = context.TakeWeight("a coefficient");
        context.ExpectLineEnd(ReadContext.CommentMarks);
        terms.Add(first, second, coefficient, tokens.Line);
    }

    /// <summary>As <see cref="ReadContext.NextContentLine"/>, but dimod and QOBLIB say what matters in comments.</summary>
    private bool NextLine()
    {
        while (tokens.Next() != Token.EndOfFile)
        {
            if (tokens.WordStartsWith('c') || tokens.WordStartsWith('#') || tokens.WordStartsWith('%'))
            {
                ReadComment();
            }

            if (!tokens.AtLineEnd)
            {
                return true;
            }
        }

        return false;
    }

    private void ReadComment()
    {
        const int MostWords = 20;
        List<string> words = [];
        for (; !tokens.AtLineEnd && words.Count < MostWords; tokens.Next())
        {
            words.Add(tokens.Text);
        }

        string comment = string.Join(' ', words);
        if (Offset().Match(comment) is { Success: true } offset)
        {
            terms.SetOffset(draft.Weigher.Parse(offset.Groups["number"].Value), tokens.Line);
        }
        else if (comment.Contains("offset", StringComparison.OrdinalIgnoreCase))
        {
            draft.WarnOnce(Doubt.Header, "this offset is not added to the values; '# ObjectiveOffset NUMBER' would be");
        }

        if (Vartype().Match(comment) is { Success: true } declared)
        {
            Declare(declared.Groups["type"].Value.ToUpperInvariant());
        }

        tokens.SkipLine();
    }

    private void Declare(string type)
    {
        if (type is not ("BINARY" or "SPIN"))
        {
            throw draft.Error($"the vartype must be BINARY or SPIN, not {Draft.Quote(type)}");
        }

        if ((vartype ??= type) != type)
        {
            throw draft.Error($"by this line the variables are {type}, and by an earlier one {vartype}");
        }

        terms.AreSpins = type == "SPIN";
    }
}
