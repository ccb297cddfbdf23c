using System.Runtime.CompilerServices;
using SpColor.Problems;

namespace SpColor.Lookahead;

/// <summary>
/// Unit propagation with undo, which also scores how much an assignment tightens the formula.
/// </summary>
/// <remarks>
/// Each literal has one float of <em>pressure</em>: 0 if true, <see cref="Falsified"/> if false, and its weight if
/// free. For a short side that loses a literal, the product of the other two then tells all: it is 0 if the side
/// is satisfied, huge if it is unit or violated, and otherwise the weight of the new two-literal side.
/// </remarks>
internal sealed unsafe class LookaheadTrail
{
    private const float HeaviestWeight = 100;
    private const float Falsified = 1e12f;
    private const float AboveAnyFreePair = 1e6f;

    /// <summary>Each free literal beyond two makes a shortened long side count this much less.</summary>
    private const float LongSideDiscount = 0.2f;

    /// <summary>Added to a long side's count of free literals for each true one.</summary>
    private const long Satisfied = 1L << 32;

    private static readonly float[] LongSideWeights =
    [
        .. Enumerable.Range(0, 16).Select(free => MathF.Pow(LongSideDiscount, free - 2)),
    ];

    private readonly LookaheadFormula formula;
    private readonly float[] pressures;
    private readonly float[] weights;
    private readonly long[] longSideCounts;
    private readonly Literal[] trail;
    private int counted;

    public LookaheadTrail(LookaheadFormula formula)
    {
        this.formula = formula;
        trail = new Literal[formula.Instance.VariableCount];
        weights = new float[formula.False.Code + 2];
        Array.Fill(weights, 1);
        pressures = [.. weights];
        pressures[formula.False.Code] = Falsified;
        longSideCounts =
        [
            .. Enumerable
                .Range(0, formula.HasLongSides ? formula.Occurrences.SideCount : 0)
                .Select(side => (long)formula.LiteralsOf(side).Length),
        ];
    }

    public int Length { get; private set; }

    /// <summary>The weight of the sides that the last <see cref="Assume"/> shortened without satisfying.</summary>
    public float Tightening { get; private set; }

    /// <summary>How many sides have been looked at.</summary>
    public long Visits { get; private set; }

    public bool IsTrue(Literal literal) => pressures[literal.Code] == 0;

    public bool IsFree(int variable) => pressures[2 * variable] is > 0 and < Falsified;

    /// <summary>
    /// Sets how strongly the literal of a free variable is pushed to be false, relative to a mean of 1.
    /// It is drawn halfway to that mean: weights feed on each other, and left alone they make trees ten times larger.
    /// </summary>
    public void SetWeight(Literal literal, float weight) =>
        pressures[literal.Code] = weights[literal.Code] = Math.Min((1 + weight) / 2, HeaviestWeight);

    /// <summary>The weight of the open sides that hold the literal; 0 if there are none.</summary>
    public float OpenWeight(Literal literal)
    {
        // A side with two free literals left is about to propagate, which is worth several with three.
        const float BinaryBonus = 10;
        float triples = 0,
            binaries = 0;
        ReadOnlySpan<LookaheadFormula.Pair> pairs = formula.PairsWith(literal);
        foreach (LookaheadFormula.Pair pair in pairs)
        {
            float product = pressures[pair.First.Code] * pressures[pair.Second.Code];

            // Each product goes into both sums, to spare a branch that cannot be predicted. One with a false literal
            // is masked out of the triples, and one without is too small to show among the binaries.
            triples += product * (product < AboveAnyFreePair ? 1 : 0);
            binaries += product;
        }

        ReadOnlySpan<int> longSides = formula.LongSidesWith(literal);
        foreach (int side in longSides)
        {
            long free = longSideCounts[side];
            triples += free >= Satisfied ? 0 : LongSideWeights[Math.Min(free - 1, LongSideWeights.Length - 1)];
        }

        Visits += pairs.Length + longSides.Length;
        return triples + (binaries * (BinaryBonus / Falsified));
    }

    /// <summary>
    /// Makes a free literal true and propagates. After a conflict, which gives false, the caller must undo.
    /// </summary>
    public bool Assume(Literal assumed)
    {
        fixed (float* pressure = pressures)
        {
            int next = Length;
            float tightening = 0;
            Push(pressure, assumed);
            for (; next < Length; next++)
            {
                ReadOnlySpan<LookaheadFormula.Pair> pairs = formula.PairsWith(~trail[next]);
                Visits += pairs.Length;
                foreach (LookaheadFormula.Pair pair in pairs)
                {
                    float first = pressure[pair.First.Code],
                        second = pressure[pair.Second.Code];
                    if (first * second < AboveAnyFreePair)
                    {
                        tightening += first * second;
                    }
                    else if (first == second)
                    {
                        return false;
                    }
                    else
                    {
                        Push(pressure, first < second ? pair.First : pair.Second);
                    }
                }

                if (formula.HasLongSides && !ShortenLongSides(pressure, trail[next], ref tightening))
                {
                    return false;
                }
            }

            Tightening = tightening;
            return true;
        }
    }

    public void UndoTo(int length)
    {
        for (; counted > length; counted--)
        {
            CountLongSides(trail[counted - 1], -1);
        }

        for (int at = length; at < Length; at++)
        {
            int code = trail[at].Code;
            (pressures[code], pressures[code ^ 1]) = (weights[code], weights[code ^ 1]);
        }

        Length = length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(float* pressure, Literal literal)
    {
        pressure[literal.Code] = 0;
        pressure[literal.Code ^ 1] = Falsified;
        trail[Length++] = literal;
    }

    private void CountLongSides(Literal madeTrue, int change)
    {
        foreach (int side in formula.LongSidesWith(madeTrue))
        {
            longSideCounts[side] += change * Satisfied;
        }

        foreach (int side in formula.LongSidesWith(~madeTrue))
        {
            longSideCounts[side] -= change;
        }
    }

    private bool ShortenLongSides(float* pressure, Literal madeTrue, ref float tightening)
    {
        CountLongSides(madeTrue, 1);
        counted++;
        ReadOnlySpan<int> sides = formula.LongSidesWith(~madeTrue);
        Visits += 3 * sides.Length;
        foreach (int side in sides)
        {
            long free = longSideCounts[side];
            if (free > 1)
            {
                tightening += free < LongSideWeights.Length ? LongSideWeights[free] : 0;
            }
            else if (!SatisfyLastLiteral(pressure, side))
            {
                return false;
            }
        }

        return true;
    }

    // The counts lag behind the trail, so the last literal may be true or false already.
    private bool SatisfyLastLiteral(float* pressure, int side)
    {
        bool isMirror = formula.Occurrences.IsMirror(side);
        foreach (Literal member in formula.LiteralsOf(side))
        {
            Literal literal = member ^ isMirror;
            if (pressure[literal.Code] != Falsified)
            {
                if (pressure[literal.Code] != 0)
                {
                    Push(pressure, literal);
                }

                return true;
            }
        }

        return false;
    }
}
