using SpColor.Elimination;
using SpColor.Search;
using SpColor.Strategies.Effort;

namespace SpColor.Strategies;

/// <summary>The search of one part on one thread: all that a row of the <see cref="EngineTable"/> may ask or hand to its engine.</summary>
internal abstract class PartSearch<TValue>(
    SolveContext context,
    Instance instance,
    Goal<TValue> goal,
    SearchThread thread
)
{
    public SolveContext Context => context;

    public Instance Instance => instance;

    public int Size => instance.VariableCount;

    public Goal<TValue> Goal => goal;

    public SearchThread Thread => thread;

    public Algorithm Algorithm => context.Request.Algorithm;

    public bool IsAuto => Algorithm == Algorithm.Auto;

    public bool RunsAsAuto => IsAuto || (instance.HasWeights && !context.Request.AlgorithmKnowsWeights);

    public Thresholds Thresholds => context.Options.Thresholds;

    public long Pass => Work.Pass(instance);

    public virtual Aim Aim =>
        !goal.SeeksOptimum ? Aim.Solution
        : instance.HasHardConstraints ? Aim.WeightUnderHard
        : instance.HasWeights ? Aim.Weight
        : Aim.Count;

    public Scheduler Scheduler => field ??= new Scheduler(TurnWork, thread);

    public Policy<TValue> Policy =>
        field ??= new Policy<TValue>(Scheduler, thread, instance, goal)
        {
            Thresholds = Thresholds,
            PassesToComeClose = Patience.PassesToComeClose,
            ProgressOfATrial = Patience.ProgressOfATrial,
        };

    protected virtual long TurnWork => Work.Turn(instance);

    /// <summary>See the <see cref="Policy"/>'s properties of these names.</summary>
    protected virtual (long PassesToComeClose, double ProgressOfATrial) Patience => (500, 0.3);

    /// <summary>Beside a named algorithm only on a small part, so that its search ends with a proof.</summary>
    public bool MayEliminate(int valueCount) =>
        thread.IsFirst
        && (RunsAsAuto || Size <= Thresholds.BoundFinishesUpTo)
        && CostNetwork.Fits(instance, valueCount);

    /// <summary>Terms for an engine whose trial lasts as long as its cost falls quickly.</summary>
    public void AddOnTrial(Engine<TValue> engine, double shareWhenBehind) =>
        Policy.Add(new Heuristic<TValue>(engine, shareWhenBehind) { IsOnTrial = Policy.TrialOf(engine) });

    /// <summary>Terms for an engine that leads until it has a first cost to show.</summary>
    public void AddUntilFirstCost(Engine<TValue> engine, double shareWhenBehind) =>
        Policy.Add(new Heuristic<TValue>(engine, shareWhenBehind) { IsOnTrial = () => engine.BestCost is null });

    /// <summary>Enlists the rows that apply, and yields the work of each turn until the goal is reached.</summary>
    protected IEnumerable<long> Run<TSearch>(TSearch self, EngineRow<TSearch>[] rows)
    {
        bool Applies(EngineRow<TSearch> row) =>
            (row.Aims & Aim) != 0
            && (row.Algorithms.Length == 0 || Array.IndexOf(row.Algorithms, Algorithm) >= 0)
            && !Thresholds.EnginesOff.Contains(row.Name)
            && row.When(self);

        // In a search for a solution, a named algorithm has no rival to be weighed against.
        bool competes = IsAuto || goal.SeeksOptimum;
        foreach (EngineRow<TSearch> row in rows.Where(Applies).OrderBy(row => row.Place(self)))
        {
            row.Enlist(self, Scheduler, competes);
        }

        return Scheduler.Turns(() => goal.IsReached);
    }
}
