using SpColor.Search;
using SpColor.Simplification;

namespace SpColor.Strategies.Colors;

/// <summary>The reductions for any number of colors but two, each handed to the <see cref="Pipeline"/>.</summary>
internal sealed class ColorSolve(SolveContext context)
{
    // Vertices in no edge cost no search, however many they are. They get the first color.
    private Reduction? used;

    public SolveResult Solve() => new Pipeline(context).Run(Reduce, Present);

    private Problem<int>? Reduce()
    {
        var reduction = new Reduction(context.Instance, new Substitution(context.Instance.VariableCount));
        Problem<int>? problem = context.Options.Colors is int count
            ? ColorProblem.Reduce(context, reduction, count)
            : FewestColorsProblem.Reduce(context, reduction.Instance);
        used = reduction;
        return problem;
    }

    private Assignment Present(int[] colors) =>
        Assignment.OfColors(
            colors.Length == context.Instance.VariableCount ? colors : used!.Extend<int>(colors, 0, color => color)
        );
}
