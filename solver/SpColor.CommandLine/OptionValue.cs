using System.Globalization;
using System.Numerics;

namespace SpColor.CommandLine;

/// <summary>Options arrive as text and are converted here, so that each refusal can say what is allowed.</summary>
internal static class OptionValue
{
    public static T Number<T>(string option, string text, string allowed, Func<T, bool> isAllowed)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
        && T.IsFinite(value)
        && isAllowed(value)
            ? value
            : throw Refusal(option, text, allowed);

    public static int Whole(string option, string text, int least, int most) =>
        Number<int>(option, text, $"a whole number from {least} to {most}", value => value >= least && value <= most);

    public static ulong Seed(string text) =>
        Number<ulong>("--seed", text, $"a whole number from 0 to {ulong.MaxValue}", _ => true);

    public static long Work(string text) =>
        (long)
            Number<decimal>("--work", text, "a whole number from 1 to 9e18, such as 2e9", units =>
                units is >= 1 and <= 9e18m && decimal.IsInteger(units)
            );

    public static decimal Target(string text) =>
        Number<decimal>("--target", text, "a number such as 12 or -0.5", _ => true);

    public static double Seconds(string option, string text) =>
        Number<double>(option, text, "a positive number of seconds, such as 60 or 0.5", value => value > 0);

    /// <summary>Null if the option was not given. With a column to group by, one is enough.</summary>
    public static string[]? Columns(string? text, string? group)
    {
        string[]? columns = text?.Split(',', StringSplitOptions.TrimEntries);
        return columns is null || ((columns.Length >= 2 || group is not null) && !columns.Contains(""))
            ? columns
            : throw Refusal("--columns", text!, "two or more titles or numbers with commas between them");
    }

    public static T Choice<T>(string option, string text)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (NameOf(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        throw Refusal(option, text, $"one of {string.Join(", ", Enum.GetValues<T>().Select(NameOf))}");
    }

    public static string NameOf<T>(T value)
        where T : struct, Enum => value is InstanceFormat.NodeLink ? "node-link" : value.ToString().ToLowerInvariant();

    public static UserError Refusal(string option, string text, string allowed) =>
        new($"{option} must be {allowed}, not '{text}'");
}
