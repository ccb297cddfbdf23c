using SpColor.Basics;

namespace SpColor.Coloring.Walks;

/// <summary>
/// Hertz and de Werra's tabu search. Each step makes the best change of color among the vertices of monochrome edges. A
/// vertex may not return to a color for a while, unless that gives the best count since the start.
/// </summary>
internal interface ITabu
{
    // Galinier and Hao's, for random graphs.
    const int UsualTenure = 10;
    const double TenurePerConflicted = 0.6;

    /// <summary>
    /// A ban lasts for a random number of steps below this, and more while many vertices are in conflict.
    /// </summary>
    int RandomTenure { get; set; }

    ReadOnlySpan<int> Colors { get; }

    /// <summary>The monochrome edges.</summary>
    int Violated { get; }

    /// <summary>Since the last restart.</summary>
    int BestViolated { get; }

    ReadOnlySpan<int> BestColors { get; }

    /// <summary>Vertices without a color take one of their cheapest. Returns the work.</summary>
    long Restart(ReadOnlySpan<int> start, ref Rng rng, CancellationToken cancellation);

    /// <summary>Returns the work. At most 10⁹ steps may follow a restart.</summary>
    long Step(ref Rng rng);
}
