using System.Security.Cryptography;
using System.Text.Json.Serialization;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>A user's file with one content. Trials on any other content do not count for it.</summary>
internal sealed record FileVersion(string Name, string Sha256);

/// <summary>A user's file in a plan.</summary>
/// <param name="Name">As it was given, which is how reports show it.</param>
/// <param name="Path">In full, so that any folder and any node can find it.</param>
/// <param name="Sha256">Of its content when it was last seen.</param>
internal sealed record InstanceFile(string Name, string Path, string Sha256)
{
    [JsonIgnore]
    public FileVersion Version => new(Name, Sha256);

    /// <summary>Whether it is there with another content.</summary>
    [JsonIgnore]
    public bool HasChanged => File.Exists(Path) && DigestOf(Path) != Sha256;

    public static InstanceFile At(string path) =>
        new(path, UserError.Guard(path, "read", () => System.IO.Path.GetFullPath(path)), DigestOf(path));

    public static string DigestOf(string path) => UserError.Guard(path, "read", () =>
        {
            using FileStream content = File.OpenRead(path);
            return Convert.ToHexStringLower(SHA256.HashData(content));
        });
}

/// <summary>How the files of a plan are read, and the rules for their colors.</summary>
internal sealed record Reading(
    InstanceFormat? Format = null,
    bool Relaxed = false,
    bool Labels = false,
    bool IgnoreLoops = false,
    string? Columns = null
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Strong { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Weights { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Maximize { get; init; }

    public string? Group { get; init; }

    /// <summary>Null for 1.</summary>
    public int? Distance { get; init; }

    /// <summary>The lists that hold for every file, or null.</summary>
    public InstanceFile? Allowed { get; init; }

    [JsonIgnore]
    public RuleChoice Rules => new(Strong, Distance ?? 1, Allowed?.Path);

    /// <summary>The same as options of spcolor.</summary>
    public IEnumerable<string> ToArguments()
    {
        (string Option, bool IsOn)[] options =
        [
            ($"--format={OptionValue.NameOf(Format ?? default)}", Format is not null),
            ("--relaxed", Relaxed),
            ("--labels", Labels),
            ("--ignore-loops", IgnoreLoops),
            ($"--columns={Columns}", Columns is not null),
            ($"--group={Group}", Group is not null),
            ("--weights", Weights),
            ("--maximize", Maximize),
            ("--strong", Strong),
            ($"--distance={Distance}", Distance is not null),
            ($"--allowed={Allowed?.Path}", Allowed is not null),
        ];
        return options.Where(option => option.IsOn).Select(option => option.Option);
    }

    public Instance Read(string path, bool forColoring, Action<string>? onRemark = null)
    {
        var options = new ReadOptions
        {
            Format = Format,
            Relaxed = Relaxed,
            Labels = Labels,
            Columns = OptionValue.Columns(Columns, Group),
            Group = Group,
            IgnoreLoops = IgnoreLoops,
            ForColoring = forColoring,
            Strong = Strong,
            Weights = Weights,
            Maximize = Maximize,
            OnRemark = onRemark,
        };
        return UserError.Guard(path, "read", () => InstanceReader.ReadFile(path, options));
    }
}
