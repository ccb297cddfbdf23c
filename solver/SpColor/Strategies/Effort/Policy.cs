using SpColor.Elimination;
using SpColor.Learning;
using SpColor.Lookahead;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Strategies.Effort;

/// <summary>
/// How <c>auto</c> divides one thread's effort on one part, for any kind of value and any objective. The
/// <see cref="Ranking{TValue}"/> compares the heuristics, and the <see cref="Odds"/> set them against exact search.
/// </summary>
internal sealed class Policy<TValue>
{
    /// <summary>Near a solution, the counts of violated constraints scatter by this much.</summary>
    private const int Luck = 2;

    /// <summary>Beyond this size, clause learning with a token share would only multiply the memory.</summary>
    private const int MostLiteralsOnTheSide = 1_000_000;

    private readonly Scheduler scheduler;
    private readonly SearchThread thread;
    private readonly Instance part;
    private readonly Goal<TValue> goal;
    private readonly long passWork;
    private readonly Ranking<TValue> ranking;
    private (IClauseLearner Engine, double Guessed)? learning;

    // Without clause learning, the heuristics have the thread to themselves.
    private double odds;

    public Policy(Scheduler scheduler, SearchThread thread, Instance part, Goal<TValue> goal)
    {
        (this.scheduler, this.thread, this.part, this.goal) = (scheduler, thread, part, goal);
        passWork = Work.Pass(part);
        ranking = new Ranking<TValue>(goal.SeeksOptimum ? 0 : Luck);
        scheduler.BeforeTurn = Weigh;
    }

    /// <summary>
    /// A heuristic that will find a solution is mostly within <see cref="Luck"/> of one after this many passes. Annealing
    /// and crossover know no such limit.
    /// </summary>
    public long PassesToComeClose { get; init; } = long.MaxValue;

    /// <summary>See <see cref="WalkTrial{TValue}"/>. The cheaper the surveys, the more it takes to keep them waiting.</summary>
    public double ProgressOfATrial { get; init; } = 0.3;

    public Thresholds Thresholds { get; init; } = Thresholds.Usual;

    private bool IsPromising => ranking.Leader?.Engine.IsPromising == true;

    /// <summary>The share of the leading heuristic.</summary>
    private double HeuristicShare => 1 / Math.Max(1, odds);

    /// <summary>
    /// The least share. What an engine can do with it on a large part, it mostly does in its first turns, and later it
    /// only pushes the leader out of the cache.
    /// </summary>
    private double Token
    {
        get
        {
            const int PassesUntilFaded = 6000;
            const double Faded = 0.15;
            bool hasFaded = part.VariableCount >= Thresholds.LargeFrom && scheduler.Spent > PassesUntilFaded * passWork;
            return hasFaded ? Faded * Shares.Token : Shares.Token;
        }
    }

    public Func<bool> TrialOf(Engine<TValue> walk) => new WalkTrial<TValue>(walk, passWork, ProgressOfATrial).GoesOn;

    public void Add(Heuristic<TValue> heuristic)
    {
        ranking.Add(heuristic);
        scheduler.Add(
            heuristic.Engine,
            () =>
                heuristic.IsInReserve && IsPromising ? 0 : HeuristicShare * Math.Max(Token, ranking.ShareOf(heuristic)),
            heuristic.SetUpPasses * passWork
        );
    }

    /// <summary>Adds a heuristic that has no cost to compare. Its share is relative to the leader's, and
    /// gives way to a promising one.</summary>
    public void AddBeside(Engine engine, Func<double> share) =>
        scheduler.Add(engine, () => HeuristicShare * (IsPromising ? Token : share()));

    /// <summary>Adds an engine that waits until the trials have failed, and then has a short head start.</summary>
    public void AddAfterTrials(Engine<TValue> engine)
    {
        const int HeadStartPasses = 20;
        double Share() =>
            ranking.Leader?.IsOnTrial() == true ? 0
            : engine.Spent < HeadStartPasses * passWork ? Shares.Full
            : engine.IsPromising ? Shares.Fair
            : HeuristicShare * Token;
        scheduler.Add(engine, Share);
    }

