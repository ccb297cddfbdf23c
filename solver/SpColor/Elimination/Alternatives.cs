using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpColor.Elimination;

/// <summary>
/// The assignments among which elimination chooses. Each variable belongs to a <em>block</em>, and the block's choice says
/// which of its listed values it takes. A variable with one value is fixed. False is 0 and true is 1.
/// </summary>
internal sealed class Alternatives
{
    /// <summary>A choice is stored in a byte.</summary>
    public const int MostChoices = 256;

    public const int NoBlock = -1;

    private readonly List<(int Block, int Start, int Count)> variables = [];
    private readonly List<int> values = [];
    private readonly List<int> choiceCounts = [];

    /// <summary>For each block.</summary>
    public ReadOnlySpan<int> ChoiceCounts => CollectionsMarshal.AsSpan(choiceCounts);

    /// <summary>The most values that a variable has.</summary>
    public int LongestList { get; private set; }

    /// <summary>Each variable is a block of its own.</summary>
    public static Alternatives Of(int variableCount, Func<int, int[]> valuesOf)
    {
        var all = new Alternatives();
        for (int variable = 0; variable < variableCount; variable++)
        {
            all.AddAlone(valuesOf(variable));
        }

        return all;
    }

    public void Clear()
    {
        variables.Clear();
        values.Clear();
        choiceCounts.Clear();
        LongestList = 0;
    }

    /// <summary>Adds the next variable, with different values.</summary>
    public void AddAlone(params ReadOnlySpan<int> listed)
    {
        AddTo(listed.Length > 1 ? choiceCounts.Count : NoBlock, listed);
        if (listed.Length > 1)
        {
            choiceCounts.Add(listed.Length);
        }
    }

    /// <summary>Adds the next variable to the block of an earlier one, with as many values.</summary>
    public void AddTo(int block, params ReadOnlySpan<int> listed)
    {
        variables.Add((block, values.Count, listed.Length));
        LongestList = Math.Max(LongestList, listed.Length);
        foreach (int value in listed)
        {
            values.Add(value);
        }
    }

    public int BlockOf(int variable) => variables[variable].Block;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ValuesOf(int variable) =>
        CollectionsMarshal.AsSpan(values).Slice(variables[variable].Start, variables[variable].Count);

    /// <summary>Its number is negative if no choice gives the variable that value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Choice ChoiceFor(int variable, int value)
    {
        ReadOnlySpan<int> listed = ValuesOf(variable);
        if (listed.Length > 2 && value < listed.Length && listed[value] == value)
        {
            return new Choice(BlockOf(variable), value);
        }

        int number = -1;
        for (int at = 0; at < listed.Length; at++)
        {
            // A sum, since a branch would be a coin toss.
            number += (at + 1) * Unsafe.BitCast<bool, byte>(listed[at] == value);
        }

        return new Choice(BlockOf(variable), number);
    }

    /// <summary>Gives each variable the value that its block's choice stands for.</summary>
    public void Apply<TValue>(ReadOnlySpan<byte> choices, Span<TValue> assignment)
    {
        for (int variable = 0; variable < assignment.Length; variable++)
        {
            int block = BlockOf(variable);
            assignment[variable] = Numbers.To<TValue>(ValuesOf(variable)[block == NoBlock ? 0 : choices[block]]);
        }
    }
}
