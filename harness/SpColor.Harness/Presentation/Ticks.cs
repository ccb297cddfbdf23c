using ScottPlot;
using ScottPlot.TickGenerators;

namespace SpColor.Harness.Presentation;

internal static class Ticks
{
    /// <summary>At most about <paramref name="room"/> labels, at round values.</summary>
    public static ITickGenerator Linear(double low, double high, int room, double leastStep = 0)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / room)));
        double[] steps = [decade, 2 * decade, 5 * decade, 10 * decade];
        double step = Math.Max(leastStep, steps.First(candidate => (high - low) / candidate <= room));
        int decimals = Math.Max(0, (int)-Math.Floor(Math.Log10(step) + 1e-9));
        var ticks = new NumericManual();
        for (long multiple = (long)Math.Ceiling(low / step); multiple * step <= high; multiple++)
        {
            ticks.AddMajor(multiple * step, (multiple * step).ToString($"N{decimals}", null));
        }

        return ticks;
    }

    /// <summary>
    /// The limits are logarithms. The fewer decades the axis spans, the more ticks within each get a label.
    /// </summary>
    public static ITickGenerator Logarithmic(double low, double high, int room)
    {
        double roomPerDecade = room / (high - low);
        int[] labelled = roomPerDecade switch
        {
            >= 16 => [.. Enumerable.Range(1, 9)],
            >= 2.4 => [1, 2, 5],
            _ => [1],
        };
        var ticks = new NumericManual();
        for (int decade = (int)Math.Floor(low); decade <= high; decade++)
        {
            for (int digit = 1; digit <= 9; digit++)
            {
                double place = decade + Math.Log10(digit);
                if (labelled.Contains(digit) && (roomPerDecade >= 0.8 || decade % 2 == 0))
                {
                    ticks.AddMajor(place, LabelOf(digit, decade, isLong: high >= 6.3));
                }
                else
                {
                    ticks.AddMinor(place);
                }
            }
        }

        return ticks;
    }

    private static string LabelOf(int digit, int decade, bool isLong) =>
        isLong ? $"{digit}e{decade}" : $"{digit * Math.Pow(10, decade):#,0.######}";
}
