namespace SpColor.Basics;

/// <summary>Luby's sequence of restarts, 1 1 2 1 1 2 4 …, by Knuth's reluctant doubling.</summary>
internal struct Luby()
{
    private long index = 1;

    public long Value { get; private set; } = 1;

    public void Advance()
    {
        bool endsRun = (index & -index) == Value;
        index += endsRun ? 1 : 0;
        Value = endsRun ? 1 : 2 * Value;
    }
}
