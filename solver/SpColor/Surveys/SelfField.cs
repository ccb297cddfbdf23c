using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpColor.Surveys;

/// <summary>Turns each variable's field toward the sign of its own bias, that field included.</summary>
internal sealed unsafe class SelfField
{
    private readonly SurveyGraph graph;
    private readonly Action<int> renewPart;
    private readonly Bias[] totals;
    private float silence;

    public SelfField(SurveyGraph graph)
    {
        this.graph = graph;
        renewPart = RenewPart;
        totals = new Bias[graph.Threads];
    }

    /// <summary>The mean of |W⁺ − W⁻| without the fields, as of the last renewal.</summary>
    public double Polarization { get; private set; }

    /// <summary>The mean of W⁺ + W⁻ without the fields, as of the last renewal.</summary>
    public double Frozen { get; private set; }

    public void Renew(float strength)
    {
        silence = 1 - strength;
        graph.RunParts(renewPart);
        Polarization = Frozen = 0;
        foreach (Bias total in totals)
        {
            Polarization += total.Polarization / graph.VariableCount;
            Frozen += total.Frozen / graph.VariableCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> SignsOf(Vector<float> fields) => Vector.ShiftRightArithmetic(fields.As<float, int>(), 31);

    /// <summary>Leaves the sums of the larger and of the smaller W of each variable in <see cref="totals"/>.</summary>
    private void RenewPart(int part)
    {
        uint* slots = stackalloc uint[Lanes.Count];
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            slots[lane] = Lanes.SlotOf(lane);
        }

        long vectors = (graph.VariableCount + Lanes.Count - 1) / Lanes.Count;
        int end = (int)(vectors * (part + 1) / totals.Length) * Lanes.Count;
        var newSilence = new Vector<float>(silence);
        var variableCount = new Vector<int>(graph.VariableCount);
        Vector<float> larger = default, smaller = default;
        for (int first = (int)(vectors * part / totals.Length) * Lanes.Count; first < end; first += Lanes.Count)
        {
            ulong* records = (ulong*)graph.RecordOf(first);
            Products withField = Lanes.Gather(records, slots);
            Vector<float> field = Vector.Load(graph.Fields + first);
            Products own = withField.Negated(SignsOf(field)).Without(Vector.Abs(field)).Normalized().Negated(SignsOf(field));

            Vector<int> towardFalse = Vector.LessThan(withField.A, withField.B);
            Lanes.Scatter(records, slots, own.Negated(towardFalse).With(newSilence).Negated(towardFalse));
            Vector.ConditionalSelect(towardFalse, -newSilence, newSilence).Store(graph.Fields + first);

            Vector<float> isReal = Vector.LessThan(Vector<int>.Indices + new Vector<int>(first), variableCount).As<int, float>();
            larger += Vector.MaxNative(own.ForcedTrue, own.ForcedFalse) & isReal;
            smaller += Vector.MinNative(own.ForcedTrue, own.ForcedFalse) & isReal;
        }

        totals[part] = new Bias(Vector.Sum(larger), Vector.Sum(smaller));
    }
}
