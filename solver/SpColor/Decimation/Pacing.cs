namespace SpColor.Decimation;

/// <summary>Where an attempt goes slowly, and how its fields tire.</summary>
/// <param name="DecisiveFrom">Going slowly pays from this decidedness on.</param>
/// <param name="DecisiveUntil">It pays up to this one.</param>
/// <param name="Slowness">Above 1 for a short decisive range, so that the attempt still lasts as planned.</param>
/// <param name="Fatigue">The polarization that a variable needs to keep a field that it has always had.</param>
/// <param name="Fading">
/// Fatigue fades out over this last part of the decidedness, so that the attempt can come to rest.
/// </param>
/// <param name="LongMemoryFrom">
/// In an attempt of more sweeps than this, fatigue builds and fades far more slowly.
/// </param>
/// <param name="SlowestRate">The least share by which fatigue builds and fades in a sweep, until then.</param>
/// <param name="FirstProbeAt">The decidedness before which a probe hardly ever succeeds.</param>
/// <param name="SecondChance">
/// The share of an attempt's work for which the last probe goes on after a near miss.
/// </param>
/// <param name="LongestProbed">An attempt of more sweeps than this gets no longer probes.</param>
internal readonly record struct Pacing(
    double DecisiveFrom,
    double DecisiveUntil,
    double Slowness,
    double Fatigue,
    double Fading,
    double LongMemoryFrom,
    double SlowestRate,
    double FirstProbeAt,
    double SecondChance,
    double LongestProbed
)
{
    /// <summary>For quick attempts on long constraints, for more colors and for minimizing.</summary>
    public static Pacing Usual { get; } =
        new(
            DecisiveFrom: 0.5,
            DecisiveUntil: 0.98,
            Slowness: 1,
            Fatigue: 0.45,
            Fading: 0.05,
            LongMemoryFrom: double.PositiveInfinity,
            SlowestRate: 0.025,
            FirstProbeAt: 0.97,
            SecondChance: 0.3,
            LongestProbed: double.PositiveInfinity
        );

    /// <summary>Triples lose most of their clusters at the very end.</summary>
    public static Pacing ForTriples { get; } =
        new(
            DecisiveFrom: 0.8,
            DecisiveUntil: 0.998,
            Slowness: 1.3,
            Fatigue: 0.35,
            Fading: 0.02,
            LongMemoryFrom: 860,
            SlowestRate: 0.025,
            FirstProbeAt: 0.99,
            SecondChance: 0,
            LongestProbed: 400
        );

    /// <summary>With sweeps to spare, triples also gain from care in the middle, where they choose among far clusters.</summary>
    public static Pacing ForSlowTriples { get; } = ForTriples with { DecisiveFrom = 0.55, Slowness = 1 };

    /// <summary>
    /// With sweeps to spare, longer constraints keep the most clusters under fields that tire little but soon, and the
    /// sooner the longer they are. The rates are fitted to sizes 4 to 8. Probes are short, as <see cref="ExactRepair"/> follows.
    /// </summary>
    public static Pacing ForSlowAndLong(double size) =>
        Usual with
        {
            Fatigue = 0.25,
            SlowestRate = Math.Min(0.2, 0.08 + (0.04 * Math.Max(0, size - 4))),
            SecondChance = 0,
            LongestProbed = 800,
        };
}
