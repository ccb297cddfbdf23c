using SpColor.CommandLine;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>An instance with the rules for its colors. It applies them by itself, apart from the solver.</summary>
internal sealed class ColoringTask
{
    /// <summary>Of the encoding. Two colors then already give a file of some gigabytes.</summary>
    private const long MostPairs = 50_000_000;

    private readonly RuleChoice rules;
    private readonly IReadOnlyDictionary<int, IReadOnlyList<int>>[] lists;

    public ColoringTask(Instance instance, RuleChoice rules, Action<string>? onRemark = null)
    {
        (Instance, this.rules) = (instance, rules);
        lists =
        [
            .. new[] { instance.AllowedColors, rules.ReadAllowed(instance, onRemark) }.OfType<
                IReadOnlyDictionary<int, IReadOnlyList<int>>
            >(),
        ];
    }

    public Instance Instance { get; }

    public bool HasLists => lists.Any(source => source.Count > 0);

    private bool AsksForPairs => rules.Strong || rules.Distance == 2;

    private IEnumerable<int[]> Edges =>
        Enumerable.Range(0, Instance.ConstraintCount).Select(edge => Instance.LiteralsOf(edge).Distinct().ToArray());

    /// <summary>The edges, from 1, that no coloring satisfies.</summary>
    public IEnumerable<int> Loops =>
        rules.Strong ? [] : Edges.Index().Where(edge => edge.Item.Length < 2).Select(edge => edge.Index + 1);

    /// <summary>Both are numbered from 1.</summary>
    public bool Allows(int vertex, int color) =>
        lists.All(source => !source.TryGetValue(vertex, out IReadOnlyList<int>? list) || list.Contains(color));

    public IEnumerable<Fault> Faults(IReadOnlyList<int> colors)
    {
        if (!AsksForPairs)
        {
            return Enumerable
                .Range(0, Instance.ConstraintCount)
                .Where(edge => IsMonochrome(edge, colors))
                .Select(edge => Fault.Of(Instance, edge + 1));
        }

        IEnumerable<(int First, int Second)> alike = Cliques()
            .SelectMany(clique => clique.GroupBy(vertex => colors[vertex - 1]))
            .SelectMany(members => PairsOf([.. members]));
        Fault Named((int First, int Second) pair) =>
            new(() => $"that {Instance.NameOf(pair.First)} and {Instance.NameOf(pair.Second)} must differ");

        return Loops
            .Select(loop => Fault.Of(Instance, loop))
            .Concat((rules.Distance == 2 ? alike.Distinct() : alike).Select(Named));
    }

    /// <summary>The CNF that proofs speak of, and that other solvers get. Colors that are not allowed come last, as units.</summary>
    public Instance Encode(int colorCount)
    {
        Instance edges = AsksForPairs ? Pairs() : Instance;
        Instance encoding = ColorEncoding.Fits(edges, colorCount)
            ? ColorEncoding.Build(edges, colorCount)
            : throw new UserError(ColorEncoding.WhyTooLarge(colorCount));
        if (!HasLists)
        {
            return encoding;
        }

        var builder = new InstanceBuilder(encoding.VariableCount);
        for (int clause = 0; clause < encoding.ConstraintCount; clause++)
        {
            builder.Add(ConstraintKind.Clause, encoding[clause]);
        }

        for (int variable = 0; variable < encoding.VariableCount; variable++)
        {
            if (!Allows(1 + (variable / colorCount), 1 + (variable % colorCount)))
            {
                builder.AddClause(-(variable + 1));
            }
        }

        return builder.Build();
    }

    private static IEnumerable<(int First, int Second)> PairsOf(int[] vertices) =>
        vertices.SelectMany(
            (first, place) =>
                vertices.Skip(place + 1).Select(second => (Math.Min(first, second), Math.Max(first, second)))
        );

    private bool IsMonochrome(int edge, IReadOnlyList<int> colors)
    {
        for (int at = 1; at < Instance[edge].Length; at++)
        {
            if (colors[Instance[edge][at].Variable] != colors[Instance[edge][0].Variable])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sets of vertices that must all differ.</summary>
    private IEnumerable<int[]> Cliques() =>
        rules.Distance == 1
            ? Edges
            : Edges
                .SelectMany(edge => edge.Select(vertex => (Vertex: vertex, Edge: edge)))
                .GroupBy(place => place.Vertex, place => place.Edge)
                .Select(around => around.SelectMany(edge => edge).Distinct().ToArray());

    private Instance Pairs()
    {
        long most = 0;
        bool fitsAnyway = (long)Instance.VariableCount * Instance.VariableCount / 2 <= MostPairs;
        if (!fitsAnyway && Cliques().Any(clique => (most += (long)clique.Length * (clique.Length - 1) / 2) > MostPairs))
        {
            throw new UserError(
                $"the CNF encoding would be over the limit of {MostPairs} pairs of vertices that must differ"
            );
        }

        var builder = new InstanceBuilder(Instance.VariableCount);
        foreach (int loop in Loops)
        {
            builder.Add(ConstraintKind.NotAllEqual, Instance[loop - 1]);
        }

        foreach ((int first, int second) in Cliques().SelectMany(PairsOf).Distinct())
        {
            builder.AddEdge(first, second);
        }

        return builder.Build();
    }
}
