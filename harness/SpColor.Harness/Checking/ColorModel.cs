using SpColor.Formats;
using SpColor.Formats.Lists;

namespace SpColor.Harness.Checking;

/// <summary>The colors of the vertices in order, each from 1 to <paramref name="mostColors"/>.</summary>
internal sealed class ColorModel(ColoringTask task, int mostColors) : Model
{
    private readonly Instance instance = task.Instance;
    private readonly List<int> colors = [];

    public override Instance Instance => instance;

    public override bool IsWhole => colors.Count == instance.VariableCount;

    /// <summary>Under lists, the highest color is what counts.</summary>
    public int ColorsUsed => task.HasLists ? colors.Max() : colors.Distinct().Count();

    public override IEnumerable<Fault> Faults() => task.Faults(colors);

    /// <summary>
    /// Returns the number of an edge with fewer than two vertices. Without one, only lists can rule out all colorings: it
    /// returns null if there are any, and otherwise throws.
    /// </summary>
    public int? CheckUncolorable() =>
        task.Loops.Cast<int?>().FirstOrDefault()
        ?? (
            task.HasLists
                ? null
                : throw new WrongAnswerException("answered UNSATISFIABLE, but a color for each vertex would do")
        );

    protected override void Clear() => colors.Clear();

    protected override string? ReadWord(ReadOnlySpan<char> word)
    {
        if (Numerals.Integer(word) is not { } color || color < 0 || color > mostColors)
        {
            return $"{Draft.Quote(word)} is no color from 1 to {mostColors}";
        }

        if (IsTerminated || (color > 0 && IsWhole))
        {
            return $"more colors than the instance's {instance.VariableCount} vertices";
        }

        if (color > 0)
        {
            colors.Add((int)color);
            return task.Allows(colors.Count, colors[^1])
                ? null
                : $"vertex {Draft.Quote(instance.NameOf(colors.Count))} may not have color {color}";
        }

        IsTerminated = true;
        return IsWhole ? null : $"the coloring ends after {colors.Count} of {instance.VariableCount} vertices";
    }
}
