using SpColor.Formats.Streams;

namespace SpColor.Formats.Lists;

/// <summary>An earlier answer: the rows of a coloring file, or the <c>v</c> lines of a solver's output.</summary>
internal sealed class StartReader(Instance instance, Draft draft)
{
    private const int True = 1;
    private const int False = 2;

    private readonly Dictionary<int, int> start = [];

    public static Dictionary<int, int> Read(LookaheadStream input, Instance instance, Draft draft)
    {
        using LookaheadStream text = TextDecoding.AsciiCompatible(input);
        var reader = new StartReader(instance, draft);
        if (reader.IsOutput(new Glimpse(text, hasNames: false)))
        {
            reader.ReadOutput(new LineReader(text, draft.Cancellation));
        }
        else
        {
            reader.ReadRows(text);
        }

        return reader.start;
    }

    /// <summary>A vertex may be named s, v or o too. But no output has just one number after the first word of each line.</summary>
    private bool IsOutput(Glimpse text)
    {
        if (text.FirstStatement is not { Cells: ["s" or "v" or "o", ..], IsDelimited: false })
        {
            return false;
        }

        bool IsRow(Glimpse.Line line) => line.Cells is [_, var color] && Numerals.Whole(color) is not null;
        return instance.Origin?.Names is null || !Array.TrueForAll(text.Lines, IsRow);
    }

    private void ReadRows(LookaheadStream text)
    {
        if (text.Peek(LookaheadStream.Capacity).Trim(" \t\r\n"u8).IsEmpty)
        {
            throw draft.Error("the file is empty, as a run without an answer leaves it", 1);
        }

        foreach (
            (int vertex, IReadOnlyList<int> colors) in AllowedReader.Read(text, instance, draft, skipsUnknown: true)
        )
        {
            if (colors.Distinct().Count() > 1 || (colors[0] > False && !draft.Options.ForColoring))
            {
                string rule = draft.Options.ForColoring
                    ? "one color"
                    : "one color, and without --colors that is 1 or 2";
                throw draft.Error(
                    $"by this line, vertex {Draft.Quote(instance.NameOf(vertex))} has {string.Join(" and ", colors)}; a start gives it {rule}"
                );
            }

            start[vertex] = colors[0];
        }

        if (start.Count == 0)
        {
            draft.Note("a start needs v lines, or rows of a vertex and its color");
        }
    }

    private static bool AreBits(IEnumerable<string> words) =>
        words.All(word => !word.AsSpan().ContainsAnyExcept('0', '1'));

    private void ReadOutput(LineReader lines)
    {
        long lastLine = 1;
        draft.CurrentLine = () => lastLine;
        List<string> words = [];
        bool mayBeBits = !draft.Options.ForColoring;
        bool hasNewCost = false;
        while (lines.Next())
        {
            hasNewCost |= lines.Current is ['o', ' ' or '\t', ..];
            if (lines.Current is ['v', ' ' or '\t', .. var rest])
            {
                // An optimizer may print each better answer.
                if (hasNewCost)
                {
                    words.Clear();
                    mayBeBits = !draft.Options.ForColoring;
                    hasNewCost = false;
                }

                string[] more = rest.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                mayBeBits &= AreBits(more);
                if (words is [.., "0"] && !mayBeBits)
                {
                    // A further solution of the same cost.
                    continue;
                }

                words.AddRange(more);
                lastLine = lines.Number;
            }
        }

        if (words.Count == 0)
        {
            throw draft.Error("this output has no v line, and so no answer to start from");
        }

        // The MaxSAT Evaluation's bits have no closing 0, and may have spaces.
        int digits = words.Sum(word => word.Length);
        bool areBits =
            !draft.Options.ForColoring && AreBits(words) && (digits == instance.VariableCount || !AreLiterals(words));
        if (areBits && words is [_, .., "0"] && AreLiterals(words))
        {
            draft.Warn(
                Doubt.Format,
                "the v line is read as one bit for each variable, but could be literals with a closing 0; write a literal as +1"
            );
        }

        int[] numbers = areBits
            ? [.. words.SelectMany(word => word).Select(bit => bit == '1' ? True : False)]
            : [.. words.SkipLast(words[^1] == "0" ? 1 : 0).Select(NumberOf)];
        WarnOfOrder(numbers.Length);
        if (areBits || (draft.Options.ForColoring && Array.TrueForAll(numbers, number => number > 0)))
        {
            TakeInOrder(numbers);
        }
        else
        {
            Array.ForEach(numbers, TakeLiteral);
        }
    }

    private bool AreLiterals(List<string> words) =>
        words.Distinct().Count() == words.Count
        && words
            .SkipLast(words[^1] == "0" ? 1 : 0)
            .All(word => word[0] != '0' && Numerals.Whole(word) <= instance.VariableCount);

    /// <summary>A list's vertices are counted in their order, or from the lowest, and either may have changed.</summary>
    private void WarnOfOrder(int count)
    {
        bool isList = instance.Format is InstanceFormat.Edges or InstanceFormat.Graph;
        if (instance.Origin?.Names is not null || (isList && count != instance.VariableCount))
        {
            draft.Warn(
                Doubt.Format,
                "v lines have no names, so the vertices must come in the same order as before; a --coloring file is safe"
            );
        }
    }

    private int NumberOf(string word) =>
        Numerals.Integer(word) is >= -Instance.MaxVariables and <= Instance.MaxVariables and long number
        && number != 0
        && word[0] != '0'
            ? (int)number
            : throw draft.Error(
                $"expected a literal or a color in the v lines, found {Draft.Quote(word)}; both are numbered from 1, and only the last word may be 0"
            );

    private void TakeInOrder(int[] colors)
    {
        foreach ((int index, int color) in colors.Take(instance.VariableCount).Index())
        {
            start[index + 1] = color;
        }
    }

    private void TakeLiteral(int literal)
    {
        if (Math.Abs(literal) <= instance.VariableCount && !start.TryAdd(Math.Abs(literal), literal > 0 ? True : False))
        {
            throw draft.Error(
                $"the v lines give variable {Math.Abs(literal)} twice; if they are colors, pass --colors"
            );
        }
    }
}
