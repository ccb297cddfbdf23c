using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Problems;

internal enum EnsembleKind
{
    Bicolor,
    Nae,
    Sat,
}

/// <summary>
/// Random constraints, each on <paramref name="K"/> distinct variables. A seed must give the same instance in
/// every release, so the order of the draws is frozen.
/// </summary>
internal sealed record RandomEnsemble(EnsembleKind Kind = EnsembleKind.Bicolor, int K = 3, bool Planted = false)
{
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
    public bool IsUniformPoisson => !Planted && !Regular && LargestK == K;

    /// <summary>The sizes as the option <c>-k</c> spells them.</summary>
    public string SizeText => LargestK == K ? $"{K}" : $"{K}:{LargestK}";

    /// <summary>The names of the switches that are on, which are also those of their options.</summary>
    public IEnumerable<string> Traits
    {
        get
        {
            (string Name, bool IsOn)[] switches = [("planted", Planted), ("regular", Regular), ("sorted", Sorted)];
            return switches.Where(trait => trait.IsOn).Select(trait => trait.Name);
        }
    }

    public static decimal ConstraintCount(int variables, decimal alpha) =>
        Math.Round(alpha * variables, MidpointRounding.AwayFromZero);

    public Instance Generate(int variables, decimal alpha, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variables, LargestK);
        ArgumentOutOfRangeException.ThrowIfLessThan(LargestK, K);
        ArgumentOutOfRangeException.ThrowIfLessThan(K, 2);
        ArgumentOutOfRangeException.ThrowIfEqual(Regular && Planted, true, nameof(Regular));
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
                MemoryMarshal.Cast<Literal, int>(members).Sort();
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
