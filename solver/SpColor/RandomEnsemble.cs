using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor;

/// <summary>What the constraints of a <see cref="RandomEnsemble"/> are.</summary>
public enum EnsembleKind
{
    /// <summary>Hyperedges.</summary>
    Bicolor,

    /// <summary>Hyperedges with random signs.</summary>
    Nae,

    /// <summary>Clauses with random signs.</summary>
    Sat,
}

/// <summary>Random instances. A seed gives the same one in every release, so the order of the draws is frozen.</summary>
/// <param name="Kind">What the constraints are.</param>
/// <param name="K">The distinct variables of each.</param>
/// <param name="Planted">Whether to keep only constraints that a hidden balanced assignment satisfies.</param>
public sealed record RandomEnsemble(EnsembleKind Kind = EnsembleKind.Bicolor, int K = 3, bool Planted = false)
{
    /// <summary>The most variables that an instance may have.</summary>
    public static int MaxVariables => Instance.MaxVariables;

    /// <summary>The most literals that an instance may have.</summary>
    public static int MaxLiterals => Instance.MaxLiterals;

    /// <summary>If above <see cref="K"/>, each constraint's size is drawn evenly from that range.</summary>
    public int LargestK { get; init; } = K;

    /// <summary>Whether all degrees are equal, to within one. Not for planted instances.</summary>
    public bool Regular { get; init; }

    /// <summary>Whether the constraints are listed in lexicographic order, as many programs write them.</summary>
    public bool Sorted { get; init; }

    /// <summary>The number of colors, if one was named. It changes only what is planted, and only above two.</summary>
    public int? Colors { get; init; }

    /// <summary>
    /// Whether it is the plain ensemble that the theory describes: one size, independent constraints, nothing hidden.
    /// </summary>
    internal bool IsUniformPoisson => !Planted && !Regular && LargestK == K;

    /// <summary>The sizes as the option <c>-k</c> spells them.</summary>
    internal string SizeText => LargestK == K ? $"{K}" : $"{K}:{LargestK}";

    /// <summary>The names of the switches that are on, which are also those of their options.</summary>
    internal IEnumerable<string> Traits
    {
        get
        {
            (string Name, bool IsOn)[] switches = [("planted", Planted), ("regular", Regular), ("sorted", Sorted)];
            return switches.Where(trait => trait.IsOn).Select(trait => trait.Name);
        }
    }

    /// <summary>How many constraints an instance of this size and density has.</summary>
    public static decimal ConstraintCount(int variables, decimal alpha) =>
        Math.Round(alpha * variables, MidpointRounding.AwayFromZero);

    /// <summary>Draws an instance with <paramref name="alpha"/> constraints for each variable.</summary>
    public Instance Generate(int variables, decimal alpha, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variables, LargestK);
        ArgumentOutOfRangeException.ThrowIfLessThan(LargestK, K);
        ArgumentOutOfRangeException.ThrowIfLessThan(K, 2);
        ArgumentOutOfRangeException.ThrowIfEqual(Regular && Planted, true, nameof(Regular));
        ArgumentOutOfRangeException.ThrowIfLessThan(Colors ?? 2, 2, nameof(Colors));
        ArgumentOutOfRangeException.ThrowIfNegative(alpha);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            ConstraintCount(variables, alpha) * LargestK,
            Instance.MaxLiterals,
            nameof(alpha)
        );
        var rng = new Rng(seed);
        int[]? hidden = Planted ? BalancedColoring(variables, Colors ?? 2, ref rng) : null;
        var urn = new VariableUrn(variables, Regular);
        var builder = new InstanceBuilder(variables);
        var buffer = new Literal[LargestK];
        int count = (int)ConstraintCount(variables, alpha);
        while (builder.ConstraintCount < count)
        {
            int size = LargestK == K ? K : K + rng.Below(LargestK - K + 1);
            Span<Literal> members = buffer.AsSpan(0, size);
            do
            {
                Draw(members, urn, ref rng);
            } while (hidden is not null && !Satisfies(hidden, members));

            if (Sorted)
            {
                Sorting.Ascending(MemoryMarshal.Cast<Literal, int>(members));
            }

            builder.Add(Kind == EnsembleKind.Sat ? ConstraintKind.Clause : ConstraintKind.NotAllEqual, members);
        }

        return Sorted ? InLexicographicOrder(builder.Build()) : builder.Build();
    }

    private static Instance InLexicographicOrder(Instance instance)
    {
        ReadOnlySpan<int> CodesOf(int constraint) => MemoryMarshal.Cast<Literal, int>(instance[constraint]);

        int[] order = [.. Enumerable.Range(0, instance.ConstraintCount)];
        Array.Sort(order, (first, second) => CodesOf(first).SequenceCompareTo(CodesOf(second)));
        var builder = new InstanceBuilder(instance.VariableCount);
        foreach (int constraint in order)
        {
            builder.Add(instance.KindOf(constraint), instance[constraint]);
        }

        return builder.Build();
    }

    // Balanced, so that several colors exist and rejection sampling ends.
    private static int[] BalancedColoring(int variables, int colorCount, ref Rng rng)
    {
        var colors = new int[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            int other = rng.Below(variable + 1);
            colors[variable] = colors[other];
            colors[other] = variable % colorCount;
        }

        return colors;
    }

    private void Draw(Span<Literal> members, VariableUrn urn, ref Rng rng)
    {
        foreach (ref Literal member in members)
        {
            int variable = urn.Take(ref rng);
            bool isNegated = Kind != EnsembleKind.Bicolor && rng.NextBool();
            member = Literal.Positive(variable) ^ isNegated;
        }

        urn.Release(members);
    }

    /// <summary>Where there are signs, color 0 is true and color 1 is false.</summary>
    private bool Satisfies(int[] colors, ReadOnlySpan<Literal> members)
    {
        int ColorOf(Literal member) => colors[member.Variable] ^ (member.IsNegative ? 1 : 0);

        int forbidden = Kind == EnsembleKind.Sat ? 1 : ColorOf(members[0]);
        foreach (Literal member in members)
        {
            if (ColorOf(member) != forbidden)
            {
                return true;
            }
        }

        return false;
    }
}
