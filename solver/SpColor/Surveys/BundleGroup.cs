using SpColor.Problems;

namespace SpColor.Surveys;

/// <summary>
/// The bundles of all constraints of one kind and size. A <em>bundle</em> is one constraint a lane; its
/// j-th literals form a <em>column</em>. A column's surveys are two vectors for NAE and one for clauses.
/// </summary>
internal readonly record struct BundleGroup(
    ConstraintKind Kind,
    int Size,
    bool HasNegations,
    int Bundles,
    long FirstColumn,
    long FirstSurvey
)
{
    public int SurveysPerColumn => Kind == ConstraintKind.NotAllEqual ? 2 : 1;

    public long Columns => (long)Bundles * Size;

    /// <summary>The <paramref name="part"/>-th of <paramref name="parts"/> near-equal runs of bundles.</summary>
    public BundleGroup Slice(int part, int parts)
    {
        int first = (int)((long)Bundles * part / parts);
        int end = (int)((long)Bundles * (part + 1) / parts);
        long skipped = (long)first * Size;
        return this with
        {
            Bundles = end - first,
            FirstColumn = FirstColumn + skipped,
            FirstSurvey = FirstSurvey + (skipped * SurveysPerColumn),
        };
    }
}
