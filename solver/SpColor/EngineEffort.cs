namespace SpColor;

/// <summary>What the engines of one name have used, on all parts and threads together.</summary>
public sealed class EngineEffort
{
    internal EngineEffort(string name, long work, TimeSpan time) => (Name, Work, Time) = (name, work, time);

    /// <summary>Such as <c>reinforce</c> or <c>cdcl</c>.</summary>
    public string Name { get; }

    /// <summary>Counted work, in units of about a nanosecond. On one thread, a seed always gives the same.</summary>
    public long Work { get; }

    /// <summary>Wall-clock time.</summary>
    public TimeSpan Time { get; }
}
