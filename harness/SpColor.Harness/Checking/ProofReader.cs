using SpColor.Formats.Streams;
using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>The steps of a DRAT proof, in text or in binary.</summary>
internal sealed class ProofReader
{
    private readonly LookaheadStream input;
    private readonly string name;

    // Null for a binary proof.
    private readonly Tokenizer? tokens;
    private long steps;

    public ProofReader(LookaheadStream proof, string name)
    {
        this.name = name;
        input = proof;
        tokens = IsBinary(input.Peek(LookaheadStream.Capacity))
            ? null
            : new Tokenizer(TextDecoding.AsciiCompatible(input), CancellationToken.None);
    }

    /// <summary>The codes of the current step's literals.</summary>
    public List<int> Literals { get; } = [];

    public bool IsDeletion { get; private set; }

    public WrongAnswerException Fault(string cause) =>
        new(tokens is null ? $"{name}: step {steps}: {cause}" : $"{name}:{tokens.Line}: {cause}");

    /// <summary>Returns false at the end. A last step that is cut off is passed over.</summary>
    public bool Next()
    {
        steps++;
        Literals.Clear();
        IsDeletion = false;
        return tokens is null ? NextInBinary() : NextInText(tokens);
    }

    /// <summary>
    /// A binary step starts with 'a' or 'd' and ends in a zero byte. Text has those only if it is UTF-16 or UTF-32.
    /// </summary>
    private static bool IsBinary(ReadOnlySpan<byte> start) =>
        start is [(byte)'a', ..] || (start is [(byte)'d', not 0, ..] && start.Contains((byte)0));

    private bool NextInText(Tokenizer text)
    {
        while (text.Next() != Token.EndOfFile)
        {
            if (text is { Current: Token.Number, Number: 0 })
            {
                return true;
            }

            if (text.Current == Token.Number)
            {
                Add(Math.Abs(text.Number), isNegative: text.Number < 0);
            }
            else if (text.IsWord("c"))
            {
                text.SkipLine();
            }
            else if (text.IsWord("d") && Literals.Count == 0)
            {
                IsDeletion = true;
            }
            else if (text.Current == Token.Word)
            {
                throw Fault($"expected a literal, found '{text.Text}'");
            }
        }

        return false;
    }

    private bool NextInBinary()
    {
        int kind = input.ReadByte();
        if (kind is not ('a' or 'd'))
        {
            return kind < 0 ? false : throw Fault($"expected 'a' or 'd' in this binary proof, found the byte {kind}");
        }

        IsDeletion = kind == 'd';
        while (ReadNumber() is { } number)
        {
            if (number == 0)
            {
                return true;
            }

            Add(number / 2, isNegative: number % 2 == 1);
        }

        return false;
    }

    /// <summary>Seven bits a byte, the lowest first. The high bit says that more follow.</summary>
    private long? ReadNumber()
    {
        const int MostBits = 35;
        long number = 0;
        for (int shift = 0; shift < MostBits; shift += 7)
        {
            int next = input.ReadByte();
            if (next < 0)
            {
                return null;
            }

            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }

        throw Fault("a literal is too long");
    }

    private void Add(long variable, bool isNegative)
    {
        if (variable is < 1 or > Instance.MaxVariables)
        {
            throw Fault($"{variable} is no variable within the limit");
        }

        Literals.Add(Literal.Of((int)variable - 1, !isNegative).Code);
    }
}
