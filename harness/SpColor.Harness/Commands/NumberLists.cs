using SpColor.CommandLine;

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
