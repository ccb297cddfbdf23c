using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The positional arguments of a command.</summary>
internal abstract class CommandArguments
{
    [Value(0)]
    public IEnumerable<string> Operands { get; set; } = [];

    /// <summary>The operands, once it is checked that there are as many as <paramref name="usage"/> shows.</summary>
    public string[] TakeOperands(int least, int most, string usage)
    {
        string[] operands = [.. Operands];
        if (operands.Length > most)
        {
            throw new UserError($"unexpected argument '{operands[most]}'; usage: {usage}");
        }

        return operands.Length >= least ? operands : throw new UserError($"too few arguments; usage: {usage}");
    }
}

/// <summary>Options that <c>--help</c> shows together.</summary>
/// <param name="Heading">What they are for.</param>
/// <param name="Names">Without dashes, and with spaces between them.</param>
internal sealed record OptionGroup(string Heading, string Names);

/// <summary>CommandLineParser, with help and errors in this project's words.</summary>
internal static class OptionParser
{
    private const DynamicallyAccessedMemberTypes Reflected = DynamicallyAccessedMemberTypes.All;
    private const int HelpColumn = 26;
    private const int HelpWidth = 100;

    public static string Version => Build.Version;

    public static bool AsksForHelp(IEnumerable<string> arguments) =>
        arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "-h" or "--help");

    public static T Parse<[DynamicallyAccessedMembers(Reflected)] T>(string[] arguments, string command)
        where T : CommandArguments, new()
    {
        new OptionScanner([.. OptionsOf<T>()]).RefuseLostValues(arguments);
        using var parser = new Parser(settings =>
        {
            settings.GetoptMode = true;
            settings.AutoHelp = settings.AutoVersion = false;
            settings.HelpWriter = null;
        });
        ParserResult<T> result = parser.ParseArguments(() => new T(), arguments);
        return result is Parsed<T> parsed
            ? parsed.Value
            : throw new UserError($"{Describe<T>(result.Errors.First())}; see '{command} --help'");
    }

    /// <summary>The options that are in no group come last.</summary>
    public static string Help<[DynamicallyAccessedMembers(Reflected)] T>(
        string introduction,
        OptionGroup[] groups,
        string examples
    )
    {
        static string NameOf(OptionAttribute option) => option.LongName.Length > 0 ? option.LongName : option.ShortName;
        var help = new StringBuilder(introduction).Append('\n');
        List<OptionAttribute> left = [.. OptionsOf<T>().Where(option => !option.Hidden)];
        foreach (OptionGroup group in groups)
        {
            OptionAttribute[] members =
            [
                .. group.Names.Split(' ').Select(name => left.Single(option => NameOf(option) == name)),
            ];
            AppendGroup(help, group.Heading, members);
            left.RemoveAll(option => members.Select(NameOf).Contains(NameOf(option)));
        }

        AppendGroup(help, groups.Length == 0 ? "Options" : "Other options", left);
        AppendRow(help, "-h, --help", "show this text");
        return help.Append("\nExamples:\n")
            .AppendJoin("", examples.Split('\n').Select(line => $"  {line}\n"))
            .ToString();
    }

    private static void AppendGroup(StringBuilder help, string heading, IEnumerable<OptionAttribute> options)
    {
        help.Append('\n').Append(heading).Append(":\n");
        foreach (OptionAttribute option in options)
        {
            string[] names =
            [
                .. new[] { $"-{option.ShortName}", $"--{option.LongName}" }.Where(name => name.Trim('-').Length > 0),
            ];
            AppendRow(help, $"{string.Join(", ", names)} {option.MetaValue}", option.HelpText);
        }
    }

    private static void AppendRow(StringBuilder help, string names, string text)
    {
        string line = $"  {names}".PadRight(HelpColumn);
        foreach (string word in text.Split(' '))
        {
            if (line.Length + word.Length >= HelpWidth)
            {
                help.Append(line).Append('\n');
                line = new string(' ', HelpColumn);
            }

            line += $" {word}";
        }

        help.Append(line).Append('\n');
    }

    private static IEnumerable<OptionAttribute> OptionsOf<[DynamicallyAccessedMembers(Reflected)] T>() =>
        typeof(T)
            .GetProperties()
            .Select(property => property.GetCustomAttribute<OptionAttribute>())
            .OfType<OptionAttribute>();

    private static string Describe<[DynamicallyAccessedMembers(Reflected)] T>(Error error) =>
        error switch
        {
            UnknownOptionError unknown =>
                $"unknown option '{Dashed(unknown.Token)}'; the options are {string.Join(" ", OptionsOf<T>().Where(option => !option.Hidden).Select(option => Dashed(option.LongName, option.ShortName)))}",
            MissingRequiredOptionError missing =>
                $"{Dashed(missing.NameInfo.LongName, missing.NameInfo.ShortName)} is required",
            NamedError named =>
                $"{Dashed(named.NameInfo.LongName, named.NameInfo.ShortName)} is repeated or has a bad value",
            TokenError token => $"cannot make sense of '{token.Token}'",
            _ => "cannot make sense of the arguments",
        };

    private static string Dashed(string name, string fallback = "") =>
        name.Length switch
        {
            0 => $"-{fallback}",
            1 => $"-{name}",
            _ => $"--{name}",
        };
}
