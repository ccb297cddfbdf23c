using System.Runtime.ExceptionServices;
using System.Text.Json;
using SpColor.CommandLine;
using SpColor.Problems;
using SpColor.Requests;

namespace SpColor.Cli;

/// <summary>
/// One run of the solver. A worker thread reads and solves; the main thread answers, and does so on time
/// even if the worker is stuck on a stalled pipe.
/// </summary>
internal sealed class Run(
    Settings settings,
    RunFiles files,
    CompetitionOutput output,
    StopSignal stop,
    ClientLines? client
)
{
    // Beside the codes of the readers' doubts. Programs depend on their spelling.
    private const string SkippedWeightsCode = "skipped-weights";
    private const string SearchCode = "search";

    /// <summary>How long a cancelled worker may take to hand in its result.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    private readonly Arguments arguments = settings.Arguments;
    private readonly ProgressTable table = new(output, settings.Arguments.Verbose);
    private readonly ScratchCollector collector = new();
    private volatile Instance? instance;
    private volatile SolverProgress progress = SolverProgress.None;
    private volatile bool isSolving;
    private volatile SolveResult? result;
    private volatile ExceptionDispatchInfo? fault;
    private IReadOnlyDictionary<int, IReadOnlyList<int>>? allowed;
    private IReadOnlyDictionary<int, int>? start;
    private double? readSeconds;
    private long? idealCut;

    public int Execute()
    {
        // Not disposed, as a worker that is left behind may still set it.
        var finished = new ManualResetEventSlim();
        new Thread(() => Work(finished)) { IsBackground = true }.Start();
        if (!stop.WaitFor(finished, settings.TimeoutSeconds))
        {
            // An o line promises a model with that count.
            bool hasAnswer =
                settings.CostOf(progress, instance) is not null || (settings.GoesOnAfterAnswer && isSolving);
            finished.Wait(hasAnswer ? Timeout.InfiniteTimeSpan : Grace);
        }

        fault?.Throw();
        return Report(new Outcome(result, progress) { Start = start });
    }

    private void Work(ManualResetEventSlim finished)
    {
        try
        {
            output.Comment(
                $"algorithm {OptionValue.NameOf(settings.Algorithm)}, seed {settings.Seed}, threads {settings.Threads}"
            );
            Instance read = arguments.ReadInstance(
                settings.Input,
                output.Comment,
                client is null ? null : client.Warn,
                stop.Token
            );
            instance = read;
            readSeconds = stop.Seconds;
            Request request = settings.RequestFor(read);
            Describe(read);
            bool mayShowCut = arguments.Minimize || read.Format == InstanceFormat.Gset;
            idealCut = mayShowCut && !settings.SeeksFewestColors && !request.CountsPairs ? Cut.Ideal(read) : null;
            client?.Describe(read, isFile: settings.Input != InputArguments.StandardInput);
            allowed = settings.Rules.ReadAllowed(read, output.Comment, stop.Token);
            start = arguments.Start is null ? null : ReadStart(arguments.Start, read);
            ReturnScratch();
            isSolving = true;
            result = files.Proof is null ? Solve(read, null) : files.Proof.Replace(proof => Solve(read, proof));
        }
        catch (NotSupportedException limit)
        {
            fault = ExceptionDispatchInfo.Capture(new UserError(limit.Message));
        }
        catch (OperationCanceledException) when (stop.Token.IsCancellationRequested)
        {
            // Stopped while reading.
        }
        catch (Exception exception)
        {
            fault = ExceptionDispatchInfo.Capture(exception);
        }

        finished.Set();
    }

    private void Describe(Instance read)
    {
        output.Comment(Remarks.WhatWasRead(read, arguments.Group, stop.Seconds));
        if (arguments.Minimize && read.HasSkippedWeights)
        {
            Warn(
                SkippedWeightsCode,
                "the file's weights are skipped, so each violated edge counts 1; --weights reads them"
            );
        }
    }

    private IReadOnlyDictionary<int, int> ReadStart(string path, Instance read) => UserError.Guard(path, "read", () =>
        {
            using FileStream file = File.OpenRead(path);
            var options = new ReadOptions { ForColoring = settings.Colors is not null, OnRemark = output.Comment };
            return InstanceReader.ReadStart(file, path, read, options, stop.Token);
        });

    private void Warn(string code, string text)
    {
        output.Comment($"warning: {text}");
        client?.Warn(code, text);
    }

    private SolveResult Solve(Instance read, Stream? proof)
    {
        var run = new SolverOptions
        {
            Allowed = allowed,
            Start = start,

            // The run keeps the time itself. This only tells the search for a core that it has a limit.
            Timeout = arguments is { Core: not null, Timeout: not null } ? TimeSpan.MaxValue : null,
            Proof = proof,
            OnProgress = Show,
            OnTrace = arguments.Verbose ? output.Comment : null,
            OnWarning = warning => Warn(SearchCode, warning),
            OnScratchReleased = ReturnScratch,
        };
        SolverOptions options = settings.OptionsFor(read, run);
        try
        {
            options.Validate(read);
        }
        catch (ArgumentException refusal)
        {
            throw new UserError(refusal.Message);
        }

        var solver = new Solver();
        if (files.Biases is not null)
        {
            return solver.FindBiases(read, options, stop.Token);
        }

        return files.Residual is null
            ? solver.Solve(read, options, stop.Token)
            : solver.Decimate(read, options, stop.Token);
    }

    private void ReturnScratch() => collector.Collect(instance!.LiteralCount, stop.Seconds);

    private void Show(SolverProgress latest)
    {
        progress = latest;
        table.Show(
            latest,
            settings.Minimizes(instance) ? settings.CostOf(latest, instance) : latest.BestViolated ?? latest.ColorsUsed,
            stop.Seconds
        );
        ShowCost(latest);
        client?.Send("stats", json => WriteStats(json, new Outcome(null, latest)));
    }

    private void WriteStats(Utf8JsonWriter json, Outcome outcome) =>
        StatsWriter.Write(
            json,
            settings,
            instance,
            outcome,
            CutOf(outcome.Statistics),
            stop.Seconds,
            readSeconds,
            stop.Reason
        );

    private decimal? CutOf(SolverProgress statistics) =>
        idealCut - statistics.BestCost is long cut ? instance!.ValueOf(cut) : null;

    private void ShowCost(SolverProgress latest)
    {
        table.ShowColorBounds(latest, stop.Seconds);
        if (settings.CostOf(latest, instance) is decimal cost)
        {
            output.Cost(cost);
        }
    }

    /// <summary>Files come before the answer, so that no <c>s</c> line is printed if one cannot be written.</summary>
    private int Report(Outcome final)
    {
        SolverProgress statistics = final.Statistics;
        bool isOpen =
            final.Status == SolveStatus.Unknown
            || (final.Status == SolveStatus.Satisfiable && settings.CostOf(statistics, instance) is not null);
        if (isOpen && (statistics.HasReachedTarget || statistics.Work > settings.Work))
        {
            stop.Stop(statistics.HasReachedTarget ? StopSignal.Target : StopSignal.Work);
        }

        var remarks = new Remarks(settings, instance, output, stop);
        WriteFiles(final, remarks);
        if (final.Result is not null)
        {
            client?.Explain(instance!, final.Result);
        }

        client?.Send("stats", json => WriteStats(json, final));
        remarks.Summarize(final);
        remarks.ShowEngines(statistics);
        remarks.ExplainColors(final);
        remarks.ShowFollowups(final);
        remarks.ShowCut(final.Terms is null ? null : CutOf(statistics));
        ShowCost(statistics);
        output.Answer(
            final.Status,
            arguments.NoModel ? [] : final.Blocks,
            asBits: instance?.Format == InstanceFormat.Wcnf
        );
        return Protocol.ExitCodeOf(final.Status);
    }

    private void WriteFiles(Outcome final, Remarks remarks)
    {
        SolverProgress statistics = final.Statistics;
        if (final.Status != SolveStatus.Unsatisfiable)
        {
            files.Proof?.Empty();
        }

        if (final.Result?.Biases is null)
        {
            files.Biases?.Empty();
        }

        if (final.Result?.Residual is { } residual)
        {
            files.Residual?.Replace(stream =>
                InstanceWriter.WriteCnf(residual, stream, "what decimation left; any model of it solves the original")
            );
            output.Comment($"wrote the residual to {files.Residual?.Path}");
        }
        else if (final.Result?.Biases is { } biases)
        {
            files.Biases?.Replace(stream => BiasWriter.Write(stream, instance!, biases));
            output.Comment(
                $"{BiasWriter.Verdict(biases, statistics.Sweeps)}; wrote the biases to {files.Biases?.Path}"
            );
        }
        else if (final.Status == SolveStatus.Unknown)
        {
            files.Residual?.Empty();
            remarks.ExplainUnknown(statistics);
        }

        if (final.Colors is { } colors)
        {
            files.Coloring?.Replace(stream => ColoringWriter.Write(stream, instance!, colors));
        }
        else
        {
            files.Coloring?.Empty();
        }

        if (final.Result?.Core is { } core)
        {
            files.Core?.Replace(new CoreWriter(core, instance!, isColoring: settings.Colors is not null).Write);
        }
        else
        {
            files.Core?.Empty();
        }

        files.Stats?.Replace(stream => StatsWriter.WriteIndented(stream, json => WriteStats(json, final)));
    }
}
