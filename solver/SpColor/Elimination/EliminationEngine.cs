using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Elimination;

/// <summary>
/// Proves the least cost by eliminating each component. Where a few blocks must be held, it tries all their choices. It
/// begins with the largest component, and gives up at the first that would take too long, as there is then no proof.
/// </summary>
/// <param name="instance">The part.</param>
/// <param name="valuesOf">Those that a variable may take.</param>
/// <param name="goal">The part's.</param>
/// <param name="thread">Where it runs.</param>
internal sealed class EliminationEngine<TValue>(
    Instance instance,
    Func<int, int[]> valuesOf,
    Goal<TValue> goal,
    SearchThread thread
) : Engine<TValue>("elimination", goal)
{
    /// <summary>About two minutes.</summary>
    private const double MostWork = 1.2e11;

    private const int MostHeld = 24;

    /// <summary>Small tables stay in the cache. Large ones spare a long instance from holding blocks all along.</summary>
    private static readonly (int LargestTable, Ordering Ordering)[] Attempts =
    [
        (1 << 14, Ordering.FewestNeighbors),
        (1 << 14, Ordering.Sweep),
        (1 << 20, Ordering.FewestNeighbors),
        (1 << 20, Ordering.Sweep),
    ];

    private readonly CostNetwork network = new();
    private readonly Planner planner = new(thread.Cancellation);
    private long planningWork;

    /// <summary>The work that the current component takes. Null until the first is planned.</summary>
    public double? Forecast { get; private set; }

    public override IEnumerable<long> Search()
    {
        List<Component> components = Components.Find(instance, new bool[instance.VariableCount], thread.Cancellation);
        components.Reverse();
        Instance[] parts =
            components.Count > 1 ? Components.Extract(instance, components, thread.Cancellation) : [instance];
        var elimination = new BucketElimination(network, planner.Plan, thread.Cancellation);
        var optimum = new TValue[instance.VariableCount];
        ulong total = 0;
        foreach ((Instance part, (int[] variables, _)) in parts.Zip(components))
        {
            var alternatives = Alternatives.Of(variables.Length, place => valuesOf(variables[place]));
            planningWork = network.Load(part, alternatives, thread.Cancellation);
            Forecast = PlanQuickest();
            yield return planningWork;
            if (Forecast is null)
            {
                yield break;
            }

            var choices = new byte[network.BlockCount];
            var values = new TValue[variables.Length];
            ulong least = Costs.Infinite;
            do
            {
                yield return elimination.Begin(choices);
                while (!elimination.IsDone && elimination.Cost < least)
                {
                    yield return elimination.Advance();
                }

                if (elimination.Cost < least)
                {
                    least = elimination.Cost;
                    elimination.ChooseBackward(choices);
                    alternatives.Apply<TValue>(choices, values);
                }
            } while (TryNextHeldChoices(choices));

            if (least == Costs.Infinite)
            {
                Goal.ProveInfeasible(Name);
                yield break;
            }

            total += least;
            foreach ((int variable, TValue value) in variables.Zip(values))
            {
                optimum[variable] = value;
            }
        }

        Offer((long)total, optimum);
        Prove((long)total);
    }

    /// <summary>Leaves the planner with that plan, and returns its work. Null if there is none.</summary>
    private double? PlanQuickest()
    {
        (int Attempt, double Work) quickest = (-1, MostWork);
        for (int attempt = 0; attempt < Attempts.Length && quickest.Work > planningWork; attempt++)
        {
            double work = Plan(attempt);
            quickest = work < quickest.Work ? (attempt, work) : quickest;
        }

        return quickest.Attempt < 0 ? null : Plan(quickest.Attempt);
    }

    /// <summary>Returns the work of all runs.</summary>
    private double Plan(int attempt)
    {
        var rng = new Rng((ulong)attempt);
        (int largestTable, Ordering ordering) = Attempts[attempt];
        bool isPlanned = planner.TryPlan(network, largestTable, ordering, MostHeld, ref rng);
        planningWork += planner.Spent;
        EliminationPlan plan = planner.Plan;
        return isPlanned
            ? plan.Held.Aggregate(plan.ForecastWork(network), (work, block) => work * network.ChoiceCountOf(block))
            : double.PositiveInfinity;
    }

    /// <summary>Counts like an odometer. Returns false after the last.</summary>
    private bool TryNextHeldChoices(byte[] choices)
    {
        foreach (int block in planner.Plan.Held)
        {
            choices[block] = (byte)((choices[block] + 1) % network.ChoiceCountOf(block));
            if (choices[block] > 0)
            {
                return true;
            }
        }

        return false;
    }
}
