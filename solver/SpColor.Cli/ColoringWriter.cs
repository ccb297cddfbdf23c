using SpColor.CommandLine;
using SpColor.Formats.Writers;

namespace SpColor.Cli;

internal static class ColoringWriter
{
    /// <summary>Writes <c>vertex,color</c> rows.</summary>
    public static void Write(Stream output, Instance instance, IEnumerable<int> colors)
    {
        var writer = new AsciiWriter(output);
        writer.WriteLine("vertex,color");
        foreach ((int index, int color) in colors.Index())
        {
            writer.WriteLine($"{CsvText.Field(instance.NameOf(index + 1))},{color}");
        }

        writer.Flush();
    }
}
