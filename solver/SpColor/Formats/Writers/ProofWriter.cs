using SpColor.Problems;

namespace SpColor.Formats.Writers;

/// <summary>Text DRAT over the variables of the instance as read. Most lemmas follow by unit propagation (RUP).
/// Those that break the symmetry of colors or define a new variable are RAT on their first literal.</summary>
internal class ProofWriter(Stream output)
{
    private readonly AsciiWriter writer = new(output);

    // Engines on several threads may add their lemmas. Each deletes only its own, so any interleaving is a proof.
    private readonly Lock gate = new();

    /// <summary>Adds a clause, or for an NAE constraint the clause and its mirror image.</summary>
    public void Add(ReadOnlySpan<Literal> literals, ConstraintKind kind = ConstraintKind.Clause) =>
        Write(literals, kind, isDeletion: false);

    public void Delete(ReadOnlySpan<Literal> literals, ConstraintKind kind) => Write(literals, kind, isDeletion: true);

    public void Flush() => writer.Flush();

    protected virtual void WriteClause(ReadOnlySpan<Literal> literals, bool isMirror, bool isDeletion)
    {
        writer.Write(isDeletion ? "d "u8 : []);
        foreach (Literal literal in literals)
        {
            writer.WriteTerm((literal ^ isMirror).Dimacs);
        }

        writer.EndClause();
    }

    private void Write(ReadOnlySpan<Literal> literals, ConstraintKind kind, bool isDeletion)
    {
        using Lock.Scope held = gate.EnterScope();
        for (int side = 0; side < (kind == ConstraintKind.NotAllEqual ? 2 : 1); side++)
        {
            WriteClause(literals, isMirror: side == 1, isDeletion);
        }
    }
}
