using System.Text;
using System.Text.Json;

namespace SpColor.Formats.Text;

/// <summary>The tokens of a JSON stream, one at a time, in memory that follows the longest token.</summary>
internal sealed class JsonTokens(Stream input, Draft draft)
{
    private byte[] buffer = new byte[1 << 16];
    private char[] text = new char[256];
    private int start;
    private int end;
    private int textLength;
    private bool inputEnded;
    private JsonReaderState state = new(new JsonReaderOptions { MaxDepth = 1000 });

    public JsonTokenType Current { get; private set; }

    /// <summary>The current property name, string or number.</summary>
    public ReadOnlySpan<char> Text => text.AsSpan(0, textLength);

    public long Line { get; private set; } = 1;

    /// <summary>Moves on, and returns <see cref="JsonTokenType.None"/> at the end.</summary>
    public JsonTokenType Next()
    {
        try
        {
            while (!TryRead())
            {
                if (inputEnded)
                {
                    return Current = JsonTokenType.None;
                }

                Refill();
            }

            return Current;
        }
        catch (JsonException fault)
        {
            string cause = string.Concat(
                fault.Message.Split(" LineNumber:")[0].Where(letter => letter is >= ' ' and <= '~')
            );
            throw draft.Error($"the JSON is damaged or cut short: {cause}", fault.LineNumber + 1);
        }
        catch (InvalidOperationException)
        {
            throw draft.Error("a JSON string is not valid UTF-8");
        }
    }

    /// <summary>Moves to the last token of the value that starts at the current one.</summary>
    public void SkipValue()
    {
        int depth = 0;
        do
        {
            depth += Current is JsonTokenType.StartObject or JsonTokenType.StartArray ? 1 : 0;
            depth -= Current is JsonTokenType.EndObject or JsonTokenType.EndArray ? 1 : 0;
        } while (depth > 0 && Next() != JsonTokenType.None);
    }

    private bool TryRead()
    {
        var reader = new Utf8JsonReader(buffer.AsSpan(start..end), inputEnded, state);
        bool hasToken = reader.Read();
        int consumed = (int)reader.BytesConsumed;
        Line += buffer.AsSpan(start, consumed).Count((byte)'\n');
        start += consumed;
        state = reader.CurrentState;
        if (!hasToken)
        {
            return false;
        }

        Current = reader.TokenType;
        if (text.Length < reader.ValueSpan.Length)
        {
            text = new char[2 * reader.ValueSpan.Length];
        }

        bool isText = Current is JsonTokenType.String or JsonTokenType.PropertyName;
        textLength = isText ? reader.CopyString(text) : Encoding.ASCII.GetChars(reader.ValueSpan, text);
        return true;
    }

    private void Refill()
    {
        draft.Cancellation.ThrowIfCancellationRequested();
        bool isFirst = Current == JsonTokenType.None && end == 0;
        byte[] target = end - start > buffer.Length / 2 ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(start..end).CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        inputEnded = end < buffer.Length;
        if (isFirst && buffer.AsSpan(0, end).StartsWith(Encoding.UTF8.Preamble))
        {
            start = Encoding.UTF8.Preamble.Length;
        }
    }
}
