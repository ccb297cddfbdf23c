using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// An assignment that knows its violated constraints, what each flip would break and make, and the best
/// assignment since it was loaded. Nothing is allocated after <see cref="Attach"/>.
/// </summary>
internal sealed unsafe class WalkState
{
    /// <summary>About as many sides as fit a second-level cache with their literals.</summary>
    private const int CachedSides = 30_000;

    // For each side, the number of true literals in the low half and the sum of their variables in the high
    // half, which names the variable when there is one. With none, the high half is its place in the violated list.
    private readonly PinnedBuffer<long> tallies = new();
    private readonly PinnedBuffer<Score> scores = new();
    private readonly PinnedBuffer<bool> values = new();
    private readonly PinnedBuffer<int> violatedSides = new();
    private readonly BestTracker<bool> best = new();
    private bool outgrowsCache;

    public Instance Instance { get; private set; } = new InstanceBuilder(0).Build();

    public Occurrences Occurrences { get; private set; } = new();

    public int Violated { get; private set; }

    public long Flips { get; private set; }

    /// <summary>The occurrences that all flips have visited.</summary>
    public long Visits { get; private set; }

    public ReadOnlySpan<bool> Values => values.Span;

    public int BestViolated => best.Violated;

    public ReadOnlySpan<bool> BestValues => best.Values;

    /// <summary>
    /// No constraint may repeat a variable or be impossible to satisfy. Call <see cref="Load"/> next.
    /// </summary>
    public void Attach(Instance instance, Occurrences occurrences)
    {
        Instance = instance;
        Flips = 0;
        Occurrences = occurrences;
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
        const int BatchSize = 256;
        int* supporters = stackalloc int[2 * BatchSize];
        for (int first = 0; first < Instance.ConstraintCount; first += BatchSize)
        {
            // Counted apart from the loading, the cache misses of a batch overlap.
            int count = LoadConstraints(first, Math.Min(first + BatchSize, Instance.ConstraintCount), supporters);
            foreach (int variable in new ReadOnlySpan<int>(supporters, count))
            {
                scores[variable].Breaks++;
            }
        }

        best.Reset(assignment, Violated);
    }

    /// <summary>The literals of the <paramref name="index"/>-th violated constraint, in no particular order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> ViolatedConstraint(int index) => LiteralsOf(violatedSides[index]);

    /// <summary>How many satisfied constraints a flip would violate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Breaks(int variable) => scores[variable].Breaks;

    /// <summary>How many violated constraints a flip would satisfy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Makes(int variable) => scores[variable].Makes;

    public void Flip(int variable)
    {
        Flips++;
        values[variable] ^= true;
        Literal nowTrue = Literal.Of(variable, values[variable]);
        ReadOnlySpan<int> edges = Occurrences.NotAllEqualSides(variable);
        ReadOnlySpan<int> gaining = Occurrences.ClauseSides(nowTrue);
        ReadOnlySpan<int> losing = Occurrences.ClauseSides(~nowTrue);
        Visits += edges.Length + gaining.Length + losing.Length;
        if (outgrowsCache)
        {
            Prefetch(edges);
            Prefetch(gaining);
            Prefetch(losing);
        }

        Gain(edges, nowTrue.Code & 1, variable);
        Lose(edges, (~nowTrue).Code & 1, variable);
        Gain(gaining, 0, variable);
        Lose(losing, 0, variable);
        best.Observe(variable, Violated, values.Pointer);
        CheckCounts();
    }

    private static long TallyOf(int trueCount, int trueVariables) => ((long)trueVariables << 32) + trueCount;

    private static int TrueCount(long tally) => (int)tally;

