using SpColor.LocalSearch.Thermal;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Coloring.Surveys;

/// <summary>Priced surveys for colors under weights, whose repairs weigh the edges too.</summary>
internal sealed class WeightedColorReinforceEngine : ColorReinforceEngine
{
    private readonly ColdRepair<int> repair;

    public WeightedColorReinforceEngine(Part part, Func<ILandscape<int>> landscape, Goal<int> goal, SearchThread thread)
        : base(part, goal, thread)
    {
        repair = new ColdRepair<int>(part.Graph.Edges, landscape, this, thread);
        Minimizes = true;
    }

    protected override double FirstLeniency => WeightScale.Of(Part.Graph.Edges).LeniencyFor(base.FirstLeniency);

    protected override long LeftViolated => repair.BestCost;

    protected override long StartRepair()
    {
        Surveys.Fields.ReadColors(repair.Start);
        return repair.Restart();
    }

    protected override IEnumerable<long> Repair(long work) => repair.Spend(work);
}
