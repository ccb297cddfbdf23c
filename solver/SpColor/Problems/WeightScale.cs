namespace SpColor.Problems;

/// <summary>The sizes of an instance's soft weights, by which engines set their temperatures and prices.</summary>
/// <param name="Mean">1 if there are none.</param>
/// <param name="Light">A tenth of them are no heavier.</param>
internal readonly record struct WeightScale(double Mean, double Light)
{
    /// <summary>Grades of weight for each doubling.</summary>
    private const int Fineness = 3;

    /// <summary>That of the mean weight.</summary>
    private const int MiddleGrade = 12;

    /// <summary>The last is for the heaviest and the hard constraints.</summary>
    public const int Grades = 20;

    public static WeightScale Of(Instance instance)
    {
        const int LargestSample = 10_000;
        long[] soft = Array.FindAll(instance.Weights ?? [], weight => weight > 0);
        if (soft.Length == 0)
        {
            return new WeightScale(1, 1);
        }

        long[] sample = [.. soft.Where((_, place) => place % (1 + (soft.Length / LargestSample)) == 0).Order()];
        return new WeightScale((double)soft.Sum() / soft.Length, sample[sample.Length / 10]);
    }

    /// <summary>
    /// The factor on the surveys of a grade, from that for the mean weight. What it lacks of 1 is the chance of a
    /// violation, which falls exponentially with the weight.
    /// </summary>
    public static float FirmnessOf(int grade, float firmness) =>
        1 - MathF.Pow(1 - firmness, MathF.Pow(2, (float)(grade - MiddleGrade) / Fineness));

    /// <summary>
    /// The leniency for the mean weight, from the best one without weights. It is the light constraints that give way, so the
    /// lighter they are, the stricter it must be.
    /// </summary>
    public double LeniencyFor(double unweighted) => Math.Pow(unweighted, Math.Clamp(Math.Sqrt(Mean / Light), 1, 3));

    public int GradeOf(long weight) =>
        weight == Instance.Hard
            ? Grades - 1
            : (int)Math.Clamp(MiddleGrade + Math.Round(Fineness * Math.Log2(weight / Mean)), 0, Grades - 1);
}
