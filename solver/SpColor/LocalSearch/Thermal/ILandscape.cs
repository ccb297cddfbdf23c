using SpColor.Basics;

namespace SpColor.LocalSearch.Thermal;

/// <summary>An assignment under weights that knows what each change would cost.</summary>
internal interface ILandscape<TValue>
{
    /// <summary>The weight of the violated soft constraints.</summary>
    long Cost { get; }

    /// <summary>Whether no hard constraint is violated.</summary>
    bool IsFeasible { get; }

    ReadOnlySpan<TValue> Values { get; }

    /// <summary>The work so far.</summary>
    long Spent { get; }

    /// <summary>The root mean square of what a change costs in a random assignment. Ask before any pass.</summary>
    double TypicalChange { get; }

    void Set(int variable, TValue value);

    /// <summary>Offers each variable in turn a change, and makes it if it costs less than the heat allows.</summary>
    /// <returns>How many it made.</returns>
    int Pass(Heat heat);

    /// <summary>A landscape whose variables change whole blocks of these, and a way to take its values over. Null if there is none.</summary>
    (ILandscape<TValue> Blocks, Action Apply)? Coarsened(ref Rng rng) => null;
}
