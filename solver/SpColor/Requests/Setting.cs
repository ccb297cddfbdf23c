namespace SpColor.Requests;

/// <summary>The options that have rules about each other, each named as its flag is, unless <see cref="Refusal"/> says otherwise.</summary>
[Flags]
internal enum Setting
{
    None = 0,
    Minimize = 1 << 0,

    /// <summary>The file is WCNF, which the programs minimize.</summary>
    Wcnf = 1 << 1,
    Colors = 1 << 2,
    FewestColors = 1 << 3,
    Proof = 1 << 4,
    Residual = 1 << 5,
    Biases = 1 << 6,
    Strong = 1 << 7,
    Distance = 1 << 8,
    Allowed = 1 << 9,

    /// <summary>The file has lists of allowed colors.</summary>
    Lists = 1 << 10,
    Balance = 1 << 11,
    Backtrack = 1 << 12,
    Algorithm = 1 << 13,
    Coloring = 1 << 14,
    Weights = 1 << 15,

    /// <summary>The file is a QUBO, which the programs minimize.</summary>
    Qubo = 1 << 16,
    Core = 1 << 17,
    Start = 1 << 18,
    Solutions = 1 << 19,
    Target = 1 << 20,
}
