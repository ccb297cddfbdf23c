using System.Numerics;
using SpColor.Basics;

namespace SpColor.Surveys;

/// <summary>
/// The state of survey propagation on one instance: a survey on each literal, and on each variable a
/// field and a record of products. Nothing is allocated after <see cref="Attach"/>.
/// </summary>
/// <remarks>
/// A field is one more incoming survey. It is stored as the chance that it is silent, with the sign of
/// the value that it favors: ±1 is no field, and ±10⁻¹⁰ a fixed variable.
/// </remarks>
internal sealed unsafe class SurveyGraph
{
    /// <summary>Rounding, and updates lost between threads, make the records drift from the surveys.</summary>
    private const int SweepsPerRebuild = 128;

    private readonly PinnedBuffer<float> records = new();
    private readonly PinnedBuffer<float> fields = new();
    private readonly PinnedBuffer<Vector<float>> surveys = new();
    private readonly PinnedBuffer<SweepKernel.Pending> scratch = new();
    private readonly PinnedBuffer<Blend> blend = new();
    private readonly Stirrer stirrer = new();
    private readonly Action<int> sweepPart;
    private Team? team;
    private int maxSize;
    private float unfrozenWeight = 1;
    private int sweepsSinceRebuild;

    public SurveyGraph()
    {
        sweepPart = SweepPart;
        blend.Resize(1);
    }

    /// <summary>It may change between any two sweeps.</summary>
    public Calming Calming
    {
        get;
        set
        {
            field = value;
            *Blend = new Blend(value.Damping, Firmness);
        }
    }

    /// <summary>The factor on every new survey. Below 1, a constraint may be violated at a price.</summary>
    public float Firmness
    {
        get;
        set
        {
            field = value;
            *Blend = new Blend(Calming.Damping, value);
        }
    } = 1;

    public Blend* Blend => blend.Pointer;

    /// <summary>The bundles in the order of the next sweep.</summary>
    public ReadOnlySpan<BundleGroup> Stretches => stirrer.Stretches;

    public BundleLayout Layout { get; } = new();

    public int VariableCount => Layout.DummyVariable;

    public float* Records => records.Pointer;

    /// <summary>Padded to whole vectors, like the records.</summary>
    public float* Fields => fields.Pointer;

    public int Threads => team?.Size ?? 1;

    public Vector<float>* SurveysAt(long vector) => surveys.Pointer + vector;

    /// <summary>
    /// Lays out a simplified instance, whose sweeps <paramref name="sharedBy"/> will share. Call
    /// <see cref="Randomize"/> next.
    /// </summary>
    public void Attach(Instance instance, Team? sharedBy, ref Rng rng, CancellationToken cancellation)
    {
        team = sharedBy;
        maxSize = instance.MaxSize;
        Layout.Pack(instance, ref rng, cancellation);
        stirrer.Cut(Layout, Threads, rng.Next());
        Calming = Calming.Usual;
        Firmness = 1;
        fields.Resize(((instance.VariableCount / Lanes.Count) + 1) * Lanes.Count);
        records.Resize(fields.Length * Lanes.FloatsPerRecord);
        surveys.Resize(Layout.SurveyVectors);
        scratch.Resize((long)maxSize * Threads);
    }

    /// <summary>Removes all fields and draws new surveys, which keep the color symmetry where there is one.</summary>
    /// <param name="rng">For the draws.</param>
    /// <param name="asBeliefs">
    /// Whether no variable may be unfrozen. With C = 0 the same kernels do belief propagation.
    /// </param>
    public void Randomize(ref Rng rng, bool asBeliefs = false)
    {
        unfrozenWeight = asBeliefs ? 0 : 1;
        fields.Span.Fill(1);
        foreach (BundleGroup group in Layout.Groups)
        {
            // On average the survey of fully frozen neighbors, from which the iteration falls to the nontrivial fixed
            // point.
            float strongest = MathF.ScaleB(SweepKernel.StrongestSurvey, 2 - Math.Clamp(group.Size, 3, 24));
            Vector<float>* column = SurveysAt(group.FirstSurvey);
            for (long left = group.Columns; left > 0; left--, column += group.SurveysPerColumn)
            {
                for (int lane = 0; lane < Lanes.Count; lane++)
                {
                    ((float*)column)[lane] = 1 - (strongest * rng.NextFloat());
                }

                column[group.SurveysPerColumn - 1] = column[0];
            }
        }

        Rebuild();
    }

