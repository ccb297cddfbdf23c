using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Lookahead;

/// <summary>
/// An instance laid out for look-ahead. A side of up to three literals is stored with each of its literals
/// as the other two, so propagating it needs no counter and nothing to undo. Longer sides are listed by index.
/// </summary>
internal sealed class LookaheadFormula
{
    public const int LongestShortSide = 3;

    private readonly int[] pairStarts;
    private readonly Pair[] pairs;
    private readonly int[] longStarts;
    private readonly int[] longSides;

    public LookaheadFormula(Instance instance, Occurrences occurrences, CancellationToken cancellation)
    {
        Instance = instance;
        Occurrences = occurrences;
        False = Literal.Positive(instance.VariableCount);
        pairStarts = new int[False.Code + 1];
        longStarts = new int[False.Code + 1];
        var shortList = new ChunkedList<Pair>();
        var longList = new ChunkedList<int>();
        for (int code = 0; code < False.Code; code++)
        {
            foreach (int side in occurrences.SidesWith(new Literal(code)))
            {
                cancellation.Poll(shortList.Count + longList.Count);
                if (LiteralsOf(side).Length > LongestShortSide)
                {
                    longList.Add(side);
                }
                else
                {
                    shortList.Add(OthersIn(side, new Literal(code)));
                }
            }

            (pairStarts[code + 1], longStarts[code + 1]) = (shortList.Count, longList.Count);
        }

        (pairs, longSides) = (shortList.ToArray(), longList.ToArray());
    }

    public Instance Instance { get; }

    public Occurrences Occurrences { get; }

    /// <summary>A literal that is always false. It pads sides of fewer than three literals.</summary>
    public Literal False { get; }

    public bool HasLongSides => longSides.Length > 0;

    public ReadOnlySpan<Pair> PairsWith(Literal literal) =>
        pairs.AsSpan(pairStarts[literal.Code]..pairStarts[literal.Code + 1]);

    public ReadOnlySpan<int> LongSidesWith(Literal literal) =>
        longSides.AsSpan(longStarts[literal.Code]..longStarts[literal.Code + 1]);

    /// <summary>The literals of the side's constraint; a mirror side holds their negations.</summary>
    public ReadOnlySpan<Literal> LiteralsOf(int side) => Instance[Occurrences.ConstraintOf(side)];

    private Pair OthersIn(int side, Literal own)
    {
        var others = new Pair(False, False);
        foreach (Literal literal in LiteralsOf(side))
        {
            if (literal.Variable != own.Variable)
            {
                others = new Pair(literal ^ Occurrences.IsMirror(side), others.First);
            }
        }

        return others;
    }

    internal readonly record struct Pair(Literal First, Literal Second);
}
