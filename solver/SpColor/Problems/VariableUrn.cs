using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>Draws the distinct variables of one random constraint after another.</summary>
/// <param name="variables">How many there are.</param>
/// <param name="isRegular">Whether to draw in rounds, each of which uses every variable once.</param>
internal sealed class VariableUrn(int variables, bool isRegular)
{
    private readonly bool[] isTaken = new bool[variables];

    // The variables that this round has yet to use come first.
    private readonly int[]? round = isRegular ? [.. Enumerable.Range(0, variables)] : null;
    private int left = variables;

    /// <summary>A variable that the current constraint does not have yet.</summary>
    public int Take(ref Rng rng)
    {
        int place;
        int variable;
        do
        {
            place = rng.Below(left);
            variable = round?[place] ?? place;
        } while (isTaken[variable]);

        isTaken[variable] = true;
        if (round is not null)
        {
            left--;
            (round[place], round[left]) = (round[left], round[place]);
            left = left == 0 ? round.Length : left;
        }

        return variable;
    }

    /// <summary>Ends the current constraint.</summary>
    public void Release(ReadOnlySpan<Literal> members)
    {
        foreach (Literal member in members)
        {
            isTaken[member.Variable] = false;
        }
    }
}
