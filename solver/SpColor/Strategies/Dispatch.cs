using SpColor.Requests;
using SpColor.Strategies.Booleans;
using SpColor.Strategies.Colors;

namespace SpColor.Strategies;

/// <summary>Hands a request to the reduction that suits it.</summary>
internal static class Dispatch
{
    public static SolveResult Answer(SolveContext context, Buffers buffers) =>
        context.Request switch
        {
            { Objective: Objective.Biases } => new FixedPoint(context).Find(),
            { Objective: Objective.Residual } => Booleans(context, buffers, solve => solve.Decimate()),
            { IsColoring: true } => new ColorSolve(context, buffers).Solve(),
            _ => EncodedSolve.TrySolve(context) ?? Booleans(context, buffers, solve => solve.Solve()),
        };

    public static SolveResult Booleans(SolveContext context, Buffers buffers, Func<BooleanSolve, SolveResult> run)
    {
        using var solve = new BooleanSolve(context, buffers);
        return run(solve);
    }
}
