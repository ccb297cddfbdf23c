using SpColor.Harness.Checking;

namespace SpColor.Tests.Support;

/// <summary>Answers that owe nothing to the solver.</summary>
internal static class Oracle
{
    public static int Violated(Instance instance, IReadOnlyList<bool> values) =>
        Enumerable
            .Range(0, instance.ConstraintCount)
            .Count(constraint =>
            {
                bool[] truths =
                [
                    .. instance[constraint]
                        .ToArray()
                        .Select(literal => values[Math.Abs(literal.Dimacs) - 1] == literal.Dimacs > 0),
                ];
                return !truths.Contains(true) || (instance.IsNotAllEqual(constraint) && !truths.Contains(false));
            });

    /// <summary>By trying every assignment.</summary>
    public static int FewestViolated(Instance instance)
    {
        int Mask(int constraint, bool negative) =>
            instance[constraint]
                .ToArray()
                .Where(literal => literal.IsNegative == negative)
                .Aggregate(0, (mask, literal) => mask | (1 << literal.Variable));
        (int Positive, int Negative, bool IsEdge)[] masks =
        [
            .. Enumerable
                .Range(0, instance.ConstraintCount)
                .Select(constraint =>
                    (Mask(constraint, false), Mask(constraint, true), instance.IsNotAllEqual(constraint))
                ),
        ];
        return Enumerable
            .Range(0, 1 << instance.VariableCount)
            .Min(bits =>
                masks.Count(mask =>
                    ((mask.Positive & bits) | (mask.Negative & ~bits)) == 0
                    || (mask.IsEdge && ((mask.Positive & ~bits) | (mask.Negative & bits)) == 0)
                )
            );
    }

    /// <summary>Solves, and checks the model or the proof of whatever answer comes.</summary>
    public static SolveResult SolveChecked(
        Instance instance,
        Algorithm algorithm,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        using var proof = new MemoryStream();
        SolveResult result = Budget
            .Solver()
            .Solve(
                instance,
                new SolverOptions
                {
                    Algorithm = algorithm,
                    Proof = proof,
                    Threads = threads,
                },
                cancellation
            );
        if (result.Status == SolveStatus.Satisfiable)
        {
            Assert.That(Violated(instance, result.Values!), Is.Zero);
        }
        else if (result.Status == SolveStatus.Unsatisfiable)
        {
            Assert.That(
                ProofChecker.Check(instance, new MemoryStream(proof.ToArray()), "proof", CancellationToken.None),
                Is.Positive
            );
        }

        return result;
    }

    public static long BytesAllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
