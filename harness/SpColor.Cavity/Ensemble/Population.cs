namespace SpColor.Cavity.Ensemble;

/// <summary>Population dynamics for the surveys of one ensemble, at zero energy.</summary>
internal abstract class Population(FrozenPopulation fields)
{
    /// <summary>Σ, as estimated by the last generation.</summary>
    public double Complexity { get; protected set; }

    /// <summary>dΣ/dα. Since Σ is stationary in the population, it is just the mean of one constraint's term.</summary>
    public double ComplexitySlope { get; protected set; }

    protected FrozenPopulation Fields => fields;

    /// <summary>One generation at a given α.</summary>
    public void Advance(double alpha)
    {
        fields.Measure();
        Renew(alpha);
    }

    /// <summary>
    /// One generation at whichever α gives the variables this mean <em>load</em>, which is the summed strength of their
    /// warnings. Returns that α. Holding the load, not α, is stable on both sides of α_d.
    /// </summary>
    public double AdvanceAtLoad(double load)
    {
        fields.Measure();
        double alpha = AlphaAtLoad(load);
        Renew(alpha);
        return alpha;
    }

    protected virtual double AlphaAtLoad(double load) => fields.AlphaAtLoad(load);

    /// <summary>Replaces every member of the measured population, and estimates Σ.</summary>
    protected abstract void Renew(double alpha);
}
