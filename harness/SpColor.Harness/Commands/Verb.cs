using SpColor.CommandLine;

namespace SpColor.Harness.Commands;

/// <summary>The arguments of one verb, which know how to carry it out.</summary>
internal interface ICommand
{
    /// <summary>What follows the verb in its usage line.</summary>
    static abstract string Synopsis { get; }

    static abstract string Summary { get; }

    static abstract string Examples { get; }

    static virtual OptionGroup[] Groups => [];

    static virtual int FewestOperands => 0;

    static virtual int MostOperands => 0;

    /// <summary>Returns the exit code.</summary>
    int Execute(string[] operands);
}

/// <summary>A command under its name, which may be two words.</summary>
internal sealed record Verb(string Name, string Summary, Func<string[], int> Run)
{
    public const string Program = "spcolor-harness";

    public static Verb Of<T>(string name)
        where T : CommandArguments, ICommand, new() => new(name, T.Summary, arguments =>
        {
            string usage = $"{Program} {name} {T.Synopsis}";
            if (OptionParser.AsksForHelp(arguments))
            {
                return Entry.Print(OptionParser.Help<T>($"Usage: {usage}\n\n{T.Summary}", T.Groups, T.Examples));
            }

            T command = OptionParser.Parse<T>(arguments, $"{Program} {name}");
            return command.Execute(command.TakeOperands(T.FewestOperands, T.MostOperands, usage));
        });
}
