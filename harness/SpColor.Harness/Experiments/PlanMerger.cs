using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>Makes the plan that covers two, and refuses two whose trials could not be compared.</summary>
/// <param name="folder">Whose plan the first is, for messages.</param>
internal sealed class PlanMerger(string folder)
{
    /// <summary>The solvers that may get another command.</summary>
    public IReadOnlySet<string> Correctable { get; init; } = new HashSet<string>();

    /// <summary>
    /// Whether the second plan is the user's latest word, which may bring back a dropped solver and know a file's new
    /// content. Otherwise the two are equals.
    /// </summary>
    public bool IsUpdate { get; init; }

    public Plan Merge(Plan here, Plan other)
    {
        Agree(
            "kind of instances",
            here.Files is null ? "generated" : "files",
            other.Files is null ? "generated" : "files"
        );
        Agree("--seed", here.Seed, other.Seed);
        Agree("--ensemble", OptionValue.NameOf(here.Ensemble), OptionValue.NameOf(other.Ensemble));
        Agree("-k", here.Source.SizeText, other.Source.SizeText);
        Agree("--colors", here.ColorChoice?.Text, other.ColorChoice?.Text);
        Agree("--planted", here.Planted, other.Planted);
        Agree("--regular", here.Regular, other.Regular);
        Agree("--sorted", here.Sorted, other.Sorted);
        Agree("--minimize", here.Minimize, other.Minimize);
        Agree("--work", here.Work, other.Work);
        Agree("--target", here.Target, other.Target);
        Agree("--proofs", here.Proofs, other.Proofs);
        if (here.HasTimedSolver && (IsUpdate || other.HasTimedSolver))
        {
            Agree("--timeout", here.Timeout, other.Timeout);
        }

        Agree(
            "way of reading",
            string.Join(' ', here.Reading?.ToArguments() ?? []),
            string.Join(' ', other.Reading?.ToArguments() ?? [])
        );
        Agree("--allowed file's digest", here.Reading?.Allowed?.Sha256, other.Reading?.Allowed?.Sha256);
        AlphaSearch? search = (other.Auto ?? here.Auto)?.Covering(here.Placements).Covering(other.Placements);
        return here with
        {
            Timeout = here.HasTimedSolver ? here.Timeout : other.Timeout,
            Auto = search,
            Vertices = [.. here.Vertices.Union(other.Vertices).Order()],
            Alphas = search is null ? [.. here.Alphas.Union(other.Alphas).Order()] : [],
            Files = here.Files is null ? null : ByName(here.Files, other.Files!, file => file.Name, Merge),
            HasWeights = here.HasWeights || other.HasWeights,
            Trials = Math.Max(here.Trials, other.Trials),
            Solvers = ByName(here.Solvers, other.Solvers, solver => solver.Name, Merge),
        };
    }

    private static T[] ByName<T>(T[] here, T[] other, Func<T, string> nameOf, Func<T, T, T> merge) =>
        [.. here.Concat(other).GroupBy(nameOf).Select(named => named.Aggregate(merge))];

    private SolverSpec Merge(SolverSpec here, SolverSpec other)
    {
        if (here.Recipe != other.Recipe && Correctable.Contains(here.Name))
        {
            return other with { Formerly = here.Formerly is null ? here.Recipe : $"{here.Formerly}; {here.Recipe}" };
        }

        Agree(
            $"solver {here.Name}",
            here.Recipe,
            other.Recipe,
            "use another name or folder; if its trials are errors, add --retry-errors"
        );
        return here with { Dropped = IsUpdate ? other.Dropped : here.Dropped && other.Dropped };
    }

    private InstanceFile Merge(InstanceFile here, InstanceFile other)
    {
        if (!IsUpdate || here.Path != other.Path)
        {
            Agree($"file {here.Name}", here.Sha256, other.Sha256, "these are two contents under one name");
        }

        return IsUpdate ? other : here;
    }

    private void Agree<T>(string option, T here, T asked, string remedy = "use another folder")
    {
        if (!EqualityComparer<T>.Default.Equals(here, asked))
        {
            throw new UserError($"{folder}: conflicting plan: its {option} is '{here}', not '{asked}'; {remedy}");
        }
    }
}
