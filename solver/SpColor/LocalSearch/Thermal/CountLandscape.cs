using SpColor.LocalSearch.Focused;
using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Any constraints without weights. A walk's counts take half the memory of <see cref="ClauseScores"/>, and are prefetched.</summary>
internal sealed class CountLandscape : ILandscape<bool>
{
    private const int WorkPerLook = 2;

    private readonly WalkState state = new();
    private readonly double workPerFlip;
    private long looks;

    public CountLandscape(Instance instance, Occurrences occurrences, ReadOnlySpan<bool> start)
    {
        state.Attach(instance, occurrences);
        state.Load(start);
        workPerFlip = WalkPrices.For(instance).Flip;
        TypicalChange = Math.Sqrt(
            Enumerable.Range(0, instance.VariableCount).Average(variable => Math.Pow(ChangeAt(variable), 2))
        );
    }

    public long Spent => (WorkPerLook * looks) + (long)(workPerFlip * state.Flips);

    public double TypicalChange { get; }

    public long? CostOf(int copy) => state.Violated;

    public ReadOnlySpan<bool> ValuesOf(int copy) => state.Values;

    public void Load(int copy, ReadOnlySpan<bool> values)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (state.Values[variable] != values[variable])
            {
                state.Flip(variable);
            }
        }
    }

    public int Pass(Heat heat)
    {
        long before = state.Flips;
        int variables = state.Values.Length;
        for (int variable = 0; variable < variables; variable++)
        {
            if (heat.Allows(ChangeAt(variable)))
            {
                state.Flip(variable);
            }
        }

        looks += variables;
        return (int)(state.Flips - before);
    }

    private int ChangeAt(int variable) => state.Breaks(variable) - state.Makes(variable);
}
