namespace SpColor.LocalSearch.Thermal;

/// <summary>One or more <em>copies</em> of an assignment under weights, which know what each change would cost.</summary>
internal interface ILandscape<TValue>
{
    int Copies => 1;

    /// <summary>The work so far.</summary>
    long Spent { get; }

    /// <summary>About what a change costs in a random assignment, up or down.</summary>
    double TypicalChange { get; }

    /// <summary>The weight of the violated soft constraints, or null if a hard one is violated.</summary>
    long? CostOf(int copy);

    /// <summary>Valid until the next call of any member.</summary>
    ReadOnlySpan<TValue> ValuesOf(int copy);

    void Load(int copy, ReadOnlySpan<TValue> values);

    /// <summary>Offers each variable in turn a change, and makes it if it costs less than the heat allows.</summary>
    /// <returns>How many variables it changed, in any copy.</returns>
    int Pass(Heat heat);

    /// <summary>Infinite if a copy violates a hard constraint.</summary>
    double MeanCost()
    {
        double sum = 0;
        for (int copy = 0; copy < Copies; copy++)
        {
            sum += CostOf(copy) ?? double.PositiveInfinity;
        }

        return sum / Copies;
    }
}
