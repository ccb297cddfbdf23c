using SpColor.Coloring.Rules;

namespace SpColor.Strategies;

/// <summary>A value for each variable as read, in the form that a result has it.</summary>
internal sealed class Assignment
{
    private Assignment() { }

    public bool[]? Values { get; private init; }

    /// <summary>Numbered from 1.</summary>
    public int[]? Colors { get; private init; }

    /// <summary>Whether each vertex has a color from its list.</summary>
    public bool IsAllowed => Rules?.AreAllowed(Colors!) != false;

    private ColorRules? Rules { get; init; }

    public static Assignment OfValues(bool[] values) => new() { Values = values };

    /// <param name="colors">Numbered from 0, as the engines do.</param>
    /// <param name="rules">What they are checked by.</param>
    public static Assignment OfColors(int[] colors, ColorRules rules) =>
        new() { Colors = Array.ConvertAll(colors, color => color + 1), Rules = rules };

    /// <summary>Null if a hard constraint is violated.</summary>
    public long? CostIn(Instance instance)
    {
        if (instance.HasWeights)
        {
            return Colors is null ? instance.CostOf(Values!) : instance.CostOf(Colors);
        }

        return Rules?.CountViolated(Colors!) ?? instance.CountViolated(Values!);
    }
}
