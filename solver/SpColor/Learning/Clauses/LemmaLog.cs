using SpColor.Formats.Writers;
using SpColor.Problems;

namespace SpColor.Learning.Clauses;

/// <summary>Writes the engine's clauses to a proof, over the variables of the instance as read.</summary>
/// <param name="writer">Where they go.</param>
/// <param name="toOriginal">Undoes the renumbering by simplification.</param>
/// <param name="isShared">
/// Whether another engine also writes this proof, and relies on the clauses of the instance.
/// </param>
internal sealed class LemmaLog(ProofWriter writer, Func<Literal, Literal> toOriginal, bool isShared) : ILemmaLog
{
    private Literal[] buffer = new Literal[64];

    public void Add(ReadOnlySpan<int> literals) => writer.Add(Translate(literals));

    public void Delete(ReadOnlySpan<int> literals, bool isLearned)
    {
        if (isLearned || !isShared)
        {
            writer.Delete(Translate(literals), ConstraintKind.Clause);
        }
    }

    private ReadOnlySpan<Literal> Translate(ReadOnlySpan<int> literals)
    {
        if (buffer.Length < literals.Length)
        {
            buffer = new Literal[2 * literals.Length];
        }

        for (int at = 0; at < literals.Length; at++)
        {
            buffer[at] = toOriginal(new Literal(literals[at]));
        }

        return buffer.AsSpan(0, literals.Length);
    }
}
