using SpColor.Formats;
using SpColor.Formats.Lists;

namespace SpColor.Harness.Checking;

/// <summary>The colors of the vertices in order, each from 1 to <paramref name="mostColors"/>.</summary>
internal sealed class ColorModel(Instance instance, int mostColors) : Model
{
    private readonly List<long> colors = [];
    private bool isTerminated;

    public override bool IsWhole => colors.Count == instance.VariableCount;

    public int ColorsUsed => colors.Distinct().Count();

    public override List<int> Unsatisfied() =>
        [.. Enumerable.Range(1, instance.ConstraintCount).Where(edge => IsMonochrome(edge - 1))];

    /// <summary>Throws unless some edge has fewer than two vertices, and returns its number. Nothing else rules out all colorings.</summary>
    public int CheckUncolorable()
    {
        int loop = Enumerable
            .Range(1, instance.ConstraintCount)
            .FirstOrDefault(edge => instance.LiteralsOf(edge - 1).Distinct().Count() < 2);
        return loop > 0
            ? loop
            : throw new WrongAnswerException("answered UNSATISFIABLE, but a color for each vertex would do");
    }

    protected override string? ReadWord(ReadOnlySpan<char> word)
    {
        if (Numerals.Integer(word) is not { } color || color < 0 || color > mostColors)
        {
            return $"{Draft.Quote(word)} is no color from 1 to {mostColors}";
        }

        if (isTerminated || (color > 0 && IsWhole))
        {
            return $"more colors than the instance's {instance.VariableCount} vertices";
        }

        if (color > 0)
        {
            colors.Add(color);
            return null;
        }

        isTerminated = true;
        return IsWhole ? null : $"the coloring ends after {colors.Count} of {instance.VariableCount} vertices";
    }

    private bool IsMonochrome(int edge)
    {
        for (int at = 1; at < instance[edge].Length; at++)
        {
            if (colors[instance[edge][at].Variable] != colors[instance[edge][0].Variable])
            {
                return false;
            }
        }

        return true;
    }
}
