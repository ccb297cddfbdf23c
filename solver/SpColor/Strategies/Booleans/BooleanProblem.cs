using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Effort;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Strategies.Booleans;

/// <summary>The parts of a simplified instance over true and false.</summary>
internal class BooleanProblem : Problem<bool>
{
    private readonly BooleanCore core;
    private readonly BooleanPart[] parts;

    /// <param name="context">Its options choose the engines.</param>
    /// <param name="buffers">To borrow from.</param>
    /// <param name="reduction">The simplified instance.</param>
    /// <param name="grouping">Null neither peels nor splits.</param>
    /// <param name="index">Its occurrences, if they are shared.</param>
    public BooleanProblem(
        SolveContext context,
        Buffers buffers,
        Reduction reduction,
        Grouping? grouping,
        Lazy<Occurrences>? index = null
    )
    {
        Context = context;
        Buffers = buffers;
        index ??= new Lazy<Occurrences>(() => Occurrences.Of(reduction.Instance, context.Cancellation));
        core = new BooleanCore(reduction, index, grouping, context.Cancellation);

        BooleanPart PartOf(Instance part, int number) =>
            new(
                part,
                core.IsWhole ? index : new Lazy<Occurrences>(() => Occurrences.Of(part, context.Cancellation)),
                literal => core.ToOriginal(number, literal)
            );

        parts = [.. core.Parts.Select(PartOf)];
    }

    /// <summary>Surveys of some kind, in place of the table.</summary>
    public EngineRow<BooleanSearch>[]? OwnEngines { get; init; }

    /// <summary>Otherwise it is posed within a search, on one thread.</summary>
    public bool IsSearchedByAllThreads { get; init; }

    public override IReadOnlyList<Instance> Parts => core.Parts;

    public override bool SeeksOptimum => false;

    protected override Bounds Reduced => new(Cost: 0, Finder: Bounds.BySimplification);

    public SolveContext Context { get; }

    public Buffers Buffers { get; }

    /// <summary>A tree search cannot tell a batch's components apart, and would try all mixes of their solutions.</summary>
    public static Grouping GroupingFor(Algorithm algorithm) =>
        algorithm == Algorithm.Dp ? Grouping.EachApart : Grouping.TinyInBatches;

    /// <summary>On weighted edges of two, the surveys have nothing to tell.</summary>
    public bool SuitsPricedSurveys(Instance part) =>
        part.VariableCount >= Context.Options.Thresholds.PricedSurveysHelpFrom
        && (!part.HasWeights || part.MaxSize > 2);

    public bool IsForBoundAlone(Instance part) =>
        Context.Request.Algorithm == Algorithm.Auto && part.VariableCount <= Context.Options.Thresholds.BoundAloneUpTo;

    public override int SweepThreads(int threads)
    {
        if (parts is not [.., { Instance.LiteralCount: >= SearchThread.LiteralsToShareSweeps } largest])
        {
            return 1;
        }

        Algorithm algorithm = Context.Request.Algorithm;
        bool sweeps =
            OwnEngines is not null
            || algorithm is Algorithm.Sid or Algorithm.Reinforce
            || (algorithm == Algorithm.Auto && largest.Guess != FirstGuess.Encoded);
        int most = Math.Max(RoundDealer.MostThreads(largest.Instance), RecordCopies.MostThreads(largest.Instance));
        return sweeps ? Math.Min(threads, most) : 1;
    }

    public override IEnumerable<long> Search(int part, Goal<bool> goal, SearchThread thread)
    {
        Workspace workspace = Buffers.Workspaces.Get();
        try
        {
            foreach (long work in new BooleanSearch(this, parts[part], goal, thread.For(Parts[part]), workspace).Run())
            {
                yield return work;
            }
        }
        finally
        {
            // Where memory is short, the buffers must go, or there may be none for the answer.
            if (!thread.Monitor.HasRunOutOfMemory)
            {
                Buffers.Workspaces.Return(workspace);
            }
        }
    }

    public override bool[] Extend(Goal<bool>[] goals) => core.Extend(goals.Select(goal => goal.Best.Copy()));

    /// <summary>A part's share of values for the variables before the reduction.</summary>
    protected bool[] Restrict(int part, bool[] values) =>
        [
            .. Enumerable
                .Range(0, Parts[part].VariableCount)
                .Select(variable => core.ToOriginal(part, Literal.Positive(variable)).IsTrueIn(values)),
        ];
}
