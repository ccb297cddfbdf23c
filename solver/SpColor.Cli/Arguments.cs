using CommandLine;
using SpColor.CommandLine;

namespace SpColor.Cli;

/// <summary>The command line as typed.</summary>
internal sealed class Arguments : InputArguments
{
    public const string Synopsis = "spcolor [options] [INSTANCE [SEED]]";

    public static string Help =>
        OptionParser.Help<Arguments>(
            $"""
            Usage: {Synopsis}

            Colors a graph or hypergraph, or solves NAE-SAT, SAT, MaxSAT, Max-Cut or a QUBO. INSTANCE may be
            compressed; without it, or with -, standard input is read. Output follows the SAT Competition.
            Exit codes: 10 satisfiable, 20 unsatisfiable, 30 optimum found, 0 unknown, 1 error.
            """,
            [
                new("Reading the instance", ReadingOptions),
                new("Coloring", $"colors {RuleOptions} balance"),
                new("Optimizing", "minimize weights maximize target"),
                new("Steering the search", "timeout work seed threads algorithm backtrack start"),
                new("Asking for more", "solutions core proof biases residual"),
                new("Output", "coloring stats n q v"),
            ],
            """
            spcolor instance.hcnf --timeout 60
            spcolor formula.cnf.xz --proof proof.drat
            spcolor graph.col --colors min --timeout 30
            spcolor enrollments.csv --format edges --labels --strong --colors min --allowed slots.csv
            spcolor friends.csv --labels --coloring teams.csv
            spcolor edges.csv --format edges --minimize --timeout 10
            spcolor-harness generate --vertices 100000 --alpha 2.09 | spcolor -n
            """
        );

    [Option('t', "timeout", MetaValue = "SECONDS", HelpText = "wall-clock limit, reading included; none by default")]
    public string? Timeout { get; set; }

    [Option("work", MetaValue = "UNITS", HelpText = "limit on the counted work, of which 1e9 take about a second")]
    public string? Work { get; set; }

    [Option("target", MetaValue = "COST", HelpText = "stop once the o value is this good")]
    public string? Target { get; set; }

    [Option("target-cut", MetaValue = "WEIGHT", Hidden = true, HelpText = "for Python: the same for a cut")]
    public string? TargetCut { get; set; }

    [Option(
        "seed",
        MetaValue = "N",
        HelpText = "default 1; the same seed and --threads give the same model, but while minimizing only on one thread"
    )]
    public string? Seed { get; set; }

    [Option(
        "algorithm",
        MetaValue = "NAME",
        HelpText = "auto (default), sid, reinforce, walksat, fms, greedy, dp or cdcl"
    )]
    public string? Algorithm { get; set; }

    [Option("backtrack", MetaValue = "R", HelpText = "for sid: variables released per variable fixed, 0 <= R < 1")]
    public string? Backtrack { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "default 1")]
    public string? Threads { get; set; }

    [Option(
        "residual",
        MetaValue = "FILE",
        HelpText = "decimate, stop at the paramagnetic state, and write what is left as DIMACS CNF"
    )]
    public string? Residual { get; set; }

    [Option(
        "proof",
        MetaValue = "FILE",
        HelpText = "write a DRAT proof of an UNSATISFIABLE answer, against the CNF encoding"
    )]
    public string? Proof { get; set; }

    [Option(
        "colors",
        MetaValue = "Q",
        HelpText = "color a graph or hypergraph with at most Q colors, or with min the fewest"
    )]
    public string? Colors { get; set; }

    [Option("balance", HelpText = "with --colors: then even out the sizes of the color classes")]
    public bool Balance { get; set; }

    [Option("minimize", HelpText = "find the least weight of violated constraints; WCNF and QUBO imply it")]
    public bool Minimize { get; set; }

    [Option(
        "coloring",
        MetaValue = "FILE",
        HelpText = "also write the answer as CSV, with the vertices named as in the input"
    )]
    public string? Coloring { get; set; }

    [Option(
        "biases",
        MetaValue = "FILE",
        HelpText = "write each vertex's biases at the surveys' fixed point as CSV, and stop"
    )]
    public string? Biases { get; set; }

    [Option("start", MetaValue = "FILE", HelpText = "begin from an earlier answer, and change little")]
    public string? Start { get; set; }

    [Option("solutions", MetaValue = "K", HelpText = "print up to K different solutions")]
    public string? Solutions { get; set; }

    [Option(
        "core",
        MetaValue = "FILE",
        HelpText = "write constraints that alone have no solution, or alone need the fewest colors"
    )]
    public string? Core { get; set; }

    [Option("stats", MetaValue = "FILE", HelpText = "write statistics as JSON")]
    public string? Stats { get; set; }

    [Option('n', HelpText = "print no model")]
    public bool NoModel { get; set; }

    [Option('q', HelpText = "print no comment lines")]
    public bool Quiet { get; set; }

    [Option('v', HelpText = "print more comment lines")]
    public bool Verbose { get; set; }

    [Option("version", HelpText = "show the version")]
    public bool Version { get; set; }

    protected override bool IsForColoring => Colors is not null;
}
