namespace SpColor.Harness.Checking;

/// <summary>What a solver's <c>v</c> lines say. It shares no code with the solver's own check.</summary>
internal abstract class Model
{
    /// <summary>Whether it ends in 0 or has a value for every variable, and so was not cut off.</summary>
    public abstract bool IsWhole { get; }

    /// <summary>Whose constraints it is to satisfy.</summary>
    public abstract Instance Instance { get; }

    /// <summary>Whether the solver was given the weights as whole numbers, and so reports its cost in those.</summary>
    public bool HasWholeWeights { get; init; }

    /// <summary>The blocks of lines before this one, as <c>--solutions</c> prints them. Each was a solution.</summary>
    public int EarlierSolutions { get; private set; }

    /// <summary>Whether its closing 0 has been read.</summary>
    protected bool IsTerminated { get; set; }

    /// <summary>What else its lines may have meant, if it is no solution. It goes at the end of the error.</summary>
    public virtual string Advice => "";

    public abstract IEnumerable<Fault> Faults();

    /// <summary>Takes what follows a <c>v</c>. Returns what is wrong with it, or null.</summary>
    public virtual string? ReadLine(ReadOnlySpan<char> text)
    {
        if (IsTerminated)
        {
            if (Faults().FirstOrDefault().Describe is { } first)
            {
                return $"values follow the end of a model that is no solution, since it violates {first()}";
            }

            Clear();
            IsTerminated = false;
            EarlierSolutions++;
        }

        foreach (Range word in text.SplitAny(SolverAnswer.Blanks))
        {
            if (!text[word].IsEmpty && ReadWord(text[word]) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    /// <summary>Comes after the last line. Returns what is wrong, or null.</summary>
    public virtual string? Finish() => null;

    protected abstract void Clear();

    protected abstract string? ReadWord(ReadOnlySpan<char> word);
}
