using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Surveys;

/// <summary>
/// Turns each variable's field toward the sign of its own bias, that field included. A field <em>tires</em> of a
/// direction that it has held for long, and then yields to a weak bias. Without that, the fields freeze into
/// the first pattern that is stable, and more sweeps buy nothing.
/// </summary>
internal sealed unsafe class SelfField
{
    /// <summary>Fatigue builds and fades by this share a sweep: slowly enough for the surveys to follow each turn.</summary>
    private const float FatigueRate = 1f / 40;

    private readonly SurveyGraph graph;

    // The running mean of each field's direction, from -1 to 1.
    private readonly PinnedBuffer<float> habits = new();
    private readonly Action<int> renewPart;
    private readonly Bias[] totals;
    private float silence;
    private float fatigue;

    public SelfField(SurveyGraph graph)
    {
        this.graph = graph;
        renewPart = RenewPart;
        totals = new Bias[graph.Threads];
        habits.Resize(graph.VariableCount + Lanes.Count);
        Rest();
    }

    /// <summary>The mean of |W⁺ − W⁻| without the fields, as of the last renewal.</summary>
    public double Polarization { get; private set; }

    /// <summary>The mean of W⁺ + W⁻ without the fields, as of the last renewal.</summary>
    public double Frozen { get; private set; }

    /// <summary>Forgets all fatigue.</summary>
    public void Rest() => habits.Clear();

    /// <param name="strength">π.</param>
    /// <param name="fullFatigue">The W⁺ − W⁻ that a variable needs to keep a field that it has always had.</param>
    public void Renew(float strength, float fullFatigue)
    {
        (silence, fatigue) = (1 - strength, fullFatigue);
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

            Vector<float> habit = Vector.Load(habits.Pointer + first);
            Vector<int> towardFalse = Vector.LessThan(withField.A - withField.B, habit * fatigue * (withField.A + withField.B - withField.C));
            Vector<float> direction = Vector.ConditionalSelect(towardFalse, -Vector<float>.One, Vector<float>.One);
            (habit + ((direction - habit) * FatigueRate)).Store(habits.Pointer + first);
            Lanes.Scatter(records, slots, own.Negated(towardFalse).With(newSilence).Negated(towardFalse));
            (direction * newSilence).Store(graph.Fields + first);

            Vector<float> isReal = Vector.LessThan(Vector<int>.Indices + new Vector<int>(first), variableCount).As<int, float>();
            larger += Vector.MaxNative(own.ForcedTrue, own.ForcedFalse) & isReal;
            smaller += Vector.MinNative(own.ForcedTrue, own.ForcedFalse) & isReal;
        }

        totals[part] = new Bias(Vector.Sum(larger), Vector.Sum(smaller));
    }
}
