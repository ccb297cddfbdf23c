using System.Text;
using SpColor.CommandLine;

namespace SpColor.Harness.Running;

/// <summary>Quoting as in a POSIX shell, with no expansion of any kind.</summary>
internal static class ShellWords
{
    public static List<string> Split(string command)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        for (int at = 0; at < command.Length; at++)
        {
            char letter = command[at];
            if (quote is null && char.IsWhiteSpace(letter))
            {
                words.AddRange(word is null ? [] : [word.ToString()]);
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (letter == quote || (quote is null && letter is '\'' or '"'))
            {
                quote = quote is null ? letter : null;
            }
            else
            {
                bool escapes =
                    letter == '\\'
                    && at + 1 < command.Length
                    && (quote is null || (quote == '"' && command[at + 1] is '"' or '\\' or '$' or '`'));
                word.Append(escapes ? command[++at] : letter);
            }
        }

        words.AddRange(word is null ? [] : [word.ToString()]);
        return quote is null ? words : throw new UserError($"a {quote} is not closed in: {command}");
    }

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word) =>
        word.Length > 0
        && word.All(letter =>
            char.IsAsciiLetterOrDigit(letter) || "-_./:,=+@%".Contains(letter, StringComparison.Ordinal)
        )
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
