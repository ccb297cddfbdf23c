namespace SpColor.Cavity.Ensemble;

/// <summary>Population dynamics for the surveys of one ensemble, at zero energy.</summary>
internal interface IPopulation
{
    /// <summary>Σ, as estimated by the last generation.</summary>
    double Complexity { get; }

    /// <summary>dΣ/dα. Since Σ is stationary in the population, it is just the mean of one constraint's term.</summary>
    double ComplexitySlope { get; }

    /// <summary>One generation at a given α.</summary>
    void Advance(double alpha);

    /// <summary>
    /// One generation at whichever α gives the variables this mean <em>load</em>, which is the summed strength of their
    /// warnings. Returns that α. Holding the load, not α, is stable on both sides of α_d.
    /// </summary>
    double AdvanceAtLoad(double load);
}
