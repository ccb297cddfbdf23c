using CommandLine;
using SpColor.Cavity.Ensemble;
using SpColor.CommandLine;

namespace SpColor.Harness.Commands;

/// <summary>The options of the verbs about one ensemble.</summary>
internal abstract class TheoryArguments : SamplingArguments
{
    [Option('k', MetaValue = "K", HelpText = "vertices in each hyperedge; default 3")]
    public string? K { get; set; }

    [Option("json", HelpText = "print JSON")]
    public bool Json { get; set; }

    protected int ParseK(int least = 3) => OptionValue.Whole("-k", K ?? "3", least, ZeroEnergyPhase.LargestK);
}
