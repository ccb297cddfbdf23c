using System.Numerics;
using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;
using SpColor.Surveys.Kernels;
using SpColor.Surveys.Layout;

namespace SpColor.Surveys;

/// <summary>
/// The state of survey propagation on one instance: a survey on each literal, and on each variable a
/// field and a record of products. Sweeps allocate nothing.
/// </summary>
/// <remarks>
/// A field is one more incoming survey. It is stored as the chance that it is silent, with the sign of
/// the value that it favors: ±1 is no field, and ±10⁻¹⁰ a fixed variable.
/// </remarks>
internal sealed unsafe class SurveyGraph
{
    /// <summary>Rounding makes the records drift from the surveys.</summary>
    private const int SweepsPerRebuild = 128;

    private readonly PinnedBuffer<float> records = new();
    private readonly PinnedBuffer<float> fields = new();
    private readonly PinnedBuffer<Vector<float>> surveys = new();
    private readonly PinnedBuffer<Blend> blend = new(2 * WeightScale.Grades);
    private Sweeper? sweeper;
    private float unfrozenWeight = 1;
    private int sweepsSinceRebuild;
    private bool hasWeights;

    /// <summary>It may change between any two sweeps.</summary>
    public Calming Calming
    {
        get;
        set
        {
            field = value;
            SetBlends();
        }
    }

    /// <summary>The factor on every new survey. Below 1, a constraint may be violated at a price. Under weights, it is that for the mean weight.</summary>
    public float Firmness
    {
        get;
        set
        {
            field = value;
            SetBlends();
        }
    } = 1;

    public IEnumerable<BundleGroup> Stretches => Sweeper.Stretches;

    public BundleLayout Layout { get; } = new();

    public int VariableCount => Layout.DummyVariable;

    public float* Records => records.Pointer;

    /// <summary>Padded to whole vectors, like the records.</summary>
    public float* Fields => fields.Pointer;

    public int Threads => Sweeper.Threads;

    private Sweeper Sweeper => sweeper ?? throw new InvalidOperationException("No instance is attached.");

    public Vector<float>* SurveysAt(long column) => surveys.At(column, 1);

    public Blend* BlendOf(ConstraintKind kind, int grade) => blend.At((2 * grade) + (int)kind, 1);

    /// <summary>
    /// Lays out a simplified instance, whose sweeps <paramref name="sharedBy"/> will share. Call
    /// <see cref="Randomize"/> next.
    /// </summary>
    public void Attach(Instance instance, WorkerThreads? sharedBy, ref Rng rng, CancellationToken cancellation)
    {
        hasWeights = instance.HasWeights;
        Calming = Calming.Usual;
        Firmness = 1;
        fields.Resize(((instance.VariableCount / Lanes.Count) + 1) * Lanes.Count);
        records.Resize(fields.Length * Lanes.FloatsPerRecord);
        sweeper = new Sweeper(this, instance, sharedBy, ref rng, cancellation);
        surveys.Resize(Layout.Columns);
        SurveyInvariants.CheckLayout(this);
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
        foreach (BundleGroup stretch in Stretches)
        {
            SweepKernel.Randomize(this, stretch, ref rng);
        }

        Rebuild();
    }

    /// <summary>Updates every survey once.</summary>
    public void Sweep()
    {
        Sweeper.Sweep(Calming.Stirring);
        SurveyInvariants.CheckRecords(this);
        if (++sweepsSinceRebuild == SweepsPerRebuild)
        {
            Rebuild();
        }
    }

    /// <summary>Calls <paramref name="part"/> with each of 0..Threads-1, side by side.</summary>
    public void RunParts(Action<int> part) => Sweeper.RunParts(part);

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

        Sweeper.Accumulate();
    }

    /// <summary>
    /// Gives each variable a field in a random direction, of a random strength up to <paramref name="strongest"/>.
    /// </summary>
    public void Kick(float strongest, ref Rng rng)
    {
        ulong seed = rng.Next();
        RunParts(part =>
        {
            var own = new Rng(Rng.Derive(seed, part));
            int end = (int)((long)VariableCount * (part + 1) / Threads);
            for (int variable = (int)((long)VariableCount * part / Threads); variable < end; variable++)
            {
                float silence = 1 - (strongest * own.NextFloat());
                SetField(variable, float.CopySign(silence, (int)own.Next()));
            }
        });
    }

    public float FieldOf(int variable) => Fields[variable];

    public void SetField(int variable, float field)
    {
        ApplyField(variable, Fields[variable], 1 / MathF.Abs(Fields[variable]));
        ApplyField(variable, field, MathF.Abs(field));
        Fields[variable] = field;
        float* record = RecordOf(variable);
        float scale = 1 / float.MaxNative(record[0], record[1]);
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

    /// <summary>The mean of W⁺ + W⁻, over a sample if the variables are many.</summary>
    public double MeanFrozen()
    {
        const int LargestSample = 20_000;
        int stride = 1 + (VariableCount / LargestSample);
        double sum = 0;
        int count = 0;
        for (int variable = 0; variable < VariableCount; variable += stride, count++)
        {
            sum += BiasOf(variable).Frozen;
        }

        return sum / count;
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

    public float* RecordOf(int variable) => records.At((nint)variable * Lanes.FloatsPerRecord, Lanes.FloatsPerRecord);

    private void SetBlends()
    {
        for (int grade = 0; grade < (hasWeights ? WeightScale.Grades : 1); grade++)
        {
            float firmness = hasWeights ? WeightScale.FirmnessOf(grade, Firmness) : Firmness;
            *BlendOf(ConstraintKind.Clause, grade) = Blend.ForClauses(Calming.Damping, firmness);
            *BlendOf(ConstraintKind.NotAllEqual, grade) = Blend.ForPairs(Calming.Damping, firmness);
        }
    }

    private void ApplyField(int variable, float direction, float factor)
    {
        float* record = RecordOf(variable);
        record[Unsafe.BitCast<bool, byte>(direction > 0)] *= factor;
        record[2] *= factor;
    }
}