    private static int TrueVariables(long tally) => (int)(tally >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gain(ReadOnlySpan<int> sides, int mirror, int variable)
    {
        long change = TallyOf(1, variable);
        for (int end = 0; end < sides.Length; )
        {
            for (
                ulong critical = Add(sides, ref end, mirror, change, atMost: 2);
                critical != 0;
                critical &= critical - 1
            )
            {
                int side = sides[end - 1 - BitOperations.TrailingZeroCount(critical)] ^ mirror;
                long before = tallies[side] - change;
                if (TrueCount(before) == 1)
                {
                    scores[TrueVariables(before)].Breaks--;
                }
                else
                {
                    Satisfy(side, place: TrueVariables(before));
                    tallies[side] = change;
                    scores[variable].Breaks++;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lose(ReadOnlySpan<int> sides, int mirror, int variable)
    {
        for (int end = 0; end < sides.Length; )
        {
            for (
                ulong critical = Add(sides, ref end, mirror, -TallyOf(1, variable), atMost: 1);
                critical != 0;
                critical &= critical - 1
            )
            {
                int side = sides[end - 1 - BitOperations.TrailingZeroCount(critical)] ^ mirror;
                long after = tallies[side];
                if (TrueCount(after) == 1)
                {
                    scores[TrueVariables(after)].Breaks++;
                }
                else
                {
                    Violate(side);
                    scores[variable].Breaks--;
                }
            }
        }
    }

    /// <summary>
    /// Changes the tallies of up to 64 sides from <paramref name="next"/> on, and moves that past them. Returns a bit,
    /// the lowest for the last, for each side that is left with at most <paramref name="atMost"/> true literals.
    /// Collecting bits avoids a branch that the CPU could not predict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Add(ReadOnlySpan<int> sides, ref int next, int mirror, long change, int atMost)
    {
        long* tally = tallies.Pointer;
        ReadOnlySpan<int> batch = sides.Slice(next, Math.Min(64, sides.Length - next));
        ulong critical = 0;
        foreach (int side in batch)
        {
            Debug.Assert((uint)(side ^ mirror) < tallies.Length);
            long after = tally[(uint)(side ^ mirror)] + change;
            tally[(uint)(side ^ mirror)] = after;

            // The sign bit of the difference says whether the count is at most atMost.
            uint isFew = (uint)(TrueCount(after) - atMost - 1) >> 31;
            critical = (2 * critical) + isFew;
        }

        next += batch.Length;
        return critical;
    }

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
    private ReadOnlySpan<Literal> LiteralsOf(int side) => Instance[Occurrences.ConstraintOf(side)];

    /// <summary>Lists the variables that alone satisfy a side, and returns how many entries that makes.</summary>
    private int LoadConstraints(int first, int end, int* supporters)
    {
        byte* value = (byte*)values.Pointer;
        int count = 0;
        for (int constraint = first; constraint < end; constraint++)
        {
            ReadOnlySpan<Literal> literals = Instance[constraint];
            int trueCount = 0,
                trueVariables = 0,
                allVariables = 0;
            foreach (Literal literal in literals)
            {
                int isTrue = (value[literal.Variable] ^ literal.Code) & 1;
                trueCount += isTrue;
                trueVariables += literal.Variable & -isTrue;
                allVariables += literal.Variable;
            }

            int side = Occurrences.FirstSideOf(constraint);
            count += LoadSide(side, trueCount, trueVariables, supporters + count);
            if (Instance.IsNotAllEqual(constraint))
            {
                count += LoadSide(
                    side + 1,
                    literals.Length - trueCount,
                    allVariables - trueVariables,
                    supporters + count
                );
            }
        }

        return count;
    }

    /// <summary>
    /// Returns 1 if the side has one true literal, whose variable it has then written to <paramref name="supporter"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LoadSide(int side, int trueCount, int trueVariables, int* supporter)
    {
        tallies[side] = TallyOf(trueCount, trueVariables);
        if (trueCount == 0)
        {
            Violate(side);
        }

        *supporter = trueVariables;
        return Unsafe.BitCast<bool, byte>(trueCount == 1);
    }

    private void Violate(int side)
    {
        tallies[side] = TallyOf(0, Violated);
        violatedSides[Violated++] = side;
        foreach (Literal literal in LiteralsOf(side))
        {
            scores[literal.Variable].Makes++;
        }
    }

    private void Satisfy(int side, int place)
    {
        // The moved side's place is adjusted, not set, since the flip may have added to its tally already.
        Violated--;
        int moved = violatedSides[Violated];
        violatedSides[place] = moved;
        tallies[moved] += TallyOf(0, place - Violated);
        foreach (Literal literal in LiteralsOf(side))
        {
            scores[literal.Variable].Makes--;
        }
    }

    [Conditional("DEBUG")]
    private void CheckCounts()
    {
        if (Violated > 0 && !Audit.IsDueAt(Flips))
        {
            return;
        }

        Recount recount = new(Instance, Values);
        Debug.Assert(Violated == recount.Violated && BestViolated == Instance.CountViolated(BestValues.ToArray()));
        for (int variable = 0; variable < Instance.VariableCount; variable++)
        {
            Debug.Assert(Breaks(variable) == recount.Breaks[variable] && Makes(variable) == recount.Makes[variable]);
        }
    }

    private struct Score
    {
        public int Breaks;
        public int Makes;
    }
}
