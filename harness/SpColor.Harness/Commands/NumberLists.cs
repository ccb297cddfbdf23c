using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Commands;

/// <summary>The lists of sizes and densities on the command line.</summary>
internal static class NumberLists
{
    private const int MostSteps = 10_000;

    /// <summary>
    /// The items of all occurrences of an option. A comma that may belong to a number is refused or pointed out.
    /// </summary>
    public static IEnumerable<string> Items(string option, IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            string[] items = text.Split(',');
            if (items.Skip(1).Any(item => item is ['0', >= '0' and <= '9', ..]))
            {
                throw new UserError(
                    $"in {option} {text}, a comma seems to be part of a number; write 2.05 and 10000, and use commas only between numbers"
                );
            }

            if (
                option == "--alpha"
                && items.Length == 2
                && items.All(item => item.Length > 0 && item.All(char.IsAsciiDigit))
            )
            {
                Console.Error.WriteLine(
                    $"warning: --alpha {text} is the two densities {items[0]} and {items[1]}; for one, write {items[0]}.{items[1]}"
                );
            }

            foreach (string item in items)
            {
                yield return item;
            }
        }
    }

    /// <summary>Null unless <c>--alpha</c> is <c>auto</c>, or is left out in a folder where it was.</summary>
    public static AlphaSearch? Search(string[] texts, AlphaSearch? stored, Func<string, decimal> parse)
    {
        if (texts.Length == 0)
        {
            return stored;
        }

        if (!texts.Any(text => text.Contains("auto", StringComparison.Ordinal)))
        {
            return stored is null
                ? null
                : throw new UserError(
                    "this folder has --alpha auto, where --trials is the total for a size; give densities of your own another folder, and both to 'report'"
                );
        }

        return string.Join(',', texts).Split(':') switch
        {
            ["auto"] => stored ?? new AlphaSearch([]),
            ["auto", string from, string to] when parse(from) < parse(to) => new([], parse(from), parse(to)),
            _ => throw OptionValue.Refusal("--alpha", string.Join(',', texts), "auto alone, or a rising auto:FROM:TO"),
        };
    }

    /// <summary>One number, or those of FROM:TO:STEP.</summary>
    public static IEnumerable<decimal> Range(string item, Converter<string, decimal> parse) =>
        Array.ConvertAll(item.Split(':'), parse) switch
        {
            [decimal single] => [single],
            [decimal from, decimal to, > 0 and decimal step] when from <= to && (to - from) / step < MostSteps =>
                Enumerable.Range(0, 1 + (int)((to - from) / step)).Select(steps => from + (steps * step)),
            _ => throw OptionValue.Refusal(
                "--alpha",
                item,
                $"a number or FROM:TO:STEP, rising in at most {MostSteps} steps"
            ),
        };
}
