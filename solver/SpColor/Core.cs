namespace SpColor;

/// <summary>Constraints of an instance that alone have no solution, or that alone need as many colors as it does.</summary>
public sealed class Core
{
    internal Core() { }

    /// <summary>Their numbers from 0, as <see cref="Instance.LiteralsOf"/> takes them, in ascending order.</summary>
    public IReadOnlyList<int> Constraints { get; internal init; } = [];

    /// <summary>The variables that are to blame, from 1. In a strong coloring, the edges may have others too.</summary>
    public IReadOnlyList<int> Variables { get; internal init; } = [];

    /// <summary>The lists of allowed colors that it needs, by vertex. Both are numbered from 1.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>> Allowed { get; internal init; } =
        new Dictionary<int, IReadOnlyList<int>>();

    /// <summary>Whether it is proved that no constraint and no list can be left out.</summary>
    public bool IsMinimal { get; internal init; }

    /// <summary>Whether all of the <see cref="Variables"/> must have different colors, and are one more than the colors.</summary>
    public bool IsClique { get; internal init; }
}
