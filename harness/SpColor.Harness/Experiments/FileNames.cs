namespace SpColor.Harness.Experiments;

internal static class FileNames
{
    /// <summary>Well within the 255 bytes that file systems allow.</summary>
    private const int Longest = 120;

    /// <summary>A file name for any text, and another for any other.</summary>
    public static string For(string text)
    {
        string escaped = Uri.EscapeDataString(text);
        return escaped.Length <= Longest ? escaped : $"{escaped[..Longest]}-{InstanceKey.Hash(0, text):x16}";
    }
}
