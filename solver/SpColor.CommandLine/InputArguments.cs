using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The options of every command that reads an instance.</summary>
internal abstract class InputArguments : CommandArguments
{
    public const string StandardInput = "-";

    [Option(
        "format",
        MetaValue = "NAME",
        HelpText = "hcnf, cnf, hmetis, pace, col or edges; otherwise told from the content"
    )]
    public string? Format { get; set; }

    [Option("relaxed", HelpText = "trust the body over the header's counts")]
    public bool Relaxed { get; set; }

    public InstanceFormat? ParseFormat() =>
        Format is null ? null : OptionValue.Choice<InstanceFormat>("--format", Format);

    public Instance ReadInstance(string path, Action<string> onRemark, CancellationToken cancellation = default)
    {
        var options = new ReadOptions
        {
            Format = ParseFormat(),
            Relaxed = Relaxed,
            OnRemark = onRemark,
        };
        return UserError.Guard(path, "read", () =>
            path == StandardInput
                ? InstanceReader.Read(Console.OpenStandardInput(), "<stdin>", options, cancellation)
                : InstanceReader.ReadFile(path, options, cancellation)
        );
    }
}
