using SpColor.CommandLine;
using SpColor.Formats.Writers;

namespace SpColor.Cli;

/// <summary>
/// Standard output by the SAT Competition's rules. Any thread may write; the answer is written once, whole, and last.
/// </summary>
internal sealed class CompetitionOutput(Stream stream, bool showsComments)
{
    /// <summary>Keeps lines under 80 columns up to a million variables.</summary>
    private const int ValuesPerLine = 8;

    private readonly AsciiWriter writer = new(stream);
    private readonly Lock gate = new();
    private decimal? lastCost;
    private bool hasAnswered;

    /// <summary>Control characters, as in a strange file name, cannot start a line of their own.</summary>
    public void Comment(string text)
    {
        if (showsComments)
        {
            WriteLine(
                $"c {new string(Array.ConvertAll(text.ToCharArray(), letter => BreaksLine(letter) ? '?' : letter))}"
            );
        }
    }

    /// <summary>Writes an <c>o</c> line unless the count is the last one written.</summary>
    public void Cost(decimal cost)
    {
        lock (gate)
        {
            if (lastCost != cost)
            {
                lastCost = cost;
                WriteLine($"o {cost}");
            }
        }
    }

    /// <param name="status">For the <c>s</c> line.</param>
    /// <param name="models">Literals or colors.</param>
    /// <param name="asBits">Whether to write it as the MaxSAT Evaluation does, in one line of 0s and 1s.</param>
    public void Answer(SolveStatus status, IEnumerable<IEnumerable<int>> models, bool asBits)
    {
        lock (gate)
        {
            hasAnswered = true;
            writer.WriteLine($"s {Protocol.NameOf(status)}");
            foreach (IEnumerable<int> model in models)
            {
                if (asBits)
                {
                    writer.WriteLine($"v {string.Concat(model.Select(literal => literal > 0 ? '1' : '0'))}");
                }
                else
                {
                    WriteModel(model);
                }
            }

            writer.Flush();
        }
    }

    private static bool BreaksLine(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';

    private void WriteModel(IEnumerable<int> model)
    {
        writer.Write("v "u8);
        int written = 0;
        foreach (int term in model)
        {
            bool endsLine = ++written % ValuesPerLine == 0;
            writer.WriteTerm(term, endsLine ? '\n' : ' ');
            if (endsLine)
            {
                writer.Write("v "u8);
            }
        }

        writer.EndClause();
    }

    public void WriteLine(string line)
    {
        lock (gate)
        {
            if (!hasAnswered)
            {
                writer.WriteLine(line);
                writer.Flush();
            }
        }
    }
}
