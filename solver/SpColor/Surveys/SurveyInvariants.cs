using System.Diagnostics;
using SpColor.Problems;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Surveys;

/// <summary>What the sweep kernels rely on and keep. They follow raw pointers, so it is checked around them.</summary>
internal static unsafe class SurveyInvariants
{
    /// <summary>Every slot is that of a record, and no variable occurs twice in a bundle.</summary>
    [Conditional("DEBUG")]
    public static void CheckLayout(SurveyGraph graph)
    {
        BundleLayout layout = graph.Layout;
        var lastBundle = new long[layout.DummyVariable + 1];
        foreach (BundleGroup stretch in graph.Stretches)
        {
            Debug.Assert(stretch.FirstColumn + stretch.Columns <= layout.Columns);
            for (long column = 0; column < stretch.Columns; column++)
            {
                long bundle = 1 + stretch.FirstColumn + (column / stretch.Size * stretch.Size);
                foreach (uint slot in new ReadOnlySpan<uint>(layout.SlotsAt(stretch.FirstColumn + column), Lanes.Count))
                {
                    int variable = Lanes.VariableAt(slot);
                    Debug.Assert(variable <= layout.DummyVariable);
                    Debug.Assert(variable == layout.DummyVariable || lastBundle[variable] != bundle);
                    lastBundle[variable] = bundle;
                }
            }
        }
    }

    /// <summary>Every record has 0 ≤ C ≤ A, B up to rounding, and every clause's survey is a chance.</summary>
    [Conditional("DEBUG")]
    public static void CheckRecords(SurveyGraph graph)
    {
        const float Rounding = 1e-3f;
        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            float* record = graph.RecordOf(variable);
            float largest = Math.Max(record[0], record[1]);
            Debug.Assert(float.IsFinite(largest) && largest > 0);
            Debug.Assert(record[2] >= 0 && record[2] <= Math.Min(record[0], record[1]) + (Rounding * largest));
        }

        foreach (
            BundleGroup stretch in graph.Stretches.Where(one => one is { Kind: ConstraintKind.Clause, Bundles: > 0 })
        )
        {
            foreach (
                float survey in new ReadOnlySpan<float>(
                    graph.SurveysAt(stretch.FirstColumn),
                    (int)stretch.Columns * Lanes.Count
                )
            )
            {
                Debug.Assert(survey is > 0 and <= 1 + Rounding);
            }
        }
    }
}
