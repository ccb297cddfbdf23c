using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>
/// Part <paramref name="Number"/>, from 1, of <paramref name="Count"/>. It holds whole instances, with all their
/// solvers.
/// </summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>What sets this shard's files apart.</summary>
    public string Suffix => Count == 1 ? "" : $"-{Number}-of-{Count}";

    /// <summary>0/N is N/N, so both 1..N and 0..N-1 cover the plan.</summary>
    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, out int number)
        && int.TryParse(second, out int count)
        && count > 0
        && number >= 0
        && number <= count
            ? new Shard(number == 0 ? count : number, count)
            : throw OptionValue.Refusal("--shard", text, "I/N with I from 1 to N, such as 2/8");

    /// <summary>A cell's trials go round the shards, so each gets its share of the slow cells.</summary>
    public static Shard Of(InstanceKey key, int count) =>
        new(1 + (int)(((key.CellHash % (ulong)count) + (ulong)key.Trial) % (ulong)count), count);

    public bool Holds(InstanceKey key) => Of(key, Count) == this;
}
