using SpColor.Basics;

namespace SpColor.Learning.Clauses;

/// <summary>Clauses one after another in one buffer. A <em>reference</em> is a clause's offset in it.</summary>
internal sealed unsafe class ClauseArena
{
    private readonly PinnedBuffer<int> words = new(1024);

    public int* Words => words.Pointer;

    /// <summary>The reference that the next clause gets.</summary>
    public int End { get; set; }

    public Clause this[int reference] => new(words.At(reference, Clause.HeaderWords));

    public int After(int reference) => reference + Clause.HeaderWords + this[reference].Size;

    /// <summary>Makes room in an empty arena, so that filling it leaves no smaller buffers behind.</summary>
    public void Reserve(long clauses, long literals) =>
        words.Resize(Growth.LengthFor((Clause.HeaderWords * (clauses + 1)) + literals));

    /// <summary>The literals must not lie in the arena, which may move.</summary>
    public int Add(ReadOnlySpan<int> literals, ClauseMarks marks)
    {
        long end = (long)End + Clause.HeaderWords + literals.Length;
        if (end > words.Length)
        {
            words.Grow(Growth.LengthFor(end));
        }

        int reference = End;
        End = (int)end;
        Clause clause = this[reference];
        clause.Size = literals.Length;
        clause.Glue = 0;
        clause.Lives = 0;
        clause.Marks = marks;
        clause.SearchAt = 2;
        literals.CopyTo(clause.Span);
        return reference;
    }

    /// <summary>Moves a clause down to <paramref name="target"/>, and returns the reference after it there.</summary>
    public int Move(int reference, int target)
    {
        int length = Clause.HeaderWords + this[reference].Size;
        new Span<int>(Words + reference, length).CopyTo(new Span<int>(Words + target, length));
        return target + length;
    }
}
