using SpColor.Decimation;
using SpColor.Formats;
using SpColor.Learning;
using SpColor.LocalSearch;
using SpColor.Lookahead;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Surveys;

namespace SpColor.Strategies;

/// <summary>Builds the engines for one target on one thread, and hands each the structures that it touches.</summary>
internal sealed class Engines
{
    private readonly Target target;
    private readonly SearchThread thread;
    private readonly Lazy<Occurrences> occurrences;
    private readonly SharedWalk walk;
    private readonly SurveyRunner surveys;

    public Engines(Target target, SearchThread thread, Workspace workspace)
    {
        this.target = target;
        this.thread = thread;
        occurrences = new Lazy<Occurrences>(() =>
        {
            if (target.Indexed is { } indexed)
            {
                return indexed;
            }

            workspace.Occurrences.Index(Instance, thread.Cancellation);
            return workspace.Occurrences;
        });
        walk = new SharedWalk(Instance, occurrences, workspace.Walk);
        surveys = new SurveyRunner(Instance, target.Reduction.OriginalCount, workspace.Surveys, thread);
    }

    public Instance Instance => target.Instance;

    public SearchThread Thread => thread;

    public bool IsLeader => thread.IsLeader;

    public bool LooksRandom => target.LooksRandom(() => occurrences.Value);

    private Goal<bool> Goal => target.Goal;

    public ReinforceEngine Reinforce() =>
        new(surveys, walk, Goal, thread, repairsFrugally: FrugalWalker.Suits(Instance) && LooksRandom)
        {
            Suggestions = target.Suggestions,
        };

    public SidEngine Sid(double backtrack, bool stopsAtResidual = false) =>
        new(surveys, walk, Goal, thread) { Backtrack = backtrack, StopsAtResidual = stopsAtResidual };

    public Engine<bool> Metropolis() => Walk("fms", new FocusedMetropolis(Noise.Metropolis(Instance)));

    public Engine<bool> WalkSat() => Walk("walksat", new WalkSat(Noise.WalkSat(Instance)));

    /// <summary>The walk that suits the number of variables and the size of the constraints.</summary>
    public Engine<bool> BestWalk()
    {
        if (PlaneWalk.Suits(Instance))
        {
            return new PlaneWalkEngine(Instance, occurrences, Goal, thread);
        }

        return Noise.HasLongConstraints(Instance)
            ? Walk("walk", new BreakWeighted(Noise.BreakBase(Instance)))
            : Metropolis();
    }

    public Engine WeightedWalk() => new WeightedWalkEngine(Instance, occurrences, Goal, thread);

    public Engine Greedy() => new GreedyEngine(Instance, occurrences, Goal, thread);

    public Engine<bool> Anneal() => new AnnealEngine(walk, Goal, thread);

    public Engine<bool> PricedReinforce() => new ReinforceEngine(surveys, walk, Goal, thread) { Minimizes = true };

    public Engine<bool> Thermal()
    {
        WalkGains OwnWalk() => new(new SharedWalk(Instance, occurrences, new WalkState()).State);

        return CutGains.Suits(Instance)
            ? new ThermalEngine<CutGains>(
                Instance,
                occurrences,
                () => new CutGains(Instance, occurrences.Value),
                Goal,
                thread
            )
            : new ThermalEngine<WalkGains>(Instance, occurrences, OwnWalk, Goal, thread);
    }

    public DpEngine Dp(ProofWriter? proof)
    {
        PathProof? path = proof is null ? null : new PathProof(proof, target.Reduction.ToOriginal, Instance);
        return new DpEngine(Instance, occurrences, path, Goal, thread);
    }

    /// <param name="proof">Where its lemmas go.</param>
    /// <param name="sharesProof">Whether another engine writes there too.</param>
    public CdclEngine Cdcl(ProofWriter? proof, bool sharesProof)
    {
        LemmaLog? log = proof is null
            ? null
            : new LemmaLog(proof, target.Reduction.ToOriginal, sharesProof || thread.Count > 1);
        var settings = new CdclSettings { ShuffleSeed = IsLeader ? null : thread.Rng.Next() };
        return new CdclEngine(walk, target.Suggestions, log, Goal, thread) { Settings = settings };
    }

    public Engine BranchAndBound() => new BranchAndBoundEngine(Instance, occurrences, Goal, thread.Monitor);

    private WalkEngine<TRule> Walk<TRule>(string name, TRule rule)
        where TRule : struct, IWalkRule => new(name, rule, walk, Goal, thread);
}
