using SpColor.Coloring;
using SpColor.Coloring.Exact;
using SpColor.Coloring.Fractional;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies.Colors;

/// <summary>The engines that can refute one part's colors, and what becomes of their bounds.</summary>
internal sealed class ColorProvers(
    Scheduler scheduler,
    Part part,
    Goal<int> goal,
    RenamingProof? proof,
    Inquiry? inquiry,
    SearchThread thread
) : IColorBounds
{
    // What it costs to lay out a part for each engine, in passes.
    private const int CliqueSetUp = 5;
    private const int MatrixSetUp = 20;
    private const int LearningSetUpPerColor = 60;

    private readonly CliqueSearch cliques = new(part.Graph, (ulong)part.ColorCount, thread.Cancellation);
    private readonly long pass = Work.Pass(part.Graph.Edges);

    public int ColorsEnough => inquiry?.ColorsEnough ?? part.ColorCount + 1;

    public void Expect(int colors) => inquiry?.Expected = colors;

    public void Prove(int colors, string prover)
    {
        inquiry?.Fewest.Prove(colors, prover);
        if (colors > part.ColorCount)
        {
            goal.Prove(1, prover);
        }
    }

    public void EnlistLearningAlone()
    {
        scheduler.Add(Cliques());
        scheduler.Add(Learning(mostLiterals: long.MaxValue));
    }

    /// <summary>For a given number of colors, where they share the thread with the heuristics.</summary>
    public void EnlistBeside(Policy<int> policy, FirstGuess guess)
    {
        // A sparse part is searched for cliques in a few passes, and a dense one may never be.
        const int CliqueHeadStart = 25;
        scheduler.Add(
            Cliques(),
            () => cliques.Spent < CliqueHeadStart * pass ? Shares.Full : Shares.Token,
            CliqueSetUp * pass
        );

        // Neither bound can be written as a proof.
        if (proof is null)
        {
            EnlistMycielski(Shares.Minor);
            EnlistFractional(Shares.Fair);
        }

        EncodingEngine learning = Learning(EncodingEngine.ManyLiterals);
        policy.AddLearning(learning, GuessFor(learning, guess), LearningSetUpPerColor * part.ColorCount);
    }

    /// <summary>For the lower bound on the fewest colors. The cliques of the whole graph are seen to elsewhere.</summary>
    public void EnlistFromBelow(FirstGuess guess)
    {
        const double FractionalShare = 4;
        EnlistMycielski(Shares.Full);
        FractionalEngine? fractional = EnlistFractional(FractionalShare);
        bool isHopeless = guess == FirstGuess.Random && part.ColorCount > 2;
        EncodingEngine learning = Learning(isHopeless ? EncodingEngine.FewLiterals : EncodingEngine.ManyLiterals);
        double guessed = Odds.Of(GuessFor(learning, guess));
        double LearningShare()
        {
            double odds = Odds.After(guessed, learning.TypicalGlue, learning.Variables, Outlook.Open);
            return learning.HasEnded ? 0 : Math.Clamp(odds, Shares.Token, Shares.Full);
        }

        long setUp = LearningSetUpPerColor * Math.Min(part.ColorCount * pass, 3 * EncodingEngine.FewLiterals);
        scheduler.Add(learning, LearningShare, setUp);
        scheduler.BeforeTurn = () =>
            inquiry!.Prospects = Math.Max(LearningShare(), fractional is null ? 0 : ProspectsOf(fractional));
    }

    private static double ProspectsOf(FractionalEngine fractional) =>
        fractional.IsLost || fractional.HasEnded ? Shares.Token : Shares.Full;

    /// <summary>No look-ahead runs on colors, so clause learning stands in for it on a small random part.</summary>
    private FirstGuess GuessFor(EncodingEngine learning, FirstGuess guess) =>
        learning.Variables <= Odds.MostRefutableVariables || part.ColorCount <= 2 ? FirstGuess.Irregular : guess;

    private void EnlistMycielski(double share)
    {
        if (MycielskiEngine.Suits(part.Graph))
        {
            scheduler.Add(new MycielskiEngine(part, this, thread), () => share, MatrixSetUp * pass);
        }
    }

    private FractionalEngine? EnlistFractional(double share)
    {
        if (goal.SeeksOptimum || part.Graph.Edges.MaxSize > 2)
        {
            return null;
        }

        var fractional = new FractionalEngine(part, goal, cliques, this, thread);
        scheduler.Add(
            fractional,
            () => fractional.IsPromising ? share : share * ProspectsOf(fractional) / 2,
            MatrixSetUp * pass
        );
        return fractional;
    }

    private EncodingEngine Learning(long mostLiterals) =>
        new(part, goal, cliques, proof, thread) { MostLiterals = mostLiterals, ChecksItself = inquiry is not null };

    private CliqueEngine Cliques() => new(part.Graph, cliques, RefuteBy);

    private void RefuteBy(int[] clique)
    {
        if (clique.Length <= part.ColorCount)
        {
            return;
        }

        if (proof is null || proof.TryRefuteClique(part, clique, thread.Monitor.Warn))
        {
            Prove(clique.Length, CliqueEngine.EngineName);
        }
    }
}
