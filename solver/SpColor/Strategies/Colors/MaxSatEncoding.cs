using SpColor.Coloring;
using SpColor.Problems;
using SpColor.Search;
using SpColor.Simplification;
using SpColor.Strategies.Booleans;

namespace SpColor.Strategies.Colors;

/// <summary>
/// A part as MaxSAT, for a first coloring of its hard edges and for proofs. Variable v·Q + c says that v has color c,
/// and each soft edge has one more that excuses it at its weight.
/// </summary>
internal sealed class MaxSatEncoding(ColorSearch on)
{
    private readonly Part part = on.Part;

    public Engine<int> Search() =>
        new NestedSearch<bool, int>(Pose, on.Goal, on.Thread) { Translate = Decode, OnProof = Conclude };

    private LeastCostProblem Pose()
    {
        Instance formula = Encode();
        return new(
            on.Context,
            new Buffers(),
            new Reduction(formula, new Substitution(formula.VariableCount)),
            unavoidable: 0
        );
    }

    private void Conclude(Bounds bounds)
    {
        if (bounds.IsInfeasible)
        {
            on.Goal.ProveInfeasible(bounds.Prover!);
        }
        else
        {
            on.Goal.Prove(bounds.LowerBound, bounds.Prover!);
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
            on.Thread.Cancellation.ThrowIfCancellationRequested();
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

    private (long Cost, int[] Colors) Decode(bool[] model)
    {
        int ColorOf(int vertex) => ColorsOf(vertex).First(color => Has(vertex, color).IsTrueIn(model));
        int[] colors = [.. Enumerable.Range(0, on.Size).Select(ColorOf)];
        return (on.Instance.CostOf(colors)!.Value, colors);
    }
}
