using SpColor.Search;

namespace SpColor.Strategies.Colors;

/// <summary>A coloring that the reduction has found, or refuted, with nothing left to search.</summary>
internal sealed class SettledColors(int[] colors, Bounds bounds, bool seeksOptimum) : Problem<int>
{
    public override IReadOnlyList<Instance> Parts => [];

    public override bool SeeksOptimum => seeksOptimum;

    protected override Bounds Reduced => bounds;

    public override IEnumerable<long> Search(int part, Goal<int> goal, SearchThread thread) => [];

    public override int[] Extend(Goal<int>[] goals) => colors;
}
