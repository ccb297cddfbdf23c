using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>
/// Where each variable occurs, in terms of <em>sides</em>. A side is one clause of the CNF encoding:
/// a clause has one, an NAE constraint two, and the mirror of side s is s ^ 1. An NAE occurrence is
/// stored once for both signs, which halves the memory that the encoding would take.
/// </summary>
internal sealed unsafe class Occurrences
{
    // Each variable has three lists in a row: NAE constraints, positive clauses, negative clauses.
    // An instance without clauses stores only the first.
    private readonly PinnedBuffer<int> starts = new();
    private readonly PinnedBuffer<int> sides = new();
    private int listsPerVariable;
    private int sideShift;

    public int SideCount { get; private set; }

    public static Occurrences Of(Instance instance, CancellationToken cancellation)
    {
        var occurrences = new Occurrences();
        occurrences.Index(instance, cancellation);
        return occurrences;
    }

    public static int SidesOf(Instance instance) => instance.ConstraintCount * (instance.EdgeCount > 0 ? 2 : 1);

    public void Index(Instance instance, CancellationToken cancellation)
    {
        listsPerVariable = instance.ClauseCount > 0 ? 3 : 1;
        sideShift = instance.EdgeCount > 0 ? 1 : 0;
        SideCount = SidesOf(instance);
        starts.Resize(((long)instance.VariableCount * listsPerVariable) + 1);
        starts.Clear();
        sides.Resize(instance.LiteralCount);
        Span<int> cursors = starts.Span;
        Span<int> entries = sides.Span;

        // Both passes jump about, so they prefetch for the literals that come later.
        const int Near = 24;
        const int Far = 2 * Near;
        ReadOnlySpan<Literal> all = instance.AllLiterals;
        int at = 0;
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            bool notAllEqual = instance.IsNotAllEqual(constraint);
            foreach (Literal literal in instance[constraint])
            {
                Cache.Prefetch(starts.Pointer + ListOf(all[Math.Min(at++ + Far, all.Length - 1)], notAllEqual));
                cursors[ListOf(literal, notAllEqual)]++;
            }
        }

        for (int list = 1; list < cursors.Length; list++)
        {
            cursors[list] += cursors[list - 1];
        }

        // Filling backwards leaves each cursor at the start of its list.
        for (int constraint = instance.ConstraintCount - 1; constraint >= 0; constraint--)
        {
            cancellation.Poll(constraint);
            bool notAllEqual = instance.IsNotAllEqual(constraint);
            foreach (Literal literal in instance[constraint])
            {
                at--;
                Cache.Prefetch(starts.Pointer + ListOf(all[Math.Max(0, at - Far)], notAllEqual));
                Cache.Prefetch(sides.Pointer + cursors[ListOf(all[Math.Max(0, at - Near)], notAllEqual)] - 1);
                entries[--cursors[ListOf(literal, notAllEqual)]] =
                    FirstSideOf(constraint) | (notAllEqual ? literal.Code & 1 : 0);
            }
        }
    }

    public int FirstSideOf(int constraint) => constraint << sideShift;

    public int ConstraintOf(int side) => side >> sideShift;

    /// <summary>Whether the side's literals are the negations of its constraint's.</summary>
    public bool IsMirror(int side) => (side & sideShift) != 0;

    /// <summary>Every side that holds the literal, for <c>foreach</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SideEnumerator SidesWith(Literal literal) =>
        new(NotAllEqualSides(literal.Variable), literal.Code & 1, ClauseSides(literal));

    /// <summary>The NAE sides that hold the variable unnegated. Their mirrors hold its negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NotAllEqualSides(int variable) => List(variable * listsPerVariable);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ClauseSides(Literal literal) =>
        listsPerVariable == 1 ? default : List(ListOf(literal, false));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int variable) => starts[(variable + 1) * listsPerVariable] - starts[variable * listsPerVariable];

    /// <summary>
    /// The <paramref name="index"/>-th constraint that has the variable, counting from 0 to its degree.
    /// </summary>
    public int ConstraintAt(int variable, int index) =>
        ConstraintOf(sides[starts[variable * listsPerVariable] + index]);

    public int[] VariablesByFallingDegree()
    {
        int[] variables = [.. Enumerable.Range(0, (int)(starts.Length - 1) / listsPerVariable)];
        Array.Sort(Array.ConvertAll(variables, variable => -Degree(variable)), variables);
        return variables;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListOf(Literal literal, bool notAllEqual) =>
        (literal.Variable * listsPerVariable) + (notAllEqual ? 0 : 1 + (literal.Code & 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> List(int list)
    {
        int* bounds = starts.At(list, 2);
        return new ReadOnlySpan<int>(sides.At(bounds[0], bounds[1] - bounds[0]), bounds[1] - bounds[0]);
    }

    internal ref struct SideEnumerator(ReadOnlySpan<int> notAllEqualSides, int mirror, ReadOnlySpan<int> clauseSides)
    {
        private readonly ReadOnlySpan<int> first = notAllEqualSides;
        private readonly ReadOnlySpan<int> second = clauseSides;
        private int index = -1;

        public readonly int Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => index < first.Length ? first[index] ^ mirror : second[index - first.Length];
        }

        public readonly SideEnumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++index < first.Length + second.Length;
    }
}
