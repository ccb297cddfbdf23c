using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Fractional;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>
/// The engines that can refute one part's colors, their terms, and what becomes of their bounds. They share the thread
/// with the heuristics, or toward the fewest colors have the lower bound to themselves.
/// </summary>
internal sealed class ColorProvers(ColorSearch on) : IColorBounds
{
    // What it costs to lay out a part for each engine, in passes.
    private const int CliqueSetUp = 5;
    private const int MatrixSetUp = 20;
    private const int LearningSetUpPerColor = 60;

    private readonly CliqueSearch cliques = new(on.Part.Graph, (ulong)on.Part.ColorCount, on.Thread.Cancellation);
    private readonly int colorCount = on.Part.ColorCount;
    private readonly bool areAlone = on.Aim == Aim.MoreColorsNeeded;
    private FractionalEngine? fractional;

    public int ColorsEnough => on.Query?.ColorsEnough ?? colorCount + 1;

    private double ProspectsOfFractional =>
        fractional is null ? 0
        : fractional.IsLost || fractional.HasEnded ? Shares.Token
        : Shares.Full;

    public void Expect(int colors) => on.Query?.Expected = colors;

    public void Prove(int colors, string prover)
    {
        on.Query?.Fewest.Prove(colors, prover);
        if (colors > colorCount)
        {
            on.Goal.Prove(1, prover);
        }
    }

    public CliqueEngine Cliques() => new(on.Part.Graph, cliques, RefuteBy);

    public FractionalEngine Fractional() => fractional = new(on.Part, on.Goal, cliques, this, on.Thread);

    public EncodingEngine Learning()
    {
        bool IsHopeless() => areAlone && on.Guess == FirstGuess.Random && colorCount > 2;
        return new(on.Part, on.Goal, cliques, on.Proof, on.Thread)
        {
            MostLiterals =
                !on.IsAuto ? long.MaxValue
                : IsHopeless() ? EncodingEngine.FewLiterals
                : EncodingEngine.ManyLiterals,
            ChecksItself = on.Query is not null,
        };
    }

    /// <summary>A sparse part is searched for cliques in a few passes, and a dense one may never be.</summary>
    public void AddCliques(CliqueEngine engine)
    {
        long headStart = 25 * on.Pass;
        on.Scheduler.Add(engine, () => cliques.Spent < headStart ? Shares.Full : Shares.Token, CliqueSetUp * on.Pass);
    }

    public void AddMycielski(MycielskiEngine engine) =>
        on.Scheduler.Add(engine, () => areAlone ? Shares.Full : Shares.Minor, MatrixSetUp * on.Pass);

    public void AddFractional(FractionalEngine engine)
    {
        double share = areAlone ? 4 * Shares.Full : Shares.Fair;
        on.Scheduler.Add(
            engine,
            () => engine.IsPromising ? share : share * ProspectsOfFractional / 2,
            MatrixSetUp * on.Pass
        );
    }

    public void AddLearning(EncodingEngine learning)
    {
        // No look-ahead runs on colors, so clause learning stands in for it on a small random part.
        FirstGuess guess =
            learning.Variables <= Odds.MostRefutableVariables || colorCount <= 2 ? FirstGuess.Irregular : on.Guess;
        if (!areAlone)
        {
            on.Policy.AddLearning(learning, guess, LearningSetUpPerColor * colorCount);
            return;
        }

        double Share()
        {
            double odds = Odds.After(Odds.Of(guess), learning.TypicalGlue, learning.Variables, Outlook.Open);
            return learning.HasEnded ? 0 : Math.Clamp(odds, Shares.Token, Shares.Full);
        }

        on.Scheduler.Add(
            learning,
            Share,
            LearningSetUpPerColor * Math.Min(colorCount * on.Pass, 3 * EncodingEngine.FewLiterals)
        );
        on.Scheduler.BeforeTurn = () => on.Query!.Prospects = Math.Max(Share(), ProspectsOfFractional);
    }

    private void RefuteBy(int[] clique)
    {
        if (clique.Length > colorCount && on.Proof?.TryRefuteClique(on.Part, clique, on.Thread.Monitor.Warn) != false)
        {
            on.Thread.Monitor.Suspects = Array.ConvertAll(clique[..(colorCount + 1)], place => on.Part.Vertices[place]);
            Prove(clique.Length, CliqueEngine.EngineName);
        }
    }
}
