namespace SpColor.LocalSearch.Thermal;

/// <summary>Any constraints under weights. It mends a hard one at any price, and breaks none but to mend another.</summary>
internal sealed class ClauseLandscape(ClauseScores scores) : ILandscape<bool>
{
    private readonly int variables = scores.Instance.VariableCount;
    private long looks;

    public long Cost => scores.Cost;

    public bool IsFeasible => scores.ViolatedHard.Count == 0;

    public ReadOnlySpan<bool> Values => scores.Values;

    public long Spent => scores.Spent + (4 * looks);

    public double TypicalChange =>
        Math.Sqrt(Enumerable.Range(0, variables).Average(variable => Math.Pow(scores.SoftGain(variable), 2)));

    public void Set(int variable, bool value)
    {
        if (scores.Values[variable] != value)
        {
            scores.Flip(variable);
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
