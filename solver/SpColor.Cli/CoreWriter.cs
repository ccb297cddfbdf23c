using SpColor.CommandLine;
using SpColor.Formats.Writers;

namespace SpColor.Cli;

/// <summary>
/// A core in the input's own names or numbers. It is DIMACS if the input numbers its variables from 1 and no allowed colors take part, and otherwise a list.
/// Its first line lets spcolor read it under the input's options.
/// </summary>
internal sealed class CoreWriter(Core core, Instance instance, bool isColoring)
{
    private const int MostShownConstraints = 12;
    private const int MostShownVertices = 40;

    private bool HasClauses => instance.Format is InstanceFormat.Cnf or InstanceFormat.Wcnf;

    private bool HasSigns =>
        HasClauses || core.Constraints.Any(at => instance.LiteralsOf(at).Any(literal => literal < 0));

    public string Summary
    {
        get
        {
            static string Count(int count, string noun, string plural) => $"{count} {(count == 1 ? noun : plural)}";
            string size = HasClauses
                ? $"{Count(core.Constraints.Count, "clause", "clauses")} on {Count(core.Variables.Count, "variable", "variables")}"
                : $"{Count(core.Constraints.Count, "edge", "edges")} on {Count(core.Variables.Count, "vertex", "vertices")}";
            string lists = core.Allowed.Count > 0 ? $", with {Count(core.Allowed.Count, "list", "lists")}" : "";
            return $"core: {size}{lists}, {(core.IsMinimal ? "minimal" : "not shown to be minimal")}";
        }
    }

    /// <summary>The core itself, as far as it is small enough for comment lines.</summary>
    public IEnumerable<string> Details()
    {
        string vertices = string.Join(", ", core.Variables.Take(MostShownVertices).Select(ShownName));
        if (
            core.Variables.Count is > 0 and <= MostShownVertices
            && (isColoring || core.Constraints.Count > MostShownConstraints)
        )
        {
            yield return core.IsClique
                ? $"core: a clique of {core.Variables.Count}: {vertices}"
                : $"core: among {vertices}";
        }

        if (
            core.Constraints.Count is > 0 and <= MostShownConstraints
            && !core.IsClique
            && core.Variables.Count <= MostShownVertices
        )
        {
            yield return $"core: {string.Join(" | ", core.Constraints.Select(at => string.Join(HasSigns ? " " : ", ", NamesIn(at, ShownName))))}";
        }

        foreach ((int vertex, IReadOnlyList<int> colors) in core.Allowed.Take(MostShownConstraints))
        {
            yield return $"core: {ShownName(vertex)} may take {(colors.Count == 0 ? "no color" : $"only {string.Join(", ", colors)}")}";
        }
    }

    public void Write(Stream output)
    {
        bool isList =
            core.Allowed.Count > 0
            || instance.Format is InstanceFormat.Edges or InstanceFormat.Graph
            || Enumerable.Range(1, instance.VariableCount).Any(vertex => instance.NameOf(vertex) != $"{vertex}");
        bool hasEmptyEdge = core.Constraints.Any(at => instance.LiteralsOf(at).Count == 0);
        var writer = new AsciiWriter(output);
        foreach (string line in isList && !HasSigns && !hasEmptyEdge ? AsList() : AsDimacs())
        {
            writer.WriteLine(line);
        }

        writer.Flush();
    }

    private string ShownName(int vertex) =>
        instance.NameOf(vertex) is var name && (name == "" || name.AsSpan().ContainsAny(",|")) ? $"\"{name}\"" : name;

    private string FieldOf(int vertex) => CsvText.Field(instance.NameOf(vertex));

    private IEnumerable<string> NamesIn(int constraint, Func<int, string> nameOf) =>
        instance.LiteralsOf(constraint).Select(literal => (literal < 0 ? "-" : "") + nameOf(Math.Abs(literal)));

    private IEnumerable<string> AsList() =>
        [
            $"# spcolor {Summary}",
            .. core.Constraints.Select(at => string.Join(',', NamesIn(at, FieldOf))),
            .. core.Allowed.Select(row => $"# allowed,{FieldOf(row.Key)},{string.Join(',', row.Value)}"),
        ];

    private IEnumerable<string> AsDimacs()
    {
        (string? problem, string prefix, string end) = instance.Format switch
        {
            InstanceFormat.Cnf => ("cnf", "", "0"),
            InstanceFormat.Wcnf => (null, "h ", "0"),
            InstanceFormat.Col => ("edge", "e ", ""),
            _ => ("hcnf", "", "0"),
        };
        yield return $"c spcolor {Summary}";
        if (problem is not null)
        {
            yield return $"p {problem} {instance.VariableCount} {core.Constraints.Count}";
        }

        foreach (int constraint in core.Constraints)
        {
            string kind = HasClauses && instance.IsEdge(constraint) ? "n " : "";
            yield return $"{prefix}{kind}{string.Concat(instance.LiteralsOf(constraint).Select(literal => $"{literal} "))}{end}".TrimEnd();
        }
    }
}
