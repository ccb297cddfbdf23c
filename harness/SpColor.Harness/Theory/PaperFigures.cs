using SpColor.Cavity.Ensemble;
using SpColor.Cavity.Numerics;
using SpColor.Cavity.Samples;
using SpColor.Cavity.Symmetric;
using SpColor.Harness.Presentation;
using SpColor.Harness.Reports;

namespace SpColor.Harness.Theory;

/// <summary>The paper's data figures in its order, then two for its replica-symmetric section.</summary>
internal sealed class PaperFigures(PaperData data)
{
    private const string EnergyDensity = "energy per vertex (2 per monochrome edge)";
    private const string ExtensiveEnergy = "ground-state energy (2 per monochrome edge)";

    private Landmark[] Transitions => KnownThresholds.Mark(data.Thresholds.AlphaD.Value, data.Thresholds.AlphaC.Value);

    private Series GroundStates =>
        Ensemble("ground state, 1RSB", profile => profile.GroundState, Palette.Black) with
        {
            HasMarkers = false,
        };

    private Series ThresholdEnergies =>
        Ensemble("threshold energy, 1RSB", profile => profile.Threshold, 1) with
        {
            HasMarkers = false,
            Variant = 1,
        };

    public IEnumerable<(Figure Figure, string Caption)> All() =>
        [
            (FiniteSizeEnergy(), "The paper's figure 1, left: the mean ground-state energy of small hypergraphs."),
            (FiniteSizeCollapse(), "Figure 1, right: the same curves against the rescaled density."),
            (ColorableFraction(), "Figure 2: the fraction of small hypergraphs that can be colored."),
            (
                SurveyDistribution(),
                "Figure 3, left: ρ(η), where η is the chance of no warning. The last bin holds the trivial contribution at 1."
            ),
            (MeanSurvey(), "Figure 3, right: the mean of η jumps at α_d."),
            (
                PhaseDiagram(),
                "Figure 4: the complexity of the perfect colorings, and the ground-state and threshold energies."
            ),
            (
                EnergyPerVertex(),
                "Figure 5: the exact ground states of small hypergraphs lie above the 1RSB curve, which is their limit at large N."
            ),
            (
                ComplexityAgainstEnergy(),
                "Figure 6: Σ(E). The branches meet at the threshold energy, and the physical one vanishes at the ground state."
            ),
            (SampleFreeEnergies(), "Figure 9: Φ(μ) of single hypergraphs, and of the ensemble."),
            (SampleEnergies(), "Figure 10: the two energies of single hypergraphs, and of the ensemble."),
            (
                SymmetricEnergy(),
                "The replica-symmetric energy, which starts out negative and so cannot be right, beside the 1RSB ground state."
            ),
            (
                EvanescentMagnetization(),
                "Iterating the population of evanescent fields shows their instability at α_s."
            ),
        ];

    private static DataPoint Point(double x, Estimate y) => new(x, y.Value, y.Value - y.Error, y.Value + y.Error);

    private static Series Histogram(double[] etas, int index)
    {
        const int Bins = 50;
        const double Least = 0.5,
            Width = (1 - Least) / Bins;
        Dictionary<int, int> counts = etas.CountBy(eta => Math.Clamp((int)((eta - Least) / Width), 0, Bins - 1))
            .ToDictionary();
        DataPoint[] points =
        [
            .. Enumerable
                .Range(0, Bins)
                .Select(bin => new DataPoint(
                    Least + ((bin + 0.5) * Width),
                    counts.GetValueOrDefault(bin) / (Width * etas.Length)
                )),
        ];
        return new Series($"α = {PaperData.EtaAlphas[index]:F1}", points, index, index) { HasMarkers = false };
    }

    private Series[] BySize(Func<FiniteSizePoint, DataPoint> point) =>
        [
            .. data
                .FiniteSize.Points.GroupBy(entry => entry.Vertices)
                .Select((size, index) => new Series($"N = {size.Key}", [.. size.Select(point)], index, index)),
        ];

    private Series Ensemble(string label, Func<EnergyProfile, Estimate> energy, int hue) =>
        new(label, [.. data.Energies.Select(profile => Point(profile.Alpha, energy(profile)))], hue);

    private Figure FiniteSizeEnergy()
    {
        Series[] curves = BySize(point => Point(point.Alpha, point.Energy));
        return new Figure("finite-size-energy", "Exact ground states", "α", ExtensiveEnergy, curves)
        {
            Landmarks = Transitions[1..],
        };
    }

    private Figure FiniteSizeCollapse()
    {
        double threshold = data.Thresholds.AlphaC.Value;
        Series[] curves = BySize(point => Point((point.Alpha - threshold) * Math.Sqrt(point.Vertices), point.Energy));
        return new Figure(
            "finite-size-collapse",
            "Exact ground states, rescaled",
            "(α − αc)√N",
            ExtensiveEnergy,
            curves
        );
    }

    private Figure ColorableFraction()
    {
        Series[] curves = BySize(point => Point(point.Alpha, point.Colorable));
        return new Figure("colorable-fraction", "Colorable hypergraphs", "α", "colorable fraction", curves)
        {
            Landmarks = Transitions[1..],
        };
    }

    private Figure SurveyDistribution() =>
        new("survey-distribution", "The distribution of surveys", "η", "ρ(η)", [.. data.Etas.Select(Histogram)]);

