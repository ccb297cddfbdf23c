namespace SpColor.Problems;

/// <summary>What a reader knows about an instance beyond its constraints.</summary>
/// <param name="Format">The format that it was read in.</param>
/// <param name="Names">Each variable's name, or null if the file numbers them.</param>
/// <param name="FirstNumber">The file's number for the first variable.</param>
internal sealed record Origin(InstanceFormat Format, IReadOnlyList<string>? Names = null, int FirstNumber = 1)
{
    /// <summary>The columns of a list that were read, if it has others or has titles.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public int WeightDecimals { get; init; }

    /// <summary>The sum of what rounding moved the weights by.</summary>
    public double WeightRounding { get; init; }

    /// <summary>What a quadratic function adds to every cost, in the units of the weights.</summary>
    public long CostOffset { get; init; }

    /// <summary>Whether that function was negated to be minimized.</summary>
    public bool IsMaximized { get; init; }

    /// <summary>Whether its variables are ±1, and not 0 or 1.</summary>
    public bool HasSpins { get; init; }

    public string? Convention { get; init; }

    /// <summary>Whether it is a core, and so lacks vertices that a file of lists may name.</summary>
    public bool IsCore { get; init; }

    public bool HasSkippedWeights { get; init; }

    public IReadOnlyDictionary<int, IReadOnlyList<int>>? AllowedColors { get; init; }
}
