using SpColor.LocalSearch.Focused;
using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>Priced surveys under weights, whose repairs weigh the constraints too.</summary>
internal sealed class WeightedReinforceEngine : ReinforceEngine
{
    private readonly Instance instance;
    private readonly SurveyRunner surveys;
    private readonly ColdRepair<bool> repair;

    public WeightedReinforceEngine(
        SurveyRunner surveys,
        SharedWalk walk,
        Func<ILandscape<bool>> landscape,
        Goal<bool> goal,
        SearchThread thread
    )
        : base(surveys, walk, goal, thread)
    {
        (instance, this.surveys) = (walk.Instance, surveys);
        repair = new ColdRepair<bool>(walk.Instance, landscape, this, thread);
        Minimizes = true;
    }

    protected override double FirstLeniency => WeightScale.Of(instance).LeniencyFor(base.FirstLeniency);

    protected override long LeftViolated => repair.BestCost;

    protected override long StartRepair()
    {
        surveys.Graph.ReadSigns(repair.Start);
        return repair.Restart();
    }

    protected override IEnumerable<long> Repair(long work) => repair.Spend(work);
}
