using SpColor.LocalSearch.Focused;

namespace SpColor.LocalSearch.Thermal;

/// <summary>An assignment that knows what each flip would cost.</summary>
internal interface IGains
{
    int Violated { get; }

    ReadOnlySpan<bool> Values { get; }

    /// <summary>The work of a flip, for each constraint on the variable.</summary>
    double WorkPerVisit { get; }

    void Load(ReadOnlySpan<bool> assignment);

    /// <summary>By how much a flip would raise the count of violated constraints.</summary>
    int CostOf(int variable);

    void Flip(int variable);
}

/// <summary>For any instance.</summary>
internal readonly struct WalkGains(WalkState state) : IGains
{
    public int Violated => state.Violated;

    public ReadOnlySpan<bool> Values => state.Values;

    /// <summary>A hyperedge has two sides to visit.</summary>
    public double WorkPerVisit => state.Instance.EdgeCount > state.Instance.ClauseCount ? 14 : 7;

    public void Load(ReadOnlySpan<bool> assignment) => state.Load(assignment);

    public int CostOf(int variable) => state.Breaks(variable) - state.Makes(variable);

    public void Flip(int variable) => state.Flip(variable);
}
