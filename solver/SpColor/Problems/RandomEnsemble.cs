using SpColor.Basics;

namespace SpColor.Problems;

internal enum EnsembleKind
{
    Bicolor,
    Nae,
    Sat,
}

/// <summary>
/// Independent constraints, each on <paramref name="K"/> distinct uniform variables. A seed must give
/// the same instance in every release, so the order of the draws is frozen.
/// </summary>
internal sealed record RandomEnsemble(EnsembleKind Kind = EnsembleKind.Bicolor, int K = 3, bool Planted = false)
{
    public static decimal ConstraintCount(int variables, decimal alpha) => Math.Round(alpha * variables, MidpointRounding.AwayFromZero);

    public Instance Generate(int variables, decimal alpha, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variables, K);
        ArgumentOutOfRangeException.ThrowIfLessThan(K, 2);
        var rng = new Rng(seed);
        bool[]? hidden = Planted ? BalancedColoring(variables, ref rng) : null;
        var builder = new InstanceBuilder(variables);
        var members = new Literal[K];
        var taken = new bool[variables];
        int count = (int)ConstraintCount(variables, alpha);
        while (builder.ConstraintCount < count)
        {
            Draw(members, taken, ref rng);
            if (hidden is null || Satisfies(hidden, members))
            {
                builder.Add(Kind == EnsembleKind.Sat ? ConstraintKind.Clause : ConstraintKind.NotAllEqual, members);
            }
        }

        return builder.Build();
    }

    // Balanced, so that both colors exist and rejection sampling ends.
    private static bool[] BalancedColoring(int variables, ref Rng rng)
    {
        var colors = new bool[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            int other = rng.Below(variable + 1);
            colors[variable] = colors[other];
            colors[other] = variable % 2 == 0;
        }

        return colors;
    }

    private void Draw(Span<Literal> members, bool[] taken, ref Rng rng)
    {
        foreach (ref Literal member in members)
        {
            int variable;
            do
            {
                variable = rng.Below(taken.Length);
            }
            while (taken[variable]);
            taken[variable] = true;
            member = Literal.Positive(variable) ^ (Kind != EnsembleKind.Bicolor && rng.NextBool());
        }

        foreach (Literal member in members)
        {
            taken[member.Variable] = false;
        }
    }

    private bool Satisfies(bool[] values, Literal[] members)
    {
        int trueCount = members.Count(member => member.IsTrueIn(values));
        return trueCount > 0 && (Kind == EnsembleKind.Sat || trueCount < K);
    }
}
