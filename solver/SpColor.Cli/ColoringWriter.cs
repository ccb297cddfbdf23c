using SpColor.CommandLine;
using SpColor.Formats;

namespace SpColor.Cli;

internal static class ColoringWriter
{
    /// <summary>Writes <c>vertex,color</c> rows, with color 1 for true and 2 for false.</summary>
    public static void Write(Stream output, Instance instance, IReadOnlyList<bool> values)
    {
        var writer = new AsciiWriter(output);
        writer.WriteLine("vertex,color");
        for (int variable = 1; variable <= values.Count; variable++)
        {
            writer.WriteLine($"{CsvText.Field(instance.NameOf(variable))},{(values[variable - 1] ? 1 : 2)}");
        }

        writer.Flush();
    }
}
