using SpColor.Basics;
using SpColor.Decimation;
using SpColor.Formats.Writers;
using SpColor.Learning;
using SpColor.Learning.Clauses;
using SpColor.LocalSearch;
using SpColor.LocalSearch.Focused;
using SpColor.LocalSearch.Planes;
using SpColor.LocalSearch.Thermal;
using SpColor.LocalSearch.Weighted;
using SpColor.Lookahead;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Strategies.Effort;
using SpColor.Surveys;

namespace SpColor.Strategies.Booleans;

/// <summary>Builds the engines for one part on one thread, and hands each the structures that it touches.</summary>
internal sealed class Engines(BooleanPart part, Goal<bool> goal, SearchThread thread, Workspace workspace)
{
    private readonly Lazy<Occurrences> occurrences = part.Occurrences;
    private readonly SharedWalk walk = new(part.Instance, part.Occurrences, workspace.Walk);
    private readonly SurveyRunner surveys = new(part.Instance, workspace.Surveys, thread);

    // From the surveys to clause learning.
    private readonly Mailbox<bool> suggestions = new();

    public Instance Instance => part.Instance;

    public FirstGuess Guess => part.Guess;

    public Goal<bool> Goal => goal;

    public SearchThread Thread => thread;

    public bool IsFirst => thread.IsFirst;

    public bool IsLargeAndRandom => Instance.VariableCount >= Shares.LargeFrom && Guess == FirstGuess.Random;

    public ReinforceEngine Reinforce() =>
        new(surveys, walk, Goal, thread, repairsFrugally: FrugalWalker.Suits(Instance) && Guess == FirstGuess.Random)
        {
            Suggestions = suggestions,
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
            return new PlaneWalkEngine(Instance, occurrences, Goal, thread) { Restarts = Guess != FirstGuess.Random };
        }

        return Noise.HasLongConstraints(Instance)
            ? Walk("walk", new BreakWeighted(Noise.BreakBase(Instance)))
            : Metropolis();
    }

    public Engine<bool> WeightedWalk() => new WeightedWalkEngine(Instance, occurrences, Goal, thread);

    public Engine Greedy() => new GreedyEngine(Instance, occurrences, Goal, thread);

    public Engine<bool> Anneal() => new AnnealEngine(walk, Goal, thread);

    public ReinforceEngine PricedReinforce() => new(surveys, walk, Goal, thread) { Minimizes = true };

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

    public Engine<bool> WeightedThermal() =>
        new WeightedThermalEngine<bool>(Instance, occurrences, RandomLandscape, Goal, thread);

    public Engine<bool> WeightedReinforce() =>
        new WeightedReinforceEngine(surveys, walk, RandomLandscape, Goal, thread);

    public Engine<bool> PenaltyWalk() => new PenaltyWalkEngine(Instance, occurrences, Goal, thread);

    public DpEngine Dp(ProofWriter? proof)
    {
        PathProof? path = proof is null ? null : new PathProof(proof, part.ToOriginal, Instance);
        return new DpEngine(Instance, occurrences, path, Goal, thread);
    }

    /// <param name="proof">Where its lemmas go.</param>
    /// <param name="sharesProof">Whether another engine writes there too.</param>
    public CdclEngine Cdcl(ProofWriter? proof, bool sharesProof)
    {
        LemmaLog? log = proof is null ? null : new LemmaLog(proof, part.ToOriginal, sharesProof || thread.Count > 1);
        var settings = new CdclSettings
        {
            ShuffleSeed = IsFirst ? null : thread.Rng.Next(),

            // They would find next to nothing there, and double the memory.
            Simplifications = IsLargeAndRandom ? Simplifications.None : Simplifications.All,
        };
        return new CdclEngine(walk, suggestions, log, Goal, thread) { Settings = settings };
    }

    public Engine BranchAndBound() => new BranchAndBoundEngine(Instance, occurrences, Goal, thread.Monitor);

    private ILandscape<bool> RandomLandscape()
    {
        ILandscape<bool> landscape =
            CutGains.Suits(Instance) && !Instance.HasHardConstraints
                ? new CutLandscape(
                    Couplings.Of(Instance, occurrences.Value),
                    Instance.CostOf(new bool[Instance.VariableCount])!.Value
                )
                : new ClauseLandscape(new ClauseScores(Instance, occurrences.Value));
        for (int variable = 0; variable < Instance.VariableCount; variable++)
        {
            thread.Cancellation.Poll(variable);
            landscape.Set(variable, thread.Rng.NextBool());
        }

        return landscape;
    }

    private WalkEngine<TRule> Walk<TRule>(string name, TRule rule)
        where TRule : struct, IWalkRule => new(name, rule, walk, Goal, thread);
}
