namespace SpColor.Surveys;

/// <summary>W⁺ and W⁻: the shares of the solution clusters in which a variable is frozen true, and false.</summary>
internal readonly record struct Bias(float True, float False)
{
    public float Frozen => True + False;

    public float Polarization => True - False;
}
