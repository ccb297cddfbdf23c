namespace SpColor.Strategies;

/// <summary>A value for each variable as read, in the form that a result has it.</summary>
internal sealed class Assignment
{
    private Assignment() { }

    public bool[]? Values { get; private init; }

    /// <summary>Numbered from 1.</summary>
    public int[]? Colors { get; private init; }

    public static Assignment OfValues(bool[] values) => new() { Values = values };

    /// <param name="colors">Numbered from 0, as the engines do.</param>
    public static Assignment OfColors(int[] colors) => new() { Colors = Array.ConvertAll(colors, color => color + 1) };

    public long CountViolated(Instance instance) =>
        Colors is null ? instance.CountViolated(Values!) : instance.CountMonochrome(Colors);
}
