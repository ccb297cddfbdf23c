using System.Globalization;
using System.Text.RegularExpressions;

namespace SpColor.Formats.Weights;

/// <summary>A number as a file has it: its digits, and how many of them follow the point. None of those is a last 0.</summary>
internal readonly partial record struct Weight(long Digits, short Decimals = 0)
{
    public static Weight One => new(1);

    /// <summary>A bound on the value of the file's further decimals, which <see cref="Digits"/> cannot hold.</summary>
    public double MostDropped { get; private init; }

    public double Value => Digits / Math.Pow(10, Decimals);

    /// <summary>Null if it is no number, or its whole part does not fit 63 bits.</summary>
    public static Weight? Parse(ReadOnlySpan<char> text)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return whole == long.MinValue ? null : new Weight(whole);
        }

        if (!Numeral().IsMatch(text))
        {
            return null;
        }

        int powerAt = text.IndexOfAny("eEdD");
        int power = powerAt < 0 ? 0 : int.Parse(text[(powerAt + 1)..], CultureInfo.InvariantCulture);
        ReadOnlySpan<char> mantissa = powerAt < 0 ? text : text[..powerAt];
        int fraction = mantissa.Contains('.') ? mantissa.Length - mantissa.IndexOf('.') - 1 : 0;
        return Of(mantissa, fraction - power);
    }

    private static Weight? Of(ReadOnlySpan<char> mantissa, int decimals)
    {
        long digits = 0;
        bool isFull = false;
        bool isShortened = false;
        foreach (char letter in mantissa)
        {
            if (char.IsAsciiDigit(letter))
            {
                int digit = letter - '0';
                isFull |= digits > (long.MaxValue - digit) / 10;
                isShortened |= isFull && digit > 0;
                (digits, decimals) = isFull ? (digits, decimals - 1) : ((10 * digits) + digit, decimals);
            }
        }

        double dropped = isShortened ? Math.Pow(10, -decimals) : 0;
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        for (; decimals < 0 && !isFull && digits <= long.MaxValue / 10; decimals++)
        {
            digits *= 10;
        }

        return decimals < 0
            ? null
            : new Weight(mantissa[0] == '-' ? -digits : digits, (short)decimals) { MostDropped = dropped };
    }

    /// <summary>Fortran writes the exponent of a double with a D.</summary>
    [GeneratedRegex(@"\A[+-]?(?=\.?[0-9])[0-9]{0,100}(?:\.[0-9]{0,400})?(?:[eEdD][+-]?[0-9]{1,3})?\z")]
    private static partial Regex Numeral();
}
