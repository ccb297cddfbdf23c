using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch;

/// <summary>
/// An assignment that knows its violated constraints, what each flip would break and make, and the best
/// assignment since it was loaded. Nothing is allocated after <see cref="Attach"/>.
/// </summary>
internal sealed unsafe class WalkState
{
    /// <summary>About as many sides as fit a second-level cache with their literals.</summary>
    private const int CachedSides = 30_000;

    private readonly PinnedBuffer<Tally> tallies = new();
    private readonly PinnedBuffer<Score> scores = new();
    private readonly PinnedBuffer<bool> values = new();
    private readonly PinnedBuffer<int> violatedSides = new();
    private readonly BestTracker best = new();
    private bool outgrowsCache;

    public Instance Instance { get; private set; } = new InstanceBuilder(0).Build();

    public Occurrences Occurrences { get; } = new();

    public int Violated { get; private set; }

    public long Flips { get; private set; }

    public ReadOnlySpan<bool> Values => values.Span;

    public int BestViolated => best.Violated;

    public ReadOnlySpan<bool> BestValues => best.Values;

    /// <summary>No constraint may repeat a variable or be impossible to satisfy. Call <see cref="Load"/> next.</summary>
    public void Attach(Instance instance, CancellationToken cancellation)
    {
        Instance = instance;
        Flips = 0;
        Occurrences.Index(instance, cancellation);
        tallies.Resize(Occurrences.SideCount);
        outgrowsCache = Occurrences.SideCount > CachedSides;
        scores.Resize(instance.VariableCount);
        values.Resize(instance.VariableCount);
        violatedSides.Resize(instance.ConstraintCount);
        best.Resize(instance.VariableCount);
    }

    public void Load(ReadOnlySpan<bool> assignment)
    {
        assignment.CopyTo(values.Span);
        scores.Clear();
        Violated = 0;
        bool* value = values.Pointer;
        for (int constraint = 0; constraint < Instance.ConstraintCount; constraint++)
        {
            ReadOnlySpan<Literal> literals = Instance[constraint];
            int trueCount = 0, trueVariables = 0, allVariables = 0;
            foreach (Literal literal in literals)
            {
                int isTrue = (((byte*)value)[literal.Variable] ^ literal.Code) & 1;
                trueCount += isTrue;
                trueVariables ^= literal.Variable & -isTrue;
                allVariables ^= literal.Variable;
            }

            int side = Occurrences.FirstSideOf(constraint);
            LoadSide(side, trueCount, trueVariables);
            if (Instance.IsNotAllEqual(constraint))
            {
                LoadSide(side + 1, literals.Length - trueCount, allVariables ^ trueVariables);
            }
        }

        best.Reset(assignment, Violated);
    }

    /// <summary>The literals of the <paramref name="index"/>-th violated constraint, in no particular order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> ViolatedConstraint(int index) => LiteralsOf(violatedSides.Pointer[index]);

    /// <summary>How many satisfied constraints a flip would violate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Breaks(int variable) => scores.Pointer[variable].Breaks;

    /// <summary>How many violated constraints a flip would satisfy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Makes(int variable) => scores.Pointer[variable].Makes;

    public void Flip(int variable)
    {
        Flips++;
        Tally* tally = tallies.Pointer;
        bool value = values.Pointer[variable] = !values.Pointer[variable];
        Literal nowTrue = Literal.Of(variable, value);
        int mirror = nowTrue.Code & 1;
        ReadOnlySpan<int> notAllEqualSides = Occurrences.NotAllEqualSides(variable);
        if (outgrowsCache)
        {
            // The branches below are coin tosses, and would make each cache miss wait for the one before.
            Prefetch(notAllEqualSides);
            Prefetch(Occurrences.ClauseSides(nowTrue));
            Prefetch(Occurrences.ClauseSides(~nowTrue));
        }

        foreach (int side in notAllEqualSides)
        {
            Gain(tally + (side ^ mirror), variable);
            Lose(tally + (side ^ mirror ^ 1), variable);
        }

        foreach (int side in Occurrences.ClauseSides(nowTrue))
        {
            Gain(tally + side, variable);
        }

        foreach (int side in Occurrences.ClauseSides(~nowTrue))
        {
            Lose(tally + side, variable);
        }

        best.Observe(variable, Violated, values.Pointer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Literal> LiteralsOf(int side) => Instance[Occurrences.ConstraintOf(side)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(ReadOnlySpan<int> sides)
    {
        foreach (int side in sides)
        {
            Cache.Prefetch(tallies.Pointer + side);
            Cache.Prefetch(Unsafe.AsPointer(in MemoryMarshal.GetReference(LiteralsOf(side))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadSide(int side, int trueCount, int trueVariables)
    {
        tallies.Pointer[side] = new Tally { TrueCount = trueCount, TrueVariables = trueVariables };
        if (trueCount == 0)
        {
            Violate(side);
        }
        else
        {
            // Branch-free, since whether a side is critical is a coin toss.
            int isCritical = trueCount == 1 ? 1 : 0;
            scores.Pointer[trueVariables & -isCritical].Breaks += isCritical;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gain(Tally* tally, int variable)
    {
        int before = tally->TrueCount++;
        if (before <= 1)
        {
            if (before == 1)
            {
                scores.Pointer[tally->TrueVariables].Breaks--;
            }
            else
            {
                Satisfy((int)(tally - tallies.Pointer));
                scores.Pointer[variable].Breaks++;
            }
        }

        tally->TrueVariables ^= variable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lose(Tally* tally, int variable)
    {
        int after = --tally->TrueCount;
        tally->TrueVariables ^= variable;
        if (after <= 1)
        {
            if (after == 1)
            {
                scores.Pointer[tally->TrueVariables].Breaks++;
            }
            else
            {
                Violate((int)(tally - tallies.Pointer));
                scores.Pointer[variable].Breaks--;
            }
        }
    }

    private void Violate(int side)
    {
        tallies.Pointer[side].TrueVariables = Violated;
        violatedSides.Pointer[Violated++] = side;
        foreach (Literal literal in LiteralsOf(side))
        {
            scores.Pointer[literal.Variable].Makes++;
        }
    }

    private void Satisfy(int side)
    {
        int place = tallies.Pointer[side].TrueVariables;
        int moved = violatedSides.Pointer[place] = violatedSides.Pointer[--Violated];
        tallies.Pointer[moved].TrueVariables = place;
        tallies.Pointer[side].TrueVariables = 0;
        foreach (Literal literal in LiteralsOf(side))
        {
            scores.Pointer[literal.Variable].Makes--;
        }
    }

    private struct Tally
    {
        public int TrueCount;

        /// <summary>The XOR of the true literals' variables; with none true, the side's place in the violated list.</summary>
        public int TrueVariables;
    }

    private struct Score
    {
        public int Breaks;
        public int Makes;
    }
}
