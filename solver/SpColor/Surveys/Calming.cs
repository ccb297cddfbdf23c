namespace SpColor.Surveys;

/// <summary>
/// What keeps the surveys from oscillating. More of either also makes them slower to follow the fields.
/// </summary>
/// <param name="Damping">The share of the old survey that an update keeps.</param>
/// <param name="Stirring">The share of the sweep within which its order changes each time.</param>
internal readonly record struct Calming(float Damping, double Stirring)
{
    private const float HeaviestDamping = 0.75f;

    /// <summary>Three steps lead to the heaviest.</summary>
    private const float DampingStep = 0.25f;

    /// <summary>Enough for random instances with constraints of 3 to 12 literals.</summary>
    public static Calming Usual { get; } = new(Damping: 0.05f, Stirring: 0.1);

    public bool IsFirmest => Damping >= HeaviestDamping;

    /// <summary>A wholly new order for each sweep, and updates that move the surveys less far.</summary>
    public Calming Firmer() => new(Math.Min(HeaviestDamping, Damping + DampingStep), Stirring: 1);
}
