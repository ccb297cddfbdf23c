using SpColor.Formats.Lists;

namespace SpColor.Formats.Telling;

/// <summary>Tells a format. It is a function of the first bytes and the options alone, and reads or says nothing.</summary>
internal static class FormatTeller
{
    public static Finding Tell(Glimpse start, ReadOptions options)
    {
        // A core is read under the options of the instance that it came from, whatever that one's format was.
        if (CoreReader.IsMarked(start))
        {
            return start.Text[0] == 'c'
                ? Signatures.Find(start, new ReadOptions()) ?? new Finding(FormatReader.Wcnf)
                : new Finding(FormatReader.Core);
        }

        Finding finding = Signatures.Find(start, options)
            ?? ForeignFormats.Find(start, options)
            ?? new UnmarkedText(start, options).Tell();
        return finding.Reader?.CauseToRefuse(options) is { } cause ? Finding.Refusal(cause) : finding;
    }
}
