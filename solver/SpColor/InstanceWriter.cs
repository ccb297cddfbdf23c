using SpColor.Formats.Writers;

namespace SpColor;

/// <summary>Writes an instance for other solvers.</summary>
public static class InstanceWriter
{
    /// <summary>
    /// Writes the CNF encoding in DIMACS, and leaves the stream open. A hyperedge is its clause followed by the negated
    /// clause. Proofs speak of this encoding.
    /// </summary>
    /// <param name="instance">What to write.</param>
    /// <param name="output">Where to.</param>
    /// <param name="comment">Goes before the header.</param>
    public static void WriteCnf(Instance instance, Stream output, string? comment = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(output);
        DimacsWriter.WriteCnf(instance, output, comment?.ReplaceLineEndings("\nc "));
    }

    /// <summary>Writes an instance that has only hyperedges as .hcnf, and leaves the stream open.</summary>
    /// <exception cref="ArgumentException">It has a clause.</exception>
    public static void WriteHcnf(Instance instance, Stream output)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(output);
        DimacsWriter.WriteHcnf(instance, output);
    }
}
