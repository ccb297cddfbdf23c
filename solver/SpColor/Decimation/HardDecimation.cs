using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Decimation;

/// <summary>
/// Survey-inspired decimation: fix the most biased variables, propagate units, and let the surveys settle,
/// until they vanish. The caller sweeps between the steps.
/// </summary>
/// <param name="graph">Surveys without fields.</param>
/// <param name="assignment">Empty at the start; it receives the fixed variables.</param>
/// <param name="batchShare">The largest share of the free variables that one step fixes.</param>
/// <param name="backtrack">Variables released for each one fixed.</param>
internal sealed class HardDecimation(
    SurveyGraph graph,
    PartialAssignment assignment,
    double batchShare,
    double backtrack
)
{
    /// <summary>A field that is silent this rarely outweighs any survey.</summary>
    private const float FixedField = 1e-10f;

    /// <summary>
    /// Each variable fixed without a bias costs ln 2 of N·Σ, so batches start at one and grow slowly.
    /// </summary>
    private const double BatchGrowth = 1.25;

    /// <summary>The surveys have vanished when the free variables' mean W⁺ + W⁻ is below this.</summary>
    private const double Paramagnetic = 1e-3;

    /// <summary>Lets W⁺ + W⁻ decide between equal polarizations, as at the symmetric first fixed point.</summary>
    private const float FrozenTiebreak = 1e-3f;

    private readonly float[] polarizations = new float[graph.VariableCount];
    private readonly PriorityQueue<int, float> chosen = new(1 + (int)(batchShare * graph.VariableCount));
    private double batch = 1;
    private double releasesOwed;

    /// <summary>The mean change of the free variables' polarization between the last two measurements.</summary>
    public double Change { get; private set; }

    /// <summary>Judged by the surveys, not by the polarization: the color symmetry makes that zero at first.</summary>
    public bool IsParamagnetic { get; private set; }

    public bool IsContradictory => assignment.Conflicts > 0;

    private int FreeCount => graph.VariableCount - assignment.AssignedCount;

    public void Measure()
    {
        double change = 0,
            frozen = 0;
        for (int variable = 0; variable < polarizations.Length; variable++)
        {
            if (!assignment.IsAssigned(variable))
            {
                Bias bias = graph.BiasOf(variable);
                change += Math.Abs(bias.Polarization - polarizations[variable]);
                frozen += bias.Frozen;
                polarizations[variable] = bias.Polarization;
            }
        }

        Change = change / Math.Max(1, FreeCount);
        IsParamagnetic = frozen <= Paramagnetic * FreeCount;
    }

    public void Decimate(ref Rng rng, CancellationToken cancellation)
    {
        int count = (int)Math.Max(1, Math.Min(batch, batchShare * FreeCount));
        batch = Math.Min(batch * BatchGrowth, graph.VariableCount);

        releasesOwed += backtrack * count;
        ReleaseLeastSupported(Math.Min((int)releasesOwed, count));
        FixMostBiased(count, ref rng, cancellation);

        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            float field = assignment.Values[variable] switch
            {
                true => FixedField,
                false => -FixedField,
                null => 1,
            };
            if (field != graph.FieldOf(variable))
            {
                graph.SetField(variable, field);
            }
        }
    }

    private void FixMostBiased(int count, ref Rng rng, CancellationToken cancellation)
    {
        for (int variable = 0; variable < graph.VariableCount; variable++)
        {
            if (!assignment.IsAssigned(variable))
            {
                Bias bias = graph.BiasOf(variable);
                Consider(variable, Math.Abs(bias.Polarization) + (FrozenTiebreak * bias.Frozen), count);
            }
        }

        while (chosen.TryDequeue(out int variable, out _))
        {
            if (!assignment.IsAssigned(variable))
            {
                float polarization = graph.BiasOf(variable).Polarization;
                assignment.Assign(Literal.Of(variable, polarization == 0 ? rng.NextBool() : polarization > 0));
                assignment.Propagate(cancellation);
            }
        }
    }

    private void ReleaseLeastSupported(int count)
    {
        releasesOwed -= count;
        for (int variable = 0; count > 0 && variable < graph.VariableCount; variable++)
        {
            if (assignment.Values[variable] is bool value)
            {
                float polarization = graph.BiasOf(variable).Polarization;
                Consider(variable, value ? -polarization : polarization, count);
            }
        }

        while (chosen.TryDequeue(out int variable, out _))
        {
            assignment.Release(variable);
        }
    }

    /// <summary>Keeps the <paramref name="count"/> variables of highest merit.</summary>
    private void Consider(int variable, float merit, int count)
    {
        if (chosen.Count < count)
        {
            chosen.Enqueue(variable, merit);
        }
        else
        {
            chosen.EnqueueDequeue(variable, merit);
        }
    }
}
