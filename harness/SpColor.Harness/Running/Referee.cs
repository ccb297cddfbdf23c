using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>
/// Decides what a finished process amounts to. Nothing that went wrong by itself passes for a timeout.
/// </summary>
internal static class Referee
{
    public static (Outcome Outcome, string? Detail) Judge(
        Plan plan,
        Instance instance,
        ProcessResult process,
        Stream output
    )
    {
        int[] orderlyExits = [.. Enum.GetValues<SolveStatus>().Select(Protocol.ExitCodeOf)];
        if (!process.WasStopped && !orderlyExits.Contains(process.ExitCode))
        {
            return (
                Outcome.Error,
                process.ExitCode > 128
                    ? $"crashed with signal {process.ExitCode - 128}"
                    : $"failed with exit code {process.ExitCode}"
            );
        }

        SolverAnswer? answer = null;
        try
        {
            answer = SolverAnswer.Read(output, "output", instance);
            Outcome outcome = Verify(plan, answer, process);
            return outcome != Outcome.Unknown && process.WallSeconds > plan.Timeout
                ? (Outcome.Unknown, $"answered {Protocol.NameOf(answer.Status!.Value)} after the timeout")
                : (outcome, process.WasStopped ? "stopped by the harness" : null);
        }
        catch (WrongAnswerException fault)
        {
            // Output that the harness itself cut off is no fault of the solver's.
            bool wasCutOff =
                process.WasStopped && answer is not { HasModel: true } and not { Status: SolveStatus.Unsatisfiable };
            return wasCutOff
                ? (Outcome.Unknown, "stopped by the harness while it answered")
                : (Outcome.Error, fault.Message);
        }
    }

    private static Outcome Verify(Plan plan, SolverAnswer answer, ProcessResult process)
    {
        SolveStatus status = answer.Status ?? SolveStatus.Unknown;

        // Some solvers exit with 0 whatever their answer.
        if (!process.WasStopped && process.ExitCode != 0 && process.ExitCode != Protocol.ExitCodeOf(status))
        {
            throw new WrongAnswerException(
                $"exit code {process.ExitCode} with {(answer.Status is null ? "no s line" : $"s {Protocol.NameOf(status)}")}"
            );
        }

        switch (status)
        {
            case SolveStatus.Unknown:
                return Outcome.Unknown;
            case SolveStatus.Unsatisfiable:
                return plan.Planted
                    ? throw new WrongAnswerException("answered UNSATISFIABLE on a planted instance")
                    : Outcome.Unsat;
            default:
                answer.CheckSolution();
                return Outcome.Sat;
        }
    }
}
