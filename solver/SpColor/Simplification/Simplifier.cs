using SpColor.Basics;
using SpColor.Formats.Writers;
using SpColor.Problems;

namespace SpColor.Simplification;

/// <summary>
/// Removes duplicates and repeats, merges mirror clauses, propagates units and substitutes two-vertex edges away.
/// </summary>
internal static class Simplifier
{
    /// <summary>
    /// Each substitution can uncover the next, so rounds are limited to keep the time linear: this many
    /// passes, or more on a small instance. The engines handle whatever is left.
    /// </summary>
    private const int Passes = 8;

    private const int LiteralsAlwaysAllowed = 4_000_000;

    /// <summary>
    /// Returns null if the instance is refuted; the proof then lacks only the empty clause. Otherwise unit
    /// propagation on the original and the lemmas finds all that it would on the result.
    /// </summary>
    public static Reduction? Simplify(Instance instance, ProofWriter? proof, CancellationToken cancellation)
    {
        var substitution = new Substitution(instance.VariableCount);
        long allowance = LiteralsAlwaysAllowed + ((long)Passes * instance.LiteralCount);
        Instance current = instance;
        while (true)
        {
            ConstraintSet? rewritten = Rewrite(current, substitution, proof, cancellation);
            if (rewritten is null)
            {
                return null;
            }

            // An instance that needs nothing is shared with the caller, which saves a copy of it.
            bool isUntouched =
                current == instance
                && rewritten.Count == instance.ConstraintCount
                && rewritten.LiteralCount == instance.LiteralCount;
            current = isUntouched && !rewritten.HasEqualities ? instance : rewritten.ToInstance(instance.VariableCount);
            allowance -= current.LiteralCount + instance.VariableCount;
            if (!rewritten.HasEqualities || allowance < 0)
            {
                return HasOneVertexEdge(current) ? null : new Reduction(current, substitution);
            }

            if (!FindEqualities(current, substitution, cancellation))
            {
                return null;
            }
        }
    }

    /// <summary>
    /// Only what keeps every assignment's cost: repeats are merged, and constraints
    /// that always hold are dropped. Those that never hold are dropped too, and their weight is returned: null if
    /// one is hard.
    /// </summary>
    public static (Instance Kept, long? Impossible) KeepingCounts(
        Instance instance,
        Substitution substitution,
        CancellationToken cancellation
    )
    {
        var rewriter = new ConstraintRewriter(substitution, instance.MaxSize);
        var builder = new InstanceBuilder(instance.VariableCount);
        long? impossible = 0;
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            long weight = instance.WeightAt(constraint);
            if (weight == 0 || !rewriter.Rewrite(instance[constraint], instance.KindOf(constraint)))
            {
                continue;
            }

            if (rewriter.IsImpossible)
            {
                impossible += weight == Instance.Hard ? null : weight;
            }
            else
            {
                builder.Append(rewriter.Literals);
                builder.Close(rewriter.Kind, weight);
            }
        }

        return (builder.Build(), impossible);
    }

    /// <summary>
    /// Only merges repeats, duplicates and mirror clauses, and keeps the numbering. Null if a constraint can never
    /// hold.
    /// </summary>
    public static Instance? MergeOnly(Instance instance)
    {
        ConstraintSet? rewritten = Rewrite(
            instance,
            new Substitution(instance.VariableCount),
            proof: null,
            CancellationToken.None
        );
        Instance? merged = rewritten?.ToInstance(instance.VariableCount);
        return merged is null || HasOneVertexEdge(merged) ? null : merged;
    }

    private static ConstraintSet? Rewrite(
        Instance instance,
        Substitution substitution,
        ProofWriter? proof,
        CancellationToken cancellation
    )
    {
        var rewriter = new ConstraintRewriter(substitution, instance.MaxSize);
        var set = new ConstraintSet(instance.ConstraintCount, instance.LiteralCount);
        for (int constraint = 0, turn = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(turn++);
            ReadOnlySpan<Literal> literals = instance[constraint];
            ConstraintKind kind = instance.KindOf(constraint);
            if (IsFollowedByItsMirror(instance, constraint))
            {
                // Encoders write a hyperedge so. Taking both clauses at once halves the work.
                constraint++;
                literals = literals[0].IsNegative ? instance[constraint] : literals;
                kind = ConstraintKind.NotAllEqual;
            }

            if (!rewriter.Rewrite(literals, kind))
            {
                continue;
            }

            if (rewriter.MergedRepeats)
            {
                proof?.Add(rewriter.Literals, rewriter.Kind);
            }

            // An odd cycle of two-vertex edges ends here, as an edge from a vertex to itself.
            if (rewriter.IsImpossible)
            {
                return null;
            }

            set.Add(rewriter.Literals, rewriter.Kind);
        }

        set.Settle();
        return set;
    }

    private static bool IsFollowedByItsMirror(Instance instance, int constraint)
    {
        if (constraint + 1 == instance.ConstraintCount)
        {
            return false;
        }

        ReadOnlySpan<Literal> first = instance[constraint];
        ReadOnlySpan<Literal> second = instance[constraint + 1];
        bool isMirror = !first.IsEmpty && first.Length == second.Length;
        for (int at = 0; isMirror && at < first.Length; at++)
        {
            isMirror = first[at] == ~second[at];
        }

        return isMirror;
    }

    // Opposite unit clauses merge into such an edge.
    private static bool HasOneVertexEdge(Instance instance) =>
        (!instance.IsUniform || instance.MaxSize == 1)
        && Enumerable
            .Range(0, instance.ConstraintCount)
            .Any(constraint => instance[constraint].Length == 1 && instance.IsNotAllEqual(constraint));

    /// <summary>Returns false if unit propagation ends in a conflict.</summary>
    private static bool FindEqualities(Instance instance, Substitution substitution, CancellationToken cancellation)
    {
        var assignment = new PartialAssignment(instance, Occurrences.Of(instance, cancellation));
        assignment.Propagate(cancellation);
        for (int variable = 0; variable < instance.VariableCount; variable++)
        {
            if (assignment.Values[variable] is bool value)
            {
                substitution.Equate(Literal.Of(variable, value), substitution.True);
            }
        }

        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            if (instance.IsNotAllEqual(constraint) && instance[constraint] is [Literal first, Literal second])
            {
                substitution.Equate(first, ~second);
            }
        }

        return assignment.Conflicts == 0;
    }
}
