namespace SpColor.CommandLine;

internal static class Costs
{
    /// <summary>In the units of the file's weights, exactly, and without zeros at the end of the decimals.</summary>
    public static decimal AsInFile(long cost, Instance instance)
    {
        int decimals = instance.WeightDecimals;
        for (; decimals > 0 && cost % 10 == 0; decimals--)
        {
            cost /= 10;
        }

        long size = Math.Abs(cost);
        return new decimal((int)size, (int)(size >> 32), 0, cost < 0, (byte)decimals);
    }
}
