namespace SpColor.Learning.Clauses;

/// <summary>
/// A clause in the <see cref="ClauseArena"/>, valid until that next grows. Its first two literals are the watched ones.
/// Throughout this folder a literal is its code: 2·variable, plus 1 if negated.
/// </summary>
internal readonly unsafe struct Clause(int* words)
{
    public const int HeaderWords = 3;

    private readonly Header* header = (Header*)words;

    public ref int Size => ref header->Size;

    /// <summary>The number of decision levels among its literals. The fewer, the more it is worth.</summary>
    public ref byte Glue => ref header->Glue;

    /// <summary>How many more reductions a learned clause survives without being used.</summary>
    public ref byte Lives => ref header->Lives;

    public ref ClauseMarks Marks => ref header->Marks;

    /// <summary>Where the last search for a new watch ended. Going on from there keeps long clauses linear.</summary>
    public ref int SearchAt => ref header->SearchAt;

    public int* Literals => (int*)header + HeaderWords;

    public Span<int> Span => new(Literals, Size);

    public bool IsLearned => Has(ClauseMarks.Learned);

    public bool IsGarbage => Has(ClauseMarks.Garbage);

    public bool Has(ClauseMarks mark) => (Marks & mark) != 0;

    private struct Header
    {
        public int Size;
        public byte Glue;
        public byte Lives;
        public ClauseMarks Marks;
        public int SearchAt;
    }
}

[Flags]
internal enum ClauseMarks : byte
{
    None = 0,

    /// <summary>It follows from the others, and may be dropped.</summary>
    Learned = 1,

    /// <summary>It goes at the next collection, and only then leaves the proof.</summary>
    Garbage = 2,

    Vivified = 4,

    /// <summary>The clauses that it subsumes have been looked for.</summary>
    TriedAsSubsumer = 8,
}
