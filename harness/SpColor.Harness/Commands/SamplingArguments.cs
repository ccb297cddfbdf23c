using CommandLine;
using SpColor.Cavity.Numerics;
using SpColor.CommandLine;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Commands;

/// <summary>The options of the verbs that sample the cavity equations.</summary>
internal abstract class SamplingArguments : CommandArguments
{
    private const double FullEffort = 8;

    [Option("seed", MetaValue = "S", HelpText = "default 1; a seed gives the same result on any number of cores")]
    public string? Seed { get; set; }

    [Option("full", HelpText = "eight times the samples, for errors a third the size")]
    public bool Full { get; set; }

    protected T InLab<T>(Func<Lab, T> compute)
    {
        ulong seed = OptionValue.Seed(Seed ?? "1");
        return Terminal.WithProgress(show => compute(new Lab(seed, Full ? FullEffort : 1, show)));
    }
}
