using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Thermal;

/// <summary>Any constraints under weights. It mends a hard one at any price, and breaks none but to mend another.</summary>
internal sealed class ClauseLandscape(ClauseScores scores) : ILandscape<bool>
{
    private readonly int variables = scores.Instance.VariableCount;
    private long looks;

    public long Spent => scores.Spent + (4 * looks);

    public double TypicalChange { get; } =
        Math.Sqrt(
            Enumerable
                .Range(0, scores.Instance.VariableCount)
                .Average(variable => Math.Pow(scores.SoftGain(variable), 2))
        );

    public static ClauseLandscape AtRandom(Instance instance, Occurrences occurrences, ref Rng rng)
    {
        var values = new bool[instance.VariableCount];
        rng.Fill(values);
        return new ClauseLandscape(new ClauseScores(instance, occurrences, values));
    }

    public long? CostOf(int copy) => scores.ViolatedHard.Count == 0 ? scores.Cost : null;

    public ReadOnlySpan<bool> ValuesOf(int copy) => scores.Values;

    public void Load(int copy, ReadOnlySpan<bool> values)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (scores.Values[variable] != values[variable])
            {
                scores.Flip(variable);
            }
        }
    }

    public int Pass(Heat heat)
    {
        int flips = 0;
        for (int variable = 0; variable < variables; variable++)
        {
            if (
                scores.HardGain(variable) > 0
                || (scores.HardGain(variable) == 0 && heat.Allows(-scores.SoftGain(variable)))
            )
            {
                scores.Flip(variable);
                flips++;
            }
        }

        looks += variables;
        return flips;
    }
}
