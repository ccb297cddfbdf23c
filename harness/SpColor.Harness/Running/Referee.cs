using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>What one run of a solver amounts to.</summary>
internal readonly record struct Verdict(Outcome Outcome, string? Detail = null, decimal? Violated = null)
{
    /// <summary>Whether the solver neither answered nor crashed, as when it catches a signal and leaves.</summary>
    public bool IsSilence { get; init; } = Outcome == Outcome.Unknown;

    /// <summary>Of a QUBO. <see cref="Violated"/> is then its distance from a bound.</summary>
    public decimal? Value { get; init; }

    /// <summary>In a search for the fewest colors: those of the checked coloring.</summary>
    public int? ColorsUsed { get; init; }

    /// <summary>Whether the solver calls those the fewest.</summary>
    public bool IsOptimal { get; init; }
}

/// <summary>
/// Decides what a finished process amounts to. Nothing that went wrong by itself passes for a timeout.
/// </summary>
internal static class Referee
{
    private static readonly int[] OrderlyExits = [.. Enum.GetValues<SolveStatus>().Select(Protocol.ExitCodeOf)];

    public static bool HasGivenUp(Plan plan, Verdict verdict, ProcessResult process) =>
        verdict.IsSilence && EndedEarly(plan, process) && ReachesTarget(plan, verdict) != true;

    public static Verdict Judge(Plan plan, Model model, ProcessResult process, Stream output)
    {
        if (!process.WasStopped && !OrderlyExits.Contains(process.ExitCode))
        {
            return process.ExitCode > 128
                ? new Verdict(Outcome.Error, $"crashed with signal {process.ExitCode - 128}")
                : new Verdict(Outcome.Error, $"failed with exit code {process.ExitCode}") { IsSilence = true };
        }

        SolverAnswer? answer = null;
        try
        {
            answer = SolverAnswer.Read(output, "output", model);
            CheckEnding(plan, answer, process);
            Verdict verdict = plan.FewestColors
                ? VerifyFewest(answer, (ColorModel)model)
                : Verify(plan, answer, model.Instance);
            if (verdict.Outcome != Outcome.Unknown && process.WallSeconds > plan.Timeout)
            {
                return verdict with
                {
                    Outcome = Outcome.Unknown,
                    Detail = $"answered {Protocol.NameOf(answer.Status!.Value)} after the timeout",
                };
            }

            return process.WasStopped ? verdict with { Detail = "stopped by the harness" } : verdict;
        }
        catch (WrongAnswerException fault)
        {
            // Output that the harness itself cut off is no fault of the solver's.
            bool isWhole = answer is { HasModel: true } or { Status: SolveStatus.Unsatisfiable };
            return process.WasStopped && !isWhole
                ? new Verdict(Outcome.Unknown, "stopped by the harness while it answered")
                : new Verdict(Outcome.Error, fault.Message) { IsSilence = answer is { Status: null } };
        }
    }

    /// <summary>What a claim that there is no solution is worth, when it needs a proof.</summary>
    public static Verdict JudgeProof(Instance encoding, string path, CancellationToken cancellation)
    {
        if (!File.Exists(path))
        {
            return new Verdict(Outcome.Unknown, Trial.WithoutProof) { IsSilence = false };
        }

        try
        {
            using FileStream proof = File.OpenRead(path);
            ProofChecker.Check(encoding, proof, "proof", cancellation);
            return new Verdict(Outcome.Unsat);
        }
        catch (WrongAnswerException fault)
        {
            return new Verdict(Outcome.Error, fault.Message);
        }
    }

    /// <summary>Null without a target.</summary>
    public static bool? ReachesTarget(Plan plan, Verdict verdict)
    {
        decimal? cost = verdict.ColorsUsed ?? verdict.Value ?? verdict.Violated;
        return plan.Target is null ? null
            : plan.Reading?.Maximize == true ? cost >= plan.Target
            : cost <= plan.Target;
    }

