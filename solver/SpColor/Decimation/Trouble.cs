namespace SpColor.Decimation;

/// <summary>The ways in which an attempt gets nowhere.</summary>
internal enum Trouble
{
    None,

    /// <summary>The biases swing to and fro from one sweep to the next.</summary>
    Oscillating,

    /// <summary>Variables that had all but decided have come loose again.</summary>
    Melted,

    /// <summary>The decidedness has stopped rising.</summary>
    Stuck,
}
