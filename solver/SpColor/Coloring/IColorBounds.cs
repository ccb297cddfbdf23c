namespace SpColor.Coloring;

/// <summary>Where engines report how many colors a part needs. That may be more than the question asks.</summary>
internal interface IColorBounds
{
    /// <summary>No higher bound is of any use.</summary>
    int ColorsEnough { get; }

    /// <summary>Announces a bound whose check is under way, or with 0 takes that back.</summary>
    void Expect(int colors);

    /// <summary>The bound must have passed its check.</summary>
    void Prove(int colors, string prover);
}
