using System.Globalization;

namespace SpColor.Formats;

/// <summary>Finds names that a reader would take for one, and that are two vertices.</summary>
internal static class LookAlikes
{
    public static void Warn(IReadOnlyList<string> names, Draft draft)
    {
        // Only names that folding changes are stored, so plain lists cost no memory.
        var oddNames = new Dictionary<string, string>();
        foreach (string name in names.Where(IsOdd))
        {
            oddNames.TryAdd(Fold(name), name);
        }

        string? twin =
            oddNames.Count == 0
                ? null
                : names.FirstOrDefault(name => oddNames.GetValueOrDefault(Fold(name), name) != name);
        if (twin is not null)
        {
            draft.Warn(
                $"two vertices are both spelled {Draft.Quote(Fold(twin))}, but for a kind of space or an invisible character"
            );
        }

        if (names.Any(name => name.Any(IsCombiningAccent)) && names.Any(name => name.Any(IsAccentedLatin)))
        {
            draft.Warn(
                "accents are encoded in two ways, so a name may stand for two vertices; normalize the file to NFC"
            );
        }
    }

    private static bool IsOdd(string name) =>
        name.Any(letter => IsInvisible(letter) || (char.IsWhiteSpace(letter) && letter != ' '));

    private static string Fold(string name) =>
        string.Concat(
            name.Where(letter => !IsInvisible(letter)).Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter)
        );

    private static bool IsInvisible(char letter) =>
        !char.IsWhiteSpace(letter)
        && char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format;

    private static bool IsCombiningAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    private static bool IsAccentedLatin(char letter) => letter is >= '\u00C0' and <= '\u024F';
}