    private Figure MeanSurvey()
    {
        var points = new Series("1RSB", [.. data.Phase.Select(point => Point(point.Alpha, point.MeanEta))])
        {
            HasLine = false,
        };
        return new Figure("mean-survey", "The mean survey", "α", "mean η", [points]) { Landmarks = Transitions };
    }

    private Figure EnergyPerVertex()
    {
        Series[] curves = BySize(point => Point(point.Alpha, point.Energy.Times(1.0 / point.Vertices)));
        return new Figure(
            "energy-density",
            "Ground-state energy density",
            "α",
            EnergyDensity,
            [.. curves, GroundStates]
        );
    }

    private Figure EvanescentMagnetization()
    {
        var curve = new Series(
            "population",
            [.. data.Magnetization.Select(point => Point(point.Alpha, point.Squared))]
        );
        var instability = new Landmark($"α_s = {data.Thresholds.AlphaS:0.###}", data.Thresholds.AlphaS);
        return new Figure("evanescent-fields", "Evanescent fields", "α", "mean squared magnetization", [curve])
        {
            Landmarks = [instability],
        };
    }

    private Figure PhaseDiagram()
    {
        static Series Near(Series series) => series with { Points = [.. series.Points.Where(point => point.X <= 2.3)] };
        var complexity = new Series(
            "complexity Σ",
            [
                .. data
                    .Phase.Where(point => !point.IsTrivial && point.Alpha < 2.13)
                    .Select(point => Point(point.Alpha, point.Complexity)),
            ]
        );
        return new Figure(
            "phase-diagram",
            "Phase diagram of random hypergraph bicoloring",
            "α",
            "Σ; energy per vertex (2 per monochrome edge)",
            [complexity, Near(ThresholdEnergies), Near(GroundStates)]
        )
        {
            Landmarks = Transitions,
        };
    }

    private Figure ComplexityAgainstEnergy()
    {
        EnergyProfile profile = data.EnergiesAt(PaperData.FeaturedAlpha);
        double least = profile.GroundState.Value / 2;
        DataPoint[] Branch(Func<double, bool> holds) =>
            [
                .. profile
                    .Curve.Where(point => holds(point.Mu) && point.Energy.Value > least)
                    .Select(point => Point(point.Energy.Value, point.Complexity)),
            ];

        // The point of highest energy ends both branches.
        double cusp = profile.Curve.MaxBy(point => point.Energy.Value).Mu;
        return new Figure(
            "complexity-energy",
            $"Complexity against energy at α = {profile.Alpha}",
            EnergyDensity,
            "Σ",
            [new("physical", Branch(mu => mu >= cusp)), new("unphysical", Branch(mu => mu <= cusp), 1, 1)]
        )
        {
            Landmarks = [new("ground state", profile.GroundState.Value)],
        };
    }

    private Figure SampleFreeEnergies()
    {
        var curves = new List<Series>();
        foreach ((int hue, double alpha) in PaperData.SampleAlphas.Index())
        {
            IEnumerable<MuPoint> sampled = data.SamplesAt(alpha).SelectMany(sample => sample.Curve);
            DataPoint[] ofSamples = [.. sampled.Select(point => new DataPoint(point.Mu, point.FreeEnergy))];
            DataPoint[] ofEnsemble =
            [
                .. data.EnergiesAt(alpha).Curve.Select(point => Point(point.Mu, point.FreeEnergy)),
            ];
            curves.Add(new Series($"α = {alpha}, samples", ofSamples, hue, 1) { HasLine = false });
            curves.Add(new Series($"α = {alpha}, ensemble", ofEnsemble, hue) { HasMarkers = false });
        }

        return new Figure(
            "sample-free-energy",
            $"Single samples of N = {PaperData.SampleVertices:N0}",
            "μ",
            "Φ(μ)",
            curves
        );
    }

    private Figure SampleEnergies()
    {
        Series Of(string label, Func<SampleProfile, double?> energy, int hue, int variant) =>
            new(
                label,
                [
                    .. data
                        .Samples.Where(sample => energy(sample.Profile) is not null)
                        .Select(sample => new DataPoint(sample.Alpha, energy(sample.Profile)!.Value)),
                ],
                hue,
                variant
            )
            {
                HasLine = false,
            };
        static Series Near(Series series) =>
            series with
            {
                Points = [.. series.Points.Where(point => point.X <= PaperData.FeaturedAlpha)],
            };
        return new Figure(
            "sample-energies",
            $"Single samples of N = {PaperData.SampleVertices:N0}",
            "α",
            EnergyDensity,
            [
                Of("threshold energy, samples", profile => profile.Threshold, 1, 1),
                Near(ThresholdEnergies),
                Of("ground state, samples", profile => profile.GroundState, Palette.Black, 0),
                Near(GroundStates),
            ]
        );
    }

    private Figure SymmetricEnergy()
    {
        var symmetric = new ReplicaSymmetric(PaperData.K);
        DataPoint[] points =
        [
            .. PaperData
                .Steps(2.335m, 3m, 0.005m)
                .Select(alpha => new DataPoint((double)alpha, symmetric.At((double)alpha).Energy)),
        ];
        return new Figure(
            "replica-symmetric-energy",
            "Replica-symmetric energy",
            "α",
            EnergyDensity,
            [new("replica symmetric", points) { HasMarkers = false }, GroundStates]
        )
        {
            Landmarks =
            [
                new($"α_RS = {data.Thresholds.AlphaRs:F4}", data.Thresholds.AlphaRs),
                new($"{data.Thresholds.AlphaRsZeroEnergy:F4}", data.Thresholds.AlphaRsZeroEnergy),
            ],
        };
    }
}
