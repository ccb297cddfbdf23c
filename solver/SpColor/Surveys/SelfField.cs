using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Surveys.Kernels;

namespace SpColor.Surveys;

/// <summary>
/// Turns each variable's field toward the sign of its own bias, that field included. A field <em>tires</em> of a
/// direction that it has held for long, and then yields to a weak bias. Without that, the fields freeze into
/// the first pattern that is stable, and more sweeps buy nothing.
/// </summary>
internal sealed unsafe class SelfField
{
    private readonly SurveyGraph graph;

    // The running mean of each field's direction, from -1 to 1.
    private readonly PinnedBuffer<float> habits = new();
    private readonly PinnedBuffer<float> polarizations = new();
    private readonly Action<int> renewPart;
    private readonly Census[] totals;
    private float silence;
    private float fatigue;
    private float rate;

    public SelfField(SurveyGraph graph)
    {
        this.graph = graph;
        renewPart = RenewPart;
        totals = new Census[graph.Threads];
        habits.Resize(graph.VariableCount + Lanes.Count);
        polarizations.Resize(habits.Length);
        Rest();
    }

    /// <summary>Forgets all fatigue.</summary>
    public void Rest()
    {
        habits.Clear();
        polarizations.Clear();
    }

    /// <param name="strength">π.</param>
    /// <param name="fullFatigue">The W⁺ − W⁻ that a variable needs to keep a field that it has always had.</param>
    /// <param name="fatigueRate">The share by which fatigue builds and fades in one renewal.</param>
    public Census Renew(float strength, float fullFatigue, float fatigueRate)
    {
        (silence, fatigue, rate) = (1 - strength, fullFatigue, fatigueRate);
        graph.RunParts(renewPart);
        Census census = default;
        foreach (Census part in totals)
        {
            census += part;
        }

        return census;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> SignsOf(Vector<float> fields) =>
        Vector.ShiftRightArithmetic(fields.As<float, int>(), 31);

    /// <summary>Leaves this part's share of the census in <see cref="totals"/>.</summary>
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
        Vector<float> larger = default,
            smaller = default,
            swing = default;
        for (int first = (int)(vectors * part / totals.Length) * Lanes.Count; first < end; first += Lanes.Count)
        {
            ulong* records = (ulong*)graph.RecordOf(first);
            Products withField = Lanes.Gather(records, slots);
            Vector<float> field = Vector.Load(graph.Fields + first);
            Vector<int> wasFalse = SignsOf(field);

            // A field is a survey on the literal that it favors, so it is divided out as that literal sees it.
            Products own = withField.Negated(wasFalse).Without(Vector.Abs(field)).Normalized().Negated(wasFalse);

            Vector<float> habit = Vector.Load(habits.At(first, Lanes.Count));
            Vector<float> total = withField.A + withField.B - withField.C;
            Vector<int> towardFalse = Vector.LessThan(withField.A - withField.B, habit * fatigue * total);
            Vector<float> direction = Vector.ConditionalSelect(towardFalse, -Vector<float>.One, Vector<float>.One);
            habit += (direction - habit) * rate;
            habit.Store(habits.At(first, Lanes.Count));
            Lanes.Scatter(records, slots, own.Negated(towardFalse).With(newSilence).Negated(towardFalse));
            (direction * newSilence).Store(graph.Fields + first);

            Vector<float> isReal = Vector
                .LessThan(Vector<int>.Indices + new Vector<int>(first), variableCount)
                .As<int, float>();
            larger += Vector.MaxNative(own.ForcedTrue, own.ForcedFalse) & isReal;
            smaller += Vector.MinNative(own.ForcedTrue, own.ForcedFalse) & isReal;
            Vector<float> polarization = own.ForcedTrue - own.ForcedFalse;
            swing += Vector.Abs(polarization - Vector.Load(polarizations.At(first, Lanes.Count))) & isReal;
            polarization.Store(polarizations.At(first, Lanes.Count));
        }

        double each = 1.0 / graph.VariableCount;
        totals[part] = new Census(
            each * Vector.Sum(larger + smaller),
            each * Vector.Sum(larger - smaller),
            each * Vector.Sum(swing)
        );
    }
}
