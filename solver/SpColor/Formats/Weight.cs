using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace SpColor.Formats;

/// <summary>A number as a file has it, exactly: its digits, and how many of them follow the point. None of those is a last 0.</summary>
internal readonly partial record struct Weight(long Digits, int Decimals = 0)
{
    /// <summary>As many as the harness's numbers hold.</summary>
    private const int MostDecimals = 28;

    public static Weight One => new(1);

    /// <summary>Null if it is no number, or has more digits than fit.</summary>
    public static Weight? Parse(ReadOnlySpan<char> text)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole == long.MinValue ? null : new Weight(whole);
        }

        if (Numeral().Match(text.ToString()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string fraction = parts["fraction"].Value;
        var digits = BigInteger.Parse($"0{parts["whole"].Value}{fraction}", CultureInfo.InvariantCulture);
        int decimals =
            fraction.Length
            - (parts["power"].Success ? int.Parse(parts["power"].Value, CultureInfo.InvariantCulture) : 0);
        digits *= BigInteger.Pow(10, Math.Max(0, -decimals));
        for (decimals = Math.Max(0, decimals); decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        return digits > long.MaxValue || decimals > MostDecimals
            ? null
            : new Weight(text[0] == '-' ? -(long)digits : (long)digits, decimals);
    }

    /// <summary>Fortran writes the exponent of a double with a D.</summary>
    [GeneratedRegex(
        @"\A[+-]?(?=\.?[0-9])(?<whole>[0-9]{0,100})(?:\.(?<fraction>[0-9]{0,100}))?(?:[eEdD](?<power>[+-]?[0-9]{1,3}))?\z"
    )]
    private static partial Regex Numeral();
}
