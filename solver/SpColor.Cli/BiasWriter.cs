using SpColor.CommandLine;
using SpColor.Formats.Writers;

namespace SpColor.Cli;

internal static class BiasWriter
{
    /// <summary>Writes <c>vertex,color1,color2,…,free</c> rows, whose numbers add up to 1.</summary>
    public static void Write(Stream output, Instance instance, BiasTable table)
    {
        var writer = new AsciiWriter(output);
        writer.WriteLine(
            $"vertex,{string.Concat(Enumerable.Range(1, table.ColorCount).Select(color => $"color{color},"))}free"
        );
        for (int variable = 1; variable <= instance.VariableCount; variable++)
        {
            IReadOnlyList<float> row = table.RowOf(variable);
            IEnumerable<string> shares = row.Append(1 - row.Sum()).Select(share => $"{Math.Max(0, share):0.######}");
            writer.WriteLine($"{CsvText.Field(instance.NameOf(variable))},{string.Join(',', shares)}");
        }

        writer.Flush();
    }

    public static string Verdict(BiasTable table, long sweeps) =>
        table.HasConverged
            ? $"the surveys converged in {sweeps} sweeps"
            : $"the surveys did not converge: after {sweeps} sweeps, a bias still moved by {table.Change:G2}";
}
