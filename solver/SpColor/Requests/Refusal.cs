namespace SpColor.Requests;

internal enum RefusalCode
{
    /// <summary>Two settings ask for different things.</summary>
    Conflict,

    /// <summary>A setting needs another.</summary>
    Incomplete,

    /// <summary>A setting does not apply to the instance or to that many colors.</summary>
    Unsupported,

    /// <summary>A setting would change nothing. The programs refuse it, and the library warns and drops it.</summary>
    Idle,
}

/// <summary>Why there is no <see cref="Request"/>.</summary>
/// <param name="Code">The kind of fault.</param>
/// <param name="Words">Gives the cause from the names by which the caller knows the settings.</param>
internal sealed record Refusal(RefusalCode Code, Func<Func<Setting, string>, string> Words)
{
    public string ForCommandLine =>
        Words(setting =>
            setting switch
            {
                Setting.Wcnf => "a WCNF file (which is minimized)",
                Setting.Qubo => "a QUBO",
                Setting.Lists => "a file with lists of colors",
                Setting.FewestColors => "--colors min",
                Setting.Distance => "--distance 2",
                _ => $"--{setting.ToString().ToLowerInvariant()}",
            }
        );

    public string ForLibrary =>
        Words(setting =>
            setting switch
            {
                Setting.Core => "FindsCore",
                Setting.Residual => "Decimate",
                Setting.Biases => "FindBiases",
                Setting.Lists => "Instance.AllowedColors",
                Setting.Distance => "Distance 2",
                _ => $"{setting}",
            }
        );
}
