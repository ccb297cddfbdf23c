using CommandLine;

namespace SpColor.CommandLine;

/// <summary>
/// Refuses what the parser would let pass in silence: it takes the next option for a value, drops an option that has
/// none, and ignores a value given to a switch.
/// </summary>
internal sealed class OptionScanner(OptionAttribute[] options)
{
    public void RefuseLostValues(string[] arguments)
    {
        for (int at = 0; at < arguments.Length && arguments[at] != "--"; at++)
        {
            if (
                !LooksLikeOption(arguments[at])
                || AwaitingValue(arguments[at]) is not (string name, OptionAttribute option)
            )
            {
                continue;
            }

            at++;
            if (at == arguments.Length || LooksLikeOption(arguments[at]))
            {
                throw NeedsValue(name, option);
            }
        }
    }

    /// <summary>A lone dash and a negative number are values.</summary>
    private static bool LooksLikeOption(string argument) => argument is ['-', not ((>= '0' and <= '9') or '.'), ..];

    private static bool TakesValue(OptionAttribute option) => option.MetaValue.Length > 0;

    private static UserError NeedsValue(string name, OptionAttribute option) =>
        new($"{name} needs a value: {option.MetaValue}");

    /// <summary>
    /// The option whose value must be the next argument, if any. Unknown options are left to the parser.
    /// </summary>
    private (string Name, OptionAttribute Option)? AwaitingValue(string argument) =>
        argument.StartsWith("--", StringComparison.Ordinal) ? AfterLongOption(argument) : AfterShortOptions(argument);

    private (string, OptionAttribute)? AfterLongOption(string argument)
    {
        string[] parts = argument.Split('=', 2);
        string name = parts[0];
        if (
            Array.Find(options, known => name == $"--{known.LongName}" || name == $"--{known.ShortName}")
                is not { } option
            || name == "--"
        )
        {
            return null;
        }

        return (parts, TakesValue(option)) switch
        {
            ([_], true) => (name, option),
            ([_, ""], true) => throw NeedsValue(name, option),
            ([_, _], false) => throw new UserError(
                $"{name} takes no value; give it to switch it on, and leave it out otherwise"
            ),
            _ => null,
        };
    }

    /// <summary>
    /// In a group such as <c>-qt5</c>, the first option that takes a value takes the rest of the group.
    /// </summary>
    private (string, OptionAttribute)? AfterShortOptions(string argument)
    {
        for (int at = 1; at < argument.Length; at++)
        {
            string letter = argument[at..(at + 1)];
            if (Array.Find(options, known => known.ShortName == letter) is { } option && TakesValue(option))
            {
                return at + 1 == argument.Length ? ($"-{letter}", option) : null;
            }
        }

        return null;
    }
}
