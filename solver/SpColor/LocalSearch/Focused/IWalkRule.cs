using SpColor.Basics;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// How a local search chooses its next flip. Rules are structs, so the walk's loop is compiled for each.
/// </summary>
internal interface IWalkRule
{
    /// <summary>Flips at most one variable. Some constraint must be violated.</summary>
    void Step(WalkState state, ref Rng rng);
}
