using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Surveys;

/// <summary>
/// Walks the columns of a <see cref="BundleGroup"/> and gives the survey equations for one column.
/// A stored survey is 1 − η⁺, preceded for NAE by 1 − η⁻: tiny surveys then round to none, not to denormals.
/// </summary>
internal unsafe struct ColumnCursor<TNotAllEqual, TNegations>(SurveyGraph graph, BundleGroup group)
    where TNotAllEqual : struct, ISwitch
    where TNegations : struct, ISwitch
{
    private readonly ulong* records = (ulong*)graph.Records;
    private readonly Blend* blend = graph.Blend;
    private uint* slots = graph.Layout.SlotsAt(group.FirstColumn);
    private ushort* negations = graph.Layout.NegationsAt(group.FirstColumn);
    private Vector<float>* surveys = graph.SurveysAt(group.FirstSurvey);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int columns)
    {
        slots += (nint)columns * Vector<float>.Count;
        negations += TNegations.IsOn ? columns : 0;
        surveys += TNotAllEqual.IsOn ? 2 * (nint)columns : columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Prefetch(nint column) =>
        Lanes.Prefetch(records, slots + ((column + BundleLayout.PrefetchColumns) * Vector<float>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Products Load(nint column) =>
        Oriented(column, Lanes.Gather(records, slots + (column * Vector<float>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(nint column, Products products) =>
        Lanes.Scatter(records, slots + (column * Vector<float>.Count), Oriented(column, products));

    /// <summary>What the column's literals hear from their other constraints, normalized.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Products Cavity(nint column)
    {
        Products all = Load(column);
        Products others = TNotAllEqual.IsOn
            ? all.Without(surveys[2 * column], surveys[(2 * column) + 1])
            : all.Without(surveys[column]);
        return others.Normalized();
    }

    /// <summary>Stores <paramref name="others"/> times the column's own surveys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void StoreWithSurveys(nint column, Products others) =>
        Store(
            column,
            TNotAllEqual.IsOn
                ? others.With(surveys[2 * column], surveys[(2 * column) + 1])
                : others.With(surveys[column])
        );

    /// <summary>
    /// Renews the column's surveys from the chances that all other literals are forced false, or true.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Send(nint column, Products cavity, Vector<float> othersFalse, Vector<float> othersTrue)
    {
        if (TNotAllEqual.IsOn)
        {
            Vector<float> allowsTrue = Renew(surveys + (2 * column), othersTrue);
            Vector<float> allowsFalse = Renew(surveys + (2 * column) + 1, othersFalse);
            Store(column, cavity.With(allowsTrue, allowsFalse));
        }
        else
        {
            Store(column, cavity.With(Renew(surveys + column, othersFalse)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<float> Renew(Vector<float>* stored, Vector<float> forcing)
    {
        Vector<float> kept = Vector.MultiplyAddEstimate(*stored, blend->Old, blend->Fresh);
        return *stored = Vector.MultiplyAddEstimate(forcing, blend->Forcing, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Products Oriented(nint column, Products products) =>
        TNegations.IsOn ? products.Negated(Lanes.MaskOf(negations[column])) : products;
}
