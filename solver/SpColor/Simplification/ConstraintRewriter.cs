using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>
/// Rewrites one constraint at a time: substituted, free of constants and repeats, and sorted by variable.
/// </summary>
internal sealed class ConstraintRewriter(Substitution substitution, int maxSize)
{
    private readonly Literal[] buffer = new Literal[maxSize];
    private int length;

    public ReadOnlySpan<Literal> Literals => buffer.AsSpan(0, length);

    public ConstraintKind Kind { get; private set; }

    /// <summary>Whether equal literals were merged, which unit propagation on the original would not notice.</summary>
    public bool MergedRepeats { get; private set; }

    public bool IsImpossible => length < (Kind == ConstraintKind.NotAllEqual ? 2 : 1);

    /// <summary>Returns false, and leaves nothing of use, if the constraint always holds.</summary>
    public bool Rewrite(ReadOnlySpan<Literal> literals, ConstraintKind kind)
    {
        bool needsTrue = true,
            needsFalse = kind == ConstraintKind.NotAllEqual;
        length = 0;
        foreach (Literal literal in literals)
        {
            Literal resolved = substitution.Resolve(literal);
            needsTrue &= resolved != substitution.True;
            needsFalse &= resolved != ~substitution.True;
            buffer[length] = resolved;
            length += resolved.Variable == substitution.True.Variable ? 0 : 1;
        }

        Kind = needsTrue && needsFalse ? ConstraintKind.NotAllEqual : ConstraintKind.Clause;
        return (needsTrue || needsFalse) && SortAndMerge(negate: !needsTrue);
    }

    /// <summary>
    /// Triples are the commonest, and are sorted without the branches that a random order would defeat.
    /// </summary>
    private static void Sort(Span<int> codes)
    {
        if (codes is [int first, int second, int third])
        {
            codes[0] = Math.Min(first, Math.Min(second, third));
            codes[2] = Math.Max(first, Math.Max(second, third));
            codes[1] = first ^ second ^ third ^ codes[0] ^ codes[2];
        }
        else
        {
            Sorting.Ascending(codes);
        }
    }

    private bool SortAndMerge(bool negate)
    {
        Sort(MemoryMarshal.Cast<Literal, int>(buffer.AsSpan(0, length)));
        int kept = 0;
        for (int at = 0; at < length; at++)
        {
            Literal literal = buffer[at] ^ negate;
            if (kept == 0 || buffer[kept - 1].Variable != literal.Variable)
            {
                buffer[kept++] = literal;
            }
            else if (buffer[kept - 1] != literal)
            {
                return false;
            }
        }

        MergedRepeats = kept < length;
        length = kept;
        return true;
    }
}
