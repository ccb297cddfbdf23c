using SpColor.Problems;

namespace SpColor.Surveys.Layout;

/// <summary>
/// Consecutive bundles of constraints of one kind and size. A <em>bundle</em> is one constraint a lane; its j-th
/// literals form a <em>column</em>. Each column has one vector of surveys.
/// </summary>
internal readonly record struct BundleGroup(
    ConstraintKind Kind,
    int Size,
    bool HasNegations,
    int Bundles,
    long FirstColumn
)
{
    /// <summary>Under weights, the <see cref="WeightScale"/> grade that all of its constraints have.</summary>
    public int Grade { get; init; }

    public long Columns => (long)Bundles * Size;

    /// <summary>The <paramref name="part"/>-th of <paramref name="parts"/> near-equal runs of bundles.</summary>
    public BundleGroup Slice(int part, int parts)
    {
        int first = (int)((long)Bundles * part / parts);
        int end = (int)((long)Bundles * (part + 1) / parts);
        return this with { Bundles = end - first, FirstColumn = FirstColumn + ((long)first * Size) };
    }
}
