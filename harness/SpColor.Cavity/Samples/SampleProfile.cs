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

    public static SampleProfile Compute(SampleGraph graph, Lab lab, string stage = "surveys")
    {
        double[] mus = [.. EnergyCurve.Mus, double.PositiveInfinity];
        var runs = lab.Map(stage, mus, (mu, seed) =>
        {
            var surveys = new SampleSurveys(graph, mu, seed);
            return (Mu: mu, HasConverged: surveys.Converge(), surveys.HasVanished, Measured: surveys.Measure());
        });

        MuPoint[] curve = [.. runs[..^1].Where(run => run.HasConverged && !run.HasVanished).Select(run => new MuPoint(run.Mu, run.Measured.MuPhi / run.Mu, run.Measured.Energy))];
        double? complexity = !runs[^1].HasConverged ? null : runs[^1].HasVanished ? 0 : -runs[^1].Measured.MuPhi;
        Phase phase = complexity is null ? Phase.Undetermined : runs[^1].HasVanished ? Phase.Easy : complexity >= 0 ? Phase.Hard : Phase.Uncolorable;
        return new SampleProfile(curve, [.. runs.Where(run => !run.HasConverged).Select(run => run.Mu)], complexity, phase);
    }

    /// <summary>A peak counts only if no μ next to it is missing, since the true one might lie there.</summary>
    private double? Trusted(Peak peak)
    {
        const double Neighborhood = 1.25;
        bool isDoubtful = double.IsFinite(peak.X) ? NotConverged.Any(mu => mu > peak.X / Neighborhood && mu < peak.X * Neighborhood) : NotConverged.Length > 0;
        return isDoubtful ? null : peak.Y;
    }
}