    /// <summary>Whether it ended before any timer of its own could have told it to.</summary>
    private static bool EndedEarly(Plan plan, ProcessResult process) =>
        !process.WasStopped && process.WallSeconds < 0.98 * plan.Timeout;

    private static void CheckEnding(Plan plan, SolverAnswer answer, ProcessResult process)
    {
        // Some solvers exit with 0 whatever their answer.
        SolveStatus status = answer.Status ?? SolveStatus.Unknown;
        if (!process.WasStopped && process.ExitCode != 0 && process.ExitCode != Protocol.ExitCodeOf(status))
        {
            string line = answer.Status is null ? "no s line" : $"s {Protocol.NameOf(status)}";
            throw new WrongAnswerException($"exit code {process.ExitCode} with {line}");
        }

        if (answer is { Status: null, SaysUnknown: false } && EndedEarly(plan, process))
        {
            throw new WrongAnswerException(
                "ended before the timeout with no s line; see its output, and check its command; if it answers in a file, as MiniSat does, put {result} where that goes"
            );
        }
    }

    private static Verdict Verify(Plan plan, SolverAnswer answer, Instance instance)
    {
        switch (answer)
        {
            case { Status: not null, HasModel: true }
            or { Status: SolveStatus.Optimal } when instance.Format == InstanceFormat.Qubo:
                return VerifyValue(answer, instance);
            case { Status: SolveStatus.Unsatisfiable } when instance.Format == InstanceFormat.Wcnf:
                return new Verdict(Outcome.Unsat, Trial.HardClausesRefuted);
            case { Status: SolveStatus.Unsatisfiable }:
                return Refutation(plan, violated: null);
            case { Status: SolveStatus.Optimal, Cost: > 0 }:
                return Refutation(plan, answer.CheckCost());
            case { Status: SolveStatus.Satisfiable, Cost: > 0 }
            or { Status: SolveStatus.Unknown, Cost: > 0, HasModel: true }:
                return new Verdict(Outcome.Unknown, Violated: answer.CheckCost());
            case { Status: SolveStatus.Satisfiable or SolveStatus.Optimal }
            or { Status: SolveStatus.Unknown, Cost: 0, HasModel: true }:
                answer.CheckSolution();
                return new Verdict(Outcome.Sat, Violated: plan.Minimize ? 0 : null);
            default:
                return new Verdict(Outcome.Unknown);
        }
    }

    /// <summary>Only a value that is called optimal counts as an answer.</summary>
    private static Verdict VerifyValue(SolverAnswer answer, Instance qubo)
    {
        decimal value = answer.CheckCost();
        Outcome outcome = answer.Status == SolveStatus.Optimal ? Outcome.Sat : Outcome.Unknown;
        return new Verdict(outcome, Violated: Math.Abs(value - qubo.ValueOf(0))) { Value = value };
    }

    /// <summary>Only a coloring that is called optimal counts as an answer.</summary>
    private static Verdict VerifyFewest(SolverAnswer answer, ColorModel model)
    {
        if (answer.Status == SolveStatus.Unsatisfiable)
        {
            model.CheckUncolorable();
            return new Verdict(Outcome.Unsat);
        }

        if (answer.Status is null or SolveStatus.Unknown && !answer.HasModel)
        {
            return new Verdict(Outcome.Unknown);
        }

        bool isOptimal = answer.Status == SolveStatus.Optimal;
        return new Verdict(isOptimal ? Outcome.Sat : Outcome.Unknown)
        {
            ColorsUsed = answer.CheckColorCount(model),
            IsOptimal = isOptimal,
            IsSilence = false,
        };
    }

    private static Verdict Refutation(Plan plan, decimal? violated) =>
        plan.Planted
            ? throw new WrongAnswerException("answered UNSATISFIABLE on a planted instance")
            : new Verdict(Outcome.Unsat, Violated: violated);
}
