namespace SpColor.Learning.Branching;

/// <summary>Which variable to decide next.</summary>
internal interface IBranching
{
    /// <summary>The best active variable, or -1 if there is none.</summary>
    int Next();

    bool Prefers(int variable, int other);

    /// <summary>Favors the variables of a conflict, which are still assigned. It may reorder the span.</summary>
    void Bump(Span<int> variables);

    /// <summary>Takes back the variables of literals that were just unassigned.</summary>
    void Restore(ReadOnlySpan<int> literals);

    /// <summary>Takes back all variables, after another branching was in charge.</summary>
    void Resume();
}