    /// <summary>Updates every survey once.</summary>
    public void Sweep()
    {
        RunParts(sweepPart);
        stirrer.Stir(Calming.Stirring);
        if (++sweepsSinceRebuild == SweepsPerRebuild)
        {
            Rebuild();
        }
    }

    /// <summary>Calls <paramref name="part"/> with each of 0..Threads-1, side by side.</summary>
    public void RunParts(Action<int> part)
    {
        if (team is null)
        {
            part(0);
        }
        else
        {
            team.Run(part);
        }
    }

    /// <summary>Afterwards each record is the product of its variable's field and surveys.</summary>
    public void Rebuild()
    {
        sweepsSinceRebuild = 0;
        records.Span.Fill(1);
        for (int variable = 0; variable < fields.Length; variable++)
        {
            RecordOf(variable)[2] = unfrozenWeight;
            ApplyField(variable, Fields[variable], MathF.Abs(Fields[variable]));
        }

        foreach (BundleGroup group in Layout.Groups)
        {
            SweepKernel.Accumulate(this, group);
        }
    }

    /// <summary>
    /// Gives each variable a field in a random direction, of a random strength up to <paramref name="strongest"/>.
    /// </summary>
    public void Kick(float strongest, ref Rng rng)
    {
        for (int variable = 0; variable < VariableCount; variable++)
        {
            float silence = 1 - (strongest * rng.NextFloat());
            SetField(variable, rng.NextBool() ? silence : -silence);
        }
    }

    public float FieldOf(int variable) => Fields[variable];

    public void SetField(int variable, float field)
    {
        ApplyField(variable, Fields[variable], 1 / MathF.Abs(Fields[variable]));
        ApplyField(variable, field, MathF.Abs(field));
        Fields[variable] = field;
        float* record = RecordOf(variable);
        float scale = 1 / MathF.Max(record[0], record[1]);
        (record[0], record[1], record[2]) = (record[0] * scale, record[1] * scale, record[2] * scale);
    }

    /// <summary>The bias from the variable's incoming surveys alone, without its own field.</summary>
    public Bias BiasOf(int variable)
    {
        float* record = RecordOf(variable);
        float field = Fields[variable];
        float a = field < 0 ? record[0] / -field : record[0];
        float b = field > 0 ? record[1] / field : record[1];
        float c = MathF.Min(record[2] / MathF.Abs(field), MathF.Min(a, b));
        float scale = 1 / (a + b - c);
        return new Bias((a - c) * scale, (b - c) * scale);
    }

    /// <summary>The mean of W⁺ + W⁻.</summary>
    public double MeanFrozen()
    {
        double sum = 0;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            sum += BiasOf(variable).Frozen;
        }

        return sum / VariableCount;
    }

    /// <summary>Gives each variable the value that its surveys and field favor.</summary>
    public void ReadSigns(Span<bool> values)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            float* record = RecordOf(variable);
            values[variable] = record[0] > record[1];
        }
    }

    public float* RecordOf(int variable) => Records + ((nint)variable * Lanes.FloatsPerRecord);

    private void ApplyField(int variable, float direction, float factor)
    {
        float* record = RecordOf(variable);
        record[direction > 0 ? 1 : 0] *= factor;
        record[2] *= factor;
    }

    // Threads share the records without locks. A rare lost update is small and gone at the next rebuild.
    private void SweepPart(int part)
    {
        for (int stretch = part; stretch < Stretches.Length; stretch += Threads)
        {
            SweepKernel.Sweep(this, Stretches[stretch], scratch.Pointer + ((long)part * maxSize));
        }
    }
}
