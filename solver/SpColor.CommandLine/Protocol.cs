namespace SpColor.CommandLine;

/// <summary>How the SAT Competition spells each status, on the <c>s</c> line and as an exit code.</summary>
internal static class Protocol
{
    public static string NameOf(SolveStatus status) =>
        status switch
        {
            SolveStatus.Satisfiable => "SATISFIABLE",
            SolveStatus.Unsatisfiable => "UNSATISFIABLE",
            SolveStatus.Optimal => "OPTIMUM FOUND",
            _ => "UNKNOWN",
        };

    public static int ExitCodeOf(SolveStatus status) =>
        status switch
        {
            SolveStatus.Satisfiable => 10,
            SolveStatus.Unsatisfiable => 20,
            SolveStatus.Optimal => 30,
            _ => 0,
        };
}