    /// <param name="engine">Clause learning, on the part or on an encoding of it.</param>
    /// <param name="guess">Sets the first odds.</param>
    /// <param name="setUpPasses">What it costs to lay out the formula.</param>
    public void AddLearning<TEngine>(TEngine engine, FirstGuess guess, int setUpPasses)
        where TEngine : Engine, IClauseLearner
    {
        // Where the outcome is open, the threads without clause learning see to the heuristics.
        bool leansToLearning = thread.Count > 1 && guess != FirstGuess.Random;
        learning = (engine, Odds.Of(guess) * (leansToLearning ? Odds.Decisive : 1));
        bool isLarge = engine.Literals > MostLiteralsOnTheSide;
        scheduler.Add(
            engine,
            () => isLarge && engine.Spent == 0 && odds < Shares.Fair ? 0 : Math.Clamp(odds, Token, Shares.Full),
            setUpPasses * passWork
        );
    }

    /// <param name="lookahead">The engine.</param>
    /// <param name="isInReserve">Whether it gives way to promising surveys, if clause learning is there to refute.</param>
    /// <param name="mayTakeOver">Whether a tree that is closing may take the time of clause learning too.</param>
    public void AddLookahead(DpEngine lookahead, bool isInReserve, bool mayTakeOver)
    {
        bool Waits() => isInReserve && IsPromising && learning?.Engine.Literals <= MostLiteralsOnTheSide;
        scheduler.Add(
            lookahead,
            () =>
                Waits()
                    ? 0
                    : Math.Max(
                        HeuristicShare * LookaheadShare(lookahead.Forecast),
                        mayTakeOver ? ClosingShare(lookahead) : 0
                    ),
            DpEngine.SetUpPasses * passWork
        );
    }

    /// <summary>Its work is known ahead, so it takes over once the others have had a small part of that.</summary>
    public void AddElimination(EliminationEngine<TValue> engine, int valueCount)
    {
        const double Growth = 30;
        const int SetUpPassesPerValue = 15;
        double Share() =>
            engine.Forecast is double work
                ? Math.Clamp(Math.Pow(Growth * scheduler.Spent / work, 2), Shares.Minor, Shares.Overwhelming)
            : part.VariableCount < Thresholds.LargeFrom ? Shares.Full
            : Shares.Fair;
        scheduler.Add(engine, Share, SetUpPassesPerValue * valueCount * passWork);
    }

    private void Weigh()
    {
        ranking.Update();
        if (ranking.Leader is not { } leader)
        {
            odds = learning?.Guessed ?? 0;
            return;
        }

        Outlook outlook = OutlookOf(leader);
        if (learning is (IClauseLearner engine, double guessed))
        {
            odds = Odds.After(guessed, engine.TypicalGlue, engine.Variables, outlook);
        }

        if (thread.Workers is { } workers && outlook != Outlook.Promising && !leader.IsOnTrial())
        {
            workers.IsIdle = true;
        }
    }

    private Outlook OutlookOf(Heuristic<TValue> leader)
    {
        if (leader.Engine.IsPromising)
        {
            return Outlook.Promising;
        }

        if (goal.LogClusters is null && leader.IsOnTrial())
        {
            return Outlook.Pending;
        }

        if (ranking.IsLeaderClose)
        {
            return Outlook.Close;
        }

        bool hasLongTried = leader.Engine.Spent / passWork > PassesToComeClose;
        bool hasHadItsChance = hasLongTried || Complexity.LeavesNoHope(goal.LogClusters ?? 0);
        return hasHadItsChance && goal.Best.Cost > Luck ? Outlook.Bleak : Outlook.Open;
    }

    /// <summary>
    /// A walk finds a solution in a small part of the time that the whole tree takes. So the tree's share grows as that
    /// time passes without one.
    /// </summary>
    private double LookaheadShare(TreeForecast forecast)
    {
        const double Growth = 16;
        const double Largest = 3;

        // On a small part, the share must be enough to learn soon how large the tree is.
        bool isSmall = part.VariableCount <= Thresholds.TreeClosesUpTo;
        double least = isSmall && forecast.Explored == 0 ? Shares.Minor : Token;
        double most = forecast.IsLopsided ? Shares.Minor : Largest;
        return Math.Clamp(Growth * scheduler.Spent / forecast.TotalWork, least, most);
    }

    /// <summary>All other engines together get about a tenth of the work that a steady tree takes, most of it early.</summary>
    private double ClosingShare(DpEngine lookahead)
    {
        const double Growth = 28;
        if (lookahead.Forecast.IsSteady)
        {
            return Math.Min(Shares.Overwhelming, Math.Pow(Growth * scheduler.Spent / lookahead.Forecast.TotalWork, 2));
        }

        // Each thread must cut a shared tree into cubes before it can know its size.
        return lookahead.Shared is not null && lookahead.Forecast.Explored == 0 ? Shares.Minor : 0;
    }
}
