using SpColor.Cavity.Numerics;

namespace SpColor.Cavity.Samples;

internal enum Phase
{
    /// <summary>The surveys at infinite μ did not converge.</summary>
    Undetermined,

    /// <summary>The surveys vanish: solutions are likely, and easy to find.</summary>
    Easy,

    /// <summary>Clusters of solutions, with Σ ≥ 0.</summary>
    Hard,

    /// <summary>Σ &lt; 0.</summary>
    Uncolorable,
}

/// <summary>One instance against μ. A figure that depends on surveys that did not converge is null.</summary>
/// <param name="Curve">The μ at which the surveys converged to a nontrivial fixed point.</param>
/// <param name="NotConverged">The μ at which they did not converge, and which no figure uses.</param>
/// <param name="Complexity">Σ at infinite μ.</param>
/// <param name="Phase">An estimate, which assumes that the instance is large and random.</param>
internal sealed record SampleProfile(MuPoint[] Curve, double[] NotConverged, double? Complexity, Phase Phase)
{
    public double? GroundState => Phase is Phase.Easy or Phase.Hard ? 0 : Trusted(EnergyCurve.GroundState(Curve));

    public double? Threshold => Trusted(EnergyCurve.Threshold(Curve));

    public static SampleProfile Compute(SampleGraph graph, Lab lab, Stage? stage = null)
    {
        double[] mus = [.. EnergyCurve.Mus, double.PositiveInfinity];
        Run[] runs = lab.Map(stage ?? new Stage("surveys", "surveys against μ"), mus, (mu, seed) =>
        {
            var surveys = new SampleSurveys(graph, mu, seed);
            bool hasConverged = surveys.Converge();
            (double muPhi, double energy) = surveys.Measure();
            return new Run(mu, hasConverged, surveys.HasVanished, muPhi, energy);
        });

        IEnumerable<Run> usable = runs[..^1].Where(run => run.HasConverged && !run.HasVanished);
        MuPoint[] curve = [.. usable.Select(run => new MuPoint(run.Mu, run.MuPhi / run.Mu, run.Energy))];
        double[] notConverged = [.. runs.Where(run => !run.HasConverged).Select(run => run.Mu)];
        Run infinite = runs[^1];
        return infinite switch
        {
            { HasConverged: false } => new SampleProfile(curve, notConverged, null, Phase.Undetermined),
            { HasVanished: true } => new SampleProfile(curve, notConverged, 0, Phase.Easy),
            { MuPhi: <= 0 } => new SampleProfile(curve, notConverged, -infinite.MuPhi, Phase.Hard),
            _ => new SampleProfile(curve, notConverged, -infinite.MuPhi, Phase.Uncolorable),
        };
    }

    /// <summary>A peak counts only if no μ next to it is missing, since the true one might lie there.</summary>
    private double? Trusted(Peak peak)
    {
        const double Neighborhood = 1.25;
        bool isDoubtful = double.IsFinite(peak.X)
            ? NotConverged.Any(mu => mu > peak.X / Neighborhood && mu < peak.X * Neighborhood)
            : NotConverged.Length > 0;
        return isDoubtful ? null : peak.Y;
    }

    private readonly record struct Run(double Mu, bool HasConverged, bool HasVanished, double MuPhi, double Energy);
}
