using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>
/// Part <paramref name="Number"/>, from 1, of <paramref name="Count"/>. It holds whole instances, with all their
/// solvers.
/// </summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>
    /// The instances that a submission to Slurm dealt to it. If null, they follow from <see cref="Of"/>.
    /// </summary>
    public IReadOnlySet<InstanceKey>? Hand { get; init; }

    /// <summary>The same for all shards that cannot overlap.</summary>
    public string Split => Hand is null ? $"-of-{Count}" : $"-in-{Count}";

    /// <summary>What sets this shard's files apart.</summary>
    public string Suffix => this == Whole ? "" : $"-{Number}{Split}";

    /// <summary>0/N is N/N, so both 1..N and 0..N-1 cover the plan.</summary>
    public static Shard Parse(string text)
    {
        string[] parts = text.Split('/');
        if (
            parts.Length != 2
            || !int.TryParse(parts[0], out int number)
            || !int.TryParse(parts[1], out int count)
            || count < 1
            || number < 0
            || number > count
        )
        {
            throw OptionValue.Refusal("--shard", text, "I/N with I from 1 to N, such as 2/8");
        }

        return new Shard(number == 0 ? count : number, count);
    }

    /// <summary>A cell's trials go round the shards, so each gets its share of the slow cells.</summary>
    public static Shard Of(InstanceKey key, int count) =>
        new(1 + (int)(((key.CellHash % (ulong)count) + (ulong)key.Trial) % (ulong)count), count);

    public bool Holds(InstanceKey key) => Hand?.Contains(key) ?? Of(key, Count) == this;
}
