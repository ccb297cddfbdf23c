using System.Globalization;
using System.Text;
using SpColor.Problems;

namespace SpColor.Formats.Writers;

internal static class DimacsWriter
{
    /// <summary>Writes an instance that has no clauses as .hcnf.</summary>
    public static void WriteHcnf(Instance instance, Stream output, string? comment = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(instance.ClauseCount, 0);
        Write(instance, output, comment, "hcnf", withMirrors: false);
    }

    /// <summary>Writes the CNF encoding: each NAE constraint is its clause followed by the negated clause.</summary>
    public static void WriteCnf(Instance instance, Stream output, string? comment = null) =>
        Write(instance, output, comment, "cnf", withMirrors: true);

    /// <summary>Writes the CNF encoding in the MaxSAT Evaluation's format. Weights are whole, as the instance has them.</summary>
    public static void WriteWcnf(Instance instance, Stream output) =>
        WriteClauses(new AsciiWriter(output), instance, withWeights: true, withMirrors: true);

    private static void Write(Instance instance, Stream output, string? comment, string format, bool withMirrors)
    {
        var writer = new AsciiWriter(output);
        if (comment is not null)
        {
            writer.WriteLine($"c {comment}");
        }

        long count = (long)instance.ConstraintCount + (withMirrors ? instance.EdgeCount : 0);
        writer.WriteLine($"p {format} {instance.VariableCount} {count}");
        WriteClauses(writer, instance, withWeights: false, withMirrors);
    }

    private static void WriteClauses(AsciiWriter writer, Instance instance, bool withWeights, bool withMirrors)
    {
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            ReadOnlySpan<byte> prefix = withWeights
                ? Encoding.ASCII.GetBytes(
                    $"{instance.WeightOf(constraint)?.ToString(CultureInfo.InvariantCulture) ?? "h"} "
                )
                : [];
            writer.Write(prefix);
            WriteClause(writer, instance[constraint], negate: false);
            if (withMirrors && instance.IsNotAllEqual(constraint))
            {
                writer.Write(prefix);
                WriteClause(writer, instance[constraint], negate: true);
            }
        }

        writer.Flush();
    }

    private static void WriteClause(AsciiWriter writer, ReadOnlySpan<Literal> literals, bool negate)
    {
        foreach (Literal literal in literals)
        {
            writer.WriteTerm((literal ^ negate).Dimacs);
        }

        writer.EndClause();
    }
}
