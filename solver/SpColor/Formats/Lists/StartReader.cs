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
        Glimpse.Line? first = new Glimpse(text, hasNames: false).FirstStatement;
        var reader = new StartReader(instance, draft);
        if (first is { Cells: ["s" or "v" or "o", ..], IsDelimited: false })
        {
            reader.ReadOutput(new LineReader(text, draft.Cancellation));
        }
        else
        {
            reader.ReadRows(text);
        }

        return reader.start;
    }

    private void ReadRows(LookaheadStream text)
    {
        if (text.Peek(1).IsEmpty)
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
    }

    private void ReadOutput(LineReader lines)
    {
        draft.CurrentLine = () => lines.Number;
        List<string> words = [];
        while (lines.Next() && words is not [.., "0"])
        {
            if (lines.Current is ['v', ' ' or '\t', .. var rest])
            {
                words.AddRange(rest.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
            }
        }

        if (words.Count == 0)
        {
            throw draft.Error("this output has no v line, and so no answer to start from");
        }

        if (instance.Origin?.Names is not null)
        {
            draft.Warn(
                Doubt.Format,
                "v lines have no names, so the vertices must come in the same order as before; a --coloring file is safe"
            );
        }

        // The MaxSAT Evaluation's string of bits is one word, and has no 0 after it.
        if (words is [string bits] && !bits.AsSpan().ContainsAnyExcept('0', '1') && !draft.Options.ForColoring)
        {
            TakeInOrder([.. bits.Select(bit => bit == '1' ? True : False)]);
            return;
        }

        int[] numbers = [.. words.Select(NumberOf).TakeWhile(number => number != 0)];
        if (draft.Options.ForColoring && Array.TrueForAll(numbers, number => number > 0))
        {
            TakeInOrder(numbers);
        }
        else
        {
            Array.ForEach(numbers, TakeLiteral);
        }
    }

    private int NumberOf(string word) =>
        Numerals.Integer(word) is >= -Instance.MaxVariables and <= Instance.MaxVariables and long number
            ? (int)number
            : throw draft.Error($"expected a literal or a color in the v lines, found {Draft.Quote(word)}");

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
