using SpColor.Coloring;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Booleans;

namespace SpColor.Strategies.Colors;

/// <summary>
/// Minimizes a part as MaxSAT, for a first coloring of its hard edges and for proofs. Variable v·Q + c says that v has color c,
/// and each soft edge has one more that excuses it at its weight.
/// </summary>
internal sealed class EncodedMinimization(SolveContext context, Part part, Goal<int> goal, SearchThread thread)
    : Engine<int>("search", goal)
{
    public override bool Delegates => true;

    public override IEnumerable<long> Search()
    {
        Instance formula = Encode();
        var reduction = new Reduction(formula, new Substitution(formula.VariableCount));
        var index = new Lazy<Occurrences>(() => Occurrences.Of(reduction.Instance, thread.Cancellation));
        var problem = new WeightedProblem(context, new Buffers(), reduction, index, impossible: 0);
        Goal<bool>[] goals = problem.NewGoals();
        long? decoded = null;

        // The last step relays what needed no search, or what the last turn found.
        foreach (long work in PartRounds.Search(problem, goals, thread).Append(0))
        {
            Bounds bounds = problem.BoundsOf(goals);
            if (bounds.Cost is not null && bounds.Cost != decoded)
            {
                decoded = bounds.Cost;
                int[] colors = Decode(problem.Extend(goals));
                Offer(part.Graph.Edges.CostOf(colors)!.Value, colors, bounds.Finder);
            }

            if (bounds.IsInfeasible)
            {
                Goal.ProveInfeasible(bounds.Prover!);
            }
            else if (bounds.Prover is { } prover)
            {
                Goal.Prove(bounds.LowerBound, prover);
            }

            yield return work;
        }
    }

    private IEnumerable<int> ColorsOf(int vertex) => part.Lists?[vertex] ?? Enumerable.Range(0, part.ColorCount);

    private Literal Has(int vertex, int color) => Literal.Positive((vertex * part.ColorCount) + color);

    private Instance Encode()
    {
        Instance edges = part.Graph.Edges;
        var builder = new InstanceBuilder(edges.VariableCount * part.ColorCount);
        void Add(long weight, params ReadOnlySpan<Literal> clause)
        {
            builder.Append(clause);
            builder.Close(ConstraintKind.Clause, weight);
        }

        for (int vertex = 0; vertex < edges.VariableCount; vertex++)
        {
            Add(Instance.Hard, [.. ColorsOf(vertex).Select(color => Has(vertex, color))]);
        }

        for (int edge = 0; edge < edges.ConstraintCount; edge++)
        {
            thread.Cancellation.ThrowIfCancellationRequested();
            long weight = edges.WeightAt(edge);
            Literal[] excuse = weight == Instance.Hard ? [] : [Literal.Positive(builder.VariableCount++)];
            for (int color = 0; color < part.ColorCount && weight != 0; color++)
            {
                Add(
                    Instance.Hard,
                    [.. edges[edge].ToArray().Select(member => ~Has(member.Variable, color)), .. excuse]
                );
            }

            if (weight > 0)
            {
                Add(weight, ~excuse[0]);
            }
        }

        return builder.Build();
    }

    private int[] Decode(bool[] model) =>
        [
            .. Enumerable
                .Range(0, part.Vertices.Length)
                .Select(vertex => ColorsOf(vertex).First(color => Has(vertex, color).IsTrueIn(model))),
        ];
}
