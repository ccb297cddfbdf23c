using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Ensemble;

internal readonly record struct ProfilePoint(double Mu, Estimate FreeEnergy, Estimate Energy, Estimate Complexity);

/// <summary>The ensemble at one α, against μ.</summary>
/// <param name="Alpha">α.</param>
/// <param name="Curve">The μ at which every replica has a nontrivial solution.</param>
/// <param name="GroundState">The ground-state energy.</param>
/// <param name="GroundStateMu">Infinite where the ground state is 0.</param>
/// <param name="Threshold">The threshold energy.</param>
/// <param name="ThresholdMu">Where the physical branch begins.</param>
internal sealed record EnergyProfile(
    double Alpha,
    ProfilePoint[] Curve,
    Estimate GroundState,
    double GroundStateMu,
    Estimate Threshold,
    double ThresholdMu
)
{
    /// <summary>The cost of a vertex grows with the square of its degree kα.</summary>
    public const int LargestMeanDegree = 400;

    public bool IsPhysical(ProfilePoint point) => point.Mu >= ThresholdMu;

    public static EnergyProfile Compute(int k, double alpha, Lab lab)
    {
        const int UsualSize = 3000;
        const double UsualDegree = 8;
        double shrinking = Math.Min(1, Math.Pow(UsualDegree / (k * alpha), 1.5));
        int size = Math.Max(100, (int)(lab.Samples(UsualSize) * shrinking));
        var stage = new Stage($"energies at α = {alpha}", $"energies against μ at α = {alpha}");
        MuPoint[][] byMu = lab.Replicate(stage, EnergyCurve.Mus, (mu, seed) =>
            ReweightedPopulation.Solve(k, alpha, mu, size, seed)
        );
        byMu = [.. byMu.Where(replicas => !replicas.Any(point => point.IsTrivial))];

        MuPoint[][] curves =
        [
            .. Enumerable.Range(0, Lab.Replicas).Select(replica => byMu.Select(points => points[replica]).ToArray()),
        ];
        MuPoint[] mean =
        [
            .. byMu.Select(points => new MuPoint(
                points[0].Mu,
                points.Average(point => point.FreeEnergy),
                points.Average(point => point.Energy)
            )),
        ];

        // The value comes from the mean curve, since the peak of each noisy replica is biased upward.
        Estimate Height(Func<IEnumerable<MuPoint>, Peak> read) =>
            Estimate.Of(curves.Select(curve => read(curve).Y)) with
            {
                Value = read(mean).Y,
            };

        ProfilePoint[] profile =
        [
            .. byMu.Select(points => new ProfilePoint(
                points[0].Mu,
                Estimate.Of(points.Select(point => point.FreeEnergy)),
                Estimate.Of(points.Select(point => point.Energy)),
                Estimate.Of(points.Select(point => point.Complexity))
            )),
        ];
        return new EnergyProfile(
            alpha,
            profile,
            Height(EnergyCurve.GroundState),
            EnergyCurve.GroundState(mean).X,
            Height(EnergyCurve.Threshold),
            EnergyCurve.Threshold(mean).X
        );
    }
}
