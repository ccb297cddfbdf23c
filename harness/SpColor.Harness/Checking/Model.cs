namespace SpColor.Harness.Checking;

/// <summary>What a solver's <c>v</c> lines say. It shares no code with the solver's own check.</summary>
internal abstract class Model
{
    /// <summary>Whether it ends in 0 or has a value for every variable, and so was not cut off.</summary>
    public abstract bool IsWhole { get; }

    /// <summary>Words for a constraint, from 1.</summary>
    public static Func<string> Numbered(int constraint) => () => $"number {constraint}";

    /// <summary>Words for each constraint that it does not satisfy.</summary>
    public abstract IEnumerable<Func<string>> Faults();

    /// <summary>Takes what follows a <c>v</c>. Returns what is wrong with it, or null.</summary>
    public virtual string? ReadLine(ReadOnlySpan<char> text, bool hasCost)
    {
        foreach (Range word in text.SplitAny(SolverAnswer.Blanks))
        {
            if (!text[word].IsEmpty && ReadWord(text[word]) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    protected abstract string? ReadWord(ReadOnlySpan<char> word);
}
