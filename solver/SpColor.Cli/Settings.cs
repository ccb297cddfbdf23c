using SpColor.CommandLine;
using SpColor.Problems;
using SpColor.Requests;

namespace SpColor.Cli;

/// <summary>The command line, converted and checked.</summary>
internal sealed class Settings
{
    private readonly double backtrack;
    private readonly Algorithm named;
    private readonly decimal? target;
    private readonly int? solutions;

    public Settings(Arguments arguments)
    {
        Arguments = arguments;
        string[] operands = arguments.TakeOperands(0, 2, Arguments.Synopsis);
        Input = operands.FirstOrDefault(InputArguments.StandardInput);
        Refuse(
            operands.Length == 2 && arguments.Seed is not null,
            "the seed is given twice, as --seed and after the instance"
        );
        Refuse(
            operands.Length == 2 && !ulong.TryParse(operands[1], out _),
            $"the argument after the instance must be a seed, not '{operands.LastOrDefault()}'; give one instance a run"
        );
        string? seed = operands.ElementAtOrDefault(1) ?? arguments.Seed;
        Seed = seed is null ? new SolverOptions().Seed : OptionValue.Seed(seed);
        TimeoutSeconds = arguments.Timeout is null
            ? double.PositiveInfinity
            : OptionValue.Seconds("--timeout", arguments.Timeout);
        Work = arguments.Work is null ? null : OptionValue.Work(arguments.Work);
        target = (arguments.Target ?? arguments.TargetCut) is { } cost ? OptionValue.Target(cost) : null;
        solutions = arguments.Solutions is null
            ? null
            : OptionValue.Whole("--solutions", arguments.Solutions, 1, int.MaxValue);
        Refuse(arguments.Start == InputArguments.StandardInput, "--start needs a file, not standard input");
        Threads = OptionValue.Whole("--threads", arguments.Threads ?? "1", 1, SolverOptions.MaxThreads);
        backtrack = OptionValue.Number<double>(
            "--backtrack",
            arguments.Backtrack ?? "0",
            "at least 0 and below 1",
            ratio => ratio is >= 0 and < 1
        );
        named = OptionValue.Choice<Algorithm>("--algorithm", arguments.Algorithm ?? "auto");
        arguments.ParseFormat();
        Refuse(arguments.Maximize && arguments.Minimize, "--maximize cannot be combined with --minimize");
        OptionValue.Columns(arguments.Columns, arguments.Group);
        Colors = ColorChoice.Parse(arguments.Colors);
        Rules = arguments.ParseRules();
        Algorithm = RequestFor(instance: null).Algorithm;
    }

    public Arguments Arguments { get; }

    public string Input { get; }

    public ulong Seed { get; }

    public double TimeoutSeconds { get; }

    public long? Work { get; }

    public int Threads { get; }

    public Algorithm Algorithm { get; }

    public ColorChoice? Colors { get; }

    public RuleChoice Rules { get; }

    public bool SeeksFewestColors => Colors is { Count: null };

    /// <summary>Whether the solver may hold an answer that its progress does not show, while it goes on to do more.</summary>
    public bool GoesOnAfterAnswer =>
        Arguments.Balance || (Arguments.Core ?? Arguments.Start ?? Arguments.Solutions) is not null;

    /// <summary>WCNF and QUBO imply it.</summary>
    public bool Minimizes(Instance? instance) => Arguments.Minimize || Request.ImpliedBy(instance) != Setting.None;

    /// <summary>What <c>o</c> lines show, or null if there is nothing to show.</summary>
    public decimal? CostOf(SolverProgress progress, Instance? instance) =>
        Minimizes(instance) && progress.BestCost is long cost ? instance!.ValueOf(cost) : progress.ColorsUsed;

    /// <summary>What is asked of the instance, or before it is read, of any.</summary>
    public Request RequestFor(Instance? instance)
    {
        (bool IsGiven, Setting Setting)[] further =
        [
            (Arguments.Proof is not null, Setting.Proof),
            (Arguments.Residual is not null, Setting.Residual),
            (Arguments.Biases is not null, Setting.Biases),
            (Arguments.Coloring is not null, Setting.Coloring),
            (Arguments.Allowed is not null, Setting.Allowed),
            (Arguments.Start is not null, Setting.Start),
            (Arguments.Backtrack is not null, Setting.Backtrack),
            // Until it is read, the file may be WCNF, which needs no --minimize.
            (Arguments.Weights && instance is not null, Setting.Weights),
        ];
        Setting given = Request.ImpliedBy(instance);
        foreach ((bool isGiven, Setting setting) in further)
        {
            given |= isGiven ? setting : Setting.None;
        }

        var request = new Request(OptionsFor(Arguments.Minimize, named, target, new SolverOptions()), given, instance);
        return request.Refusal is { } refusal ? throw new UserError(refusal.ForCommandLine) : request;
    }

    /// <param name="instance">As read.</param>
    /// <param name="run">Has the lists, the start, the proof, whether there is a timeout, and the callbacks.</param>
    public SolverOptions OptionsFor(Instance instance, SolverOptions run) =>
        OptionsFor(
            Minimizes(instance),
            Algorithm,
            Arguments.TargetCut is null ? target : instance.ValueOf(Cut.Ideal(instance) ?? 0) - target,
            run
        );

    private SolverOptions OptionsFor(bool minimizes, Algorithm algorithm, decimal? cost, SolverOptions run) =>
        new()
        {
            Algorithm = algorithm,
            Seed = Seed,
            Threads = Threads,
            Work = Work,
            Target = cost,
            Solutions = solutions,
            FindsCore = Arguments.Core is not null,
            Start = run.Start,
            Timeout = run.Timeout,
            Backtrack = backtrack,
            Minimize = minimizes,
            Colors = Colors?.Count,
            FewestColors = SeeksFewestColors,
            Strong = Rules.Strong,
            Distance = Rules.Distance,
            Balance = Arguments.Balance,
            Allowed = run.Allowed,
            Proof = run.Proof,
            OnProgress = run.OnProgress,
            OnTrace = run.OnTrace,
            OnWarning = run.OnWarning,
            OnScratchReleased = run.OnScratchReleased,
        };

    private static void Refuse(bool isWrong, string message)
    {
        if (isWrong)
        {
            throw new UserError(message);
        }
    }
}
