using System.Numerics;
using SpColor.Basics;
using SpColor.Problems;
using SpColor.Simplification;
using static SpColor.Elimination.EliminationPlan;

namespace SpColor.Elimination;

/// <summary>
/// A reduction for the least cost over true and false. It eliminates narrow components, and elsewhere the variables with up
/// to two neighbors, whose tables become constraints again. No constraint may repeat a variable.
/// </summary>
internal sealed class FewNeighbors
{
    /// <summary>By which it is switched off, like an engine.</summary>
    public const string Name = "few neighbors";

    private const int MostNeighbors = 2;
    private const int LargestTable = 1 << 10;

    /// <summary>A random instance has a few such variables. On a large one they would cost more time than they save.</summary>
    private const double ShareWorthTheTime = 1.0 / 6;

    /// <summary>This many pairs of neighbors take a few milliseconds.</summary>
    private const int FewPairs = 10_000;

    // Without the variables that do not occur, so that they cost no memory.
    private readonly Reduction compact;
    private readonly EliminationPlan plan;
    private readonly BucketElimination elimination;
    private ulong constant;

    private FewNeighbors(Reduction compact, CostNetwork network, EliminationPlan plan, CancellationToken cancellation)
    {
        (this.compact, this.plan) = (compact, plan);
        elimination = new BucketElimination(network, plan, cancellation);
        elimination.Run([]);
        Rest = Rewrite(compact.Instance);
    }

    /// <summary>Over the same variables. It has weights only if the instance had.</summary>
    public Instance Rest { get; }

    /// <summary>What every assignment costs beyond its cost in the <see cref="Rest"/>. Null if none is feasible.</summary>
    public long? Unavoidable => constant == Costs.Infinite ? null : (long)constant;

    /// <summary>Null if there is too little to gain, or too little room.</summary>
    public static FewNeighbors? Of(Instance given, CancellationToken cancellation)
    {
        var compact = new Reduction(given, new Substitution(given.VariableCount));
        Instance instance = compact.Instance;

        // A table may become three clauses, each of all the weight that it stands for. Under color symmetry it is one edge.
        bool weightsFit = instance.HasColorSymmetry || instance.SoftWeight <= long.MaxValue / 3;
        if (!weightsFit || !CostNetwork.Fits(instance, valueCount: 2) || !IsPromising(instance, cancellation))
        {
            return null;
        }

        var network = new CostNetwork();
        int[] both = [0, 1];
        network.Load(instance, Alternatives.Of(instance.VariableCount, _ => both), cancellation);
        var planner = new Planner(cancellation);
        return planner.TryPlanReduction(network, LargestTable, MostNeighbors)
            ? new FewNeighbors(compact, network, planner.Plan, cancellation)
            : null;
    }

    /// <summary>Gives the eliminated variables their best values.</summary>
    public void Extend(Span<bool> values)
    {
        var choices = new byte[compact.Instance.VariableCount];
        for (int variable = 0; variable < choices.Length; variable++)
        {
            choices[variable] = (byte)(values[OriginalOf(variable)] ? 1 : 0);
        }

        elimination.ChooseBackward(choices);
        foreach (Step step in plan.Steps)
        {
            values[OriginalOf(step.Block)] = choices[step.Block] == 1;
        }
    }

    private static bool IsPromising(Instance instance, CancellationToken cancellation)
    {
        // An upper bound, since two constraints may have the same neighbor.
        var neighbors = new int[instance.VariableCount];
        long pairs = 0;
        for (int constraint = 0; constraint < instance.ConstraintCount && pairs <= Planner.MostPairs; constraint++)
        {
            cancellation.Poll(constraint);
            int others = Math.Min(instance[constraint].Length - 1, BitOperations.Log2(LargestTable));
            pairs += others * (others + 1) / 2;
            foreach (Literal literal in instance[constraint])
            {
                neighbors[literal.Variable] += others;
            }
        }

        if (pairs is <= FewPairs or > Planner.MostPairs)
        {
            return pairs <= FewPairs;
        }

        bool[] isAlone = Array.ConvertAll(neighbors, count => count == 0);
        int joined = isAlone.Count(false);
        int InLargestComponent() => Components.Find(instance, isAlone, cancellation)[^1].Variables.Length;
        return neighbors.Count(count => count is > 0 and <= MostNeighbors) >= ShareWorthTheTime * joined
            || joined - InLargestComponent() >= ShareWorthTheTime * joined;
    }

    private Instance Rewrite(Instance instance)
    {
        var builder = new InstanceBuilder(compact.OriginalCount);
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            if (AreLeft(instance[constraint]))
            {
                foreach (Literal literal in instance[constraint])
                {
                    builder.Append(compact.ToOriginal(literal));
                }

                builder.Close(instance.KindOf(constraint), instance.WeightAt(constraint));
            }
        }

        constant = elimination.Cost;
        foreach (Step step in plan.Steps)
        {
            if (plan.ScopeOf(step) is [.., int last] scope && IsLeft(last))
            {
                AddTable(builder, scope, elimination.TableOf(step), instance);
            }
        }

        return builder.Build();
    }

    private int OriginalOf(int variable) => compact.ToOriginal(Literal.Positive(variable)).Variable;

    private bool IsLeft(int variable) => plan.RankOf(variable) >= plan.Steps.Length;

    private bool AreLeft(ReadOnlySpan<Literal> literals)
    {
        bool areLeft = true;
        foreach (Literal literal in literals)
        {
            areLeft &= IsLeft(literal.Variable);
        }

        return areLeft;
    }

    /// <summary>Each entry above the least becomes a clause. Under color symmetry, an entry and its mirror become an edge.</summary>
    private void AddTable(InstanceBuilder builder, ReadOnlySpan<int> scope, ReadOnlySpan<ulong> table, Instance like)
    {
        ulong least = Costs.Infinite;
        foreach (ulong cost in table)
        {
            least = Math.Min(least, cost);
        }

        constant = Costs.Sum(constant, least);
        ConstraintKind kind = like.HasColorSymmetry ? ConstraintKind.NotAllEqual : ConstraintKind.Clause;
        for (int entry = 0; entry < (like.HasColorSymmetry ? table.Length / 2 : table.Length); entry++)
        {
            // The engines for counts take a weight as that many copies.
            ulong excess = table[entry] - least;
            ulong copies = like.HasWeights ? Math.Min(1, excess) : excess;
            for (ulong copy = 0; copy < copies; copy++)
            {
                for (int place = 0; place < scope.Length; place++)
                {
                    builder.Append(Literal.Of(OriginalOf(scope[place]), ((entry >> place) & 1) == 0));
                }

                builder.Close(kind, table[entry] == Costs.Infinite ? Instance.Hard : (long)(excess / copies));
            }
        }
    }
}
