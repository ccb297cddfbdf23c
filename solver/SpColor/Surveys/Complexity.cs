using System.Runtime.CompilerServices;
using SpColor.Problems;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Surveys;

/// <summary>
/// N·Σ, the logarithm of the number of solution clusters, at the current surveys:
/// Σ_a log(1 − ΠW⁺ − ΠW⁻) + Σ_i log Z_i − Σ_(a,i) log(Z_i / Z_i→a).
/// </summary>
internal static unsafe class Complexity
{
    /// <summary>
    /// Whether the surveys expect e⁻¹⁰ clusters or fewer. Any solution was then put there on purpose.
    /// </summary>
    public static bool LeavesNoHope(double logClusters) => logClusters < -10;

    public static double Total(SurveyGraph graph, CancellationToken cancellation = default)
    {
        // Records are scaled, but Z_i = (Z_i / A_i) · Π(1 − η⁻) in any scale, and likewise with B.
        // The larger of A and B is used, since the smaller may have been raised to the floor.
        var total = new LogProduct();
        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            float* record = graph.RecordOf(variable);
            float field = graph.Fields[variable];
            bool usesA = record[0] >= record[1];
            total.Multiply(((double)record[0] + record[1] - record[2]) / Math.Max(record[0], record[1]));
            bool isFieldInIt = usesA ? field < 0 : field > 0;
            total.Multiply(isFieldInIt ? Math.Abs(field) : 1);
        }

        var parts = new double[graph.Threads];
        graph.RunParts(part =>
            parts[part] = graph
                .Stretches.Where((_, at) => at % parts.Length == part)
                .Sum(stretch => GroupTotal(graph, stretch, cancellation))
        );
        cancellation.ThrowIfCancellationRequested();
        return total.Log + parts.Sum();
    }

    private static double GroupTotal(SurveyGraph graph, BundleGroup group, CancellationToken cancellation)
    {
        var total = new LogProduct();
        for (long column = 0; column < group.Columns && !cancellation.IsCancellationRequested; column += group.Size)
        {
            for (int ahead = 0; ahead < group.Size; ahead++)
            {
                Lanes.Prefetch(
                    (ulong*)graph.Records,
                    graph.Layout.SlotsAt(group.FirstColumn + column + ahead + BundleLayout.PrefetchColumns)
                );
            }

            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                AddConstraint(graph, group, column, lane, ref total);
            }
        }

        return total.Log;
    }

    private static void AddConstraint(
        SurveyGraph graph,
        BundleGroup group,
        long firstColumn,
        int lane,
        ref LogProduct total
    )
    {
        const double NearContradiction = 1e-12;
        bool notAllEqual = group.Kind == ConstraintKind.NotAllEqual;
        double allFalse = 1,
            allTrue = notAllEqual ? 1 : 0;
        for (long column = firstColumn; column < firstColumn + group.Size; column++)
        {
            int variable = Lanes.VariableAt(graph.Layout.SlotsAt(group.FirstColumn + column)[lane]);
            if (variable == graph.Layout.DummyVariable)
            {
                return;
            }

            int negated = (*graph.Layout.NegationsAt(group.FirstColumn + column) >> lane) & 1;
            float* record = graph.RecordOf(variable);
            float* survey = (float*)graph.SurveysAt(group.FirstColumn + column) + lane;
            (double allowsTrue, double allowsFalse) = notAllEqual ? SurveyPair.Chances(*(uint*)survey) : (1, *survey);
            double a = record[negated] / allowsTrue,
                b = record[1 - negated] / allowsFalse;
            double c = double.MinNative(record[2] / (allowsTrue + allowsFalse - 1), double.MinNative(a, b));
            double cavityZ = a + b - c;
            allTrue *= (a - c) / cavityZ;
            allFalse *= (b - c) / cavityZ;

            // Chosen by arithmetic, since a branch would be a coin toss.
            int usesFalse = Unsafe.BitCast<bool, byte>(record[0] < record[1]) ^ negated;
            double factorInZ = allowsTrue + (usesFalse * (allowsFalse - allowsTrue));
            total.Multiply(factorInZ * cavityZ / ((double)record[0] + record[1] - record[2]));
        }

        total.Multiply(Math.Max(1 - allFalse - allTrue, NearContradiction));
    }

    /// <summary>A long product that takes a logarithm only when it nears the range of a double.</summary>
    private struct LogProduct()
    {
        private double logged;
        private double product = 1;

        public readonly double Log => logged + Math.Log(product);

        public void Multiply(double factor)
        {
            product *= factor;
            if (product is < 1e-200 or > 1e200)
            {
                (logged, product) = (Log, 1);
            }
        }
    }
}
