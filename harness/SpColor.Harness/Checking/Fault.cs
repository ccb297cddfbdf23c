namespace SpColor.Harness.Checking;

/// <summary>Something that a model does not satisfy.</summary>
/// <param name="Describe">Gives a few words for it. Most faults are only counted.</param>
/// <param name="Weight">Null if it is hard.</param>
internal readonly record struct Fault(Func<string> Describe, long? Weight = 1)
{
    /// <summary>The constraint is numbered from 1.</summary>
    public static Fault Of(Instance instance, int constraint) =>
        new(() => $"number {constraint}", instance.WeightOf(constraint - 1));
}
