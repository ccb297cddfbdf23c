using SpColor.CommandLine;
using SpColor.Harness.Commands;

namespace SpColor.Harness;

internal static class Program
{
    private static readonly Verb[] Verbs =
    [
        Verb.Of<GenerateCommand>("generate"),
        Verb.Of<ConvertCommand>("convert"),
        Verb.Of<CheckCommand>("check"),
        Verb.Of<ExperimentCommand>("sweep"),
        Verb.Of<ReportCommand>("report"),
        Verb.Of<ThresholdsCommand>("theory thresholds"),
        Verb.Of<EnergyCommand>("theory energy"),
        Verb.Of<SampleCommand>("theory sample"),
        Verb.Of<ReproduceCommand>("reproduce"),
    ];

    private static string Help =>
        $"""
            Usage: {Verb.Program} VERB [options]

            Instances, checks, timed sweeps and theory for spcolor. '{Verb.Program} VERB --help' tells more.

            {string.Join('\n', Verbs.Select(verb => $"  {verb.Name, -18} {verb.Summary}"))}

            Examples:
              {Verb.Program} generate --vertices 100000 --alpha 2.09 -o hard.hcnf
              {Verb.Program} sweep --vertices 100,1000 --alpha 1.9:2.2:0.05 --solvers auto,dp --out runs
              {Verb.Program} theory thresholds
            """;

    private static int Main(string[] arguments) => Entry.Run(Verb.Program, () =>
        {
            foreach (Verb verb in Verbs)
            {
                string[] words = verb.Name.Split(' ');
                if (arguments.Take(words.Length).SequenceEqual(words))
                {
                    return verb.Run(arguments[words.Length..]);
                }
            }

            return arguments switch
            {
                ["--version"] => Entry.Print($"{Verb.Program} {OptionParser.Version}"),
                [] or ["help", ..] => Entry.Print(Help),
                _ when OptionParser.AsksForHelp(arguments) => Entry.Print(Help),
                _ => throw UnknownVerb(arguments),
            };
        });

    private static UserError UnknownVerb(string[] arguments)
    {
        bool BeginsVerb(string words) =>
            Array.Exists(Verbs, verb => verb.Name.StartsWith($"{words} ", StringComparison.Ordinal));
        string typed = string.Join(' ', arguments.Take(BeginsVerb(arguments[0]) ? 2 : 1));
        return new UserError(
            $"{(BeginsVerb(typed) ? "incomplete" : "unknown")} verb '{typed}'; the verbs are {string.Join(", ", Verbs.Select(verb => verb.Name))}"
        );
    }
}
