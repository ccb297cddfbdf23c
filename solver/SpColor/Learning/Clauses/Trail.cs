using System.Diagnostics;
using System.Runtime.CompilerServices;
using SpColor.Basics;

namespace SpColor.Learning.Clauses;

/// <summary>
/// The current partial assignment, in the order in which it was made, with each literal's level and reason.
/// </summary>
/// <remarks>
/// A <em>reason</em> is a clause's reference, or <see cref="NoReason"/>, or a binary clause as
/// <see cref="BinaryReason"/> gives it.
/// </remarks>
internal sealed unsafe class Trail
{
    public const int NoReason = -1;

    /// <summary>For each literal: 1 if true, -1 if false, and otherwise 0.</summary>
    public readonly sbyte* Values;

    public readonly Origin* Origins;
    public readonly int* Literals;

    // These own the memory behind the pointers.
    private readonly PinnedBuffer<sbyte> values;
    private readonly PinnedBuffer<Origin> origins;
    private readonly PinnedBuffer<int> literals;
    private readonly int[] levelStarts;

    public Trail(int variables)
    {
        values = new(2L * variables);
        origins = new(variables);
        literals = new(variables);
        levelStarts = new int[variables + 2];
        Values = values.Pointer;
        Origins = origins.Pointer;
        Literals = literals.Pointer;
    }

    public int Size { get; private set; }

    /// <summary>How many of the literals have had their consequences drawn.</summary>
    public int Propagated { get; set; }

    /// <summary>The number of decisions.</summary>
    public int Level { get; private set; }

    /// <summary>
    /// The reason that is the binary clause with this other literal. Given such a reason, it returns that literal.
    /// </summary>
    public static int BinaryReason(int other) => -2 - other;

    public bool IsAssigned(int variable) => Values[2 * variable] != 0;

    public bool IsTrue(int literal) => Values[literal] > 0;

    public int LevelOf(int literal) => Origins[literal >> 1].Level;

    /// <summary>Where the level, from 1, starts. Its decision is there.</summary>
    public int StartOf(int level) => level > Level ? Size : levelStarts[level];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        Debug.Assert(values[literal] == 0 && Size < literals.Length);
        Values[literal] = 1;
        Values[literal ^ 1] = -1;
        Origins[literal >> 1] = new Origin(Level, reason, Size);
        Literals[Size++] = literal;
    }

    public void Decide(int literal)
    {
        Debug.Assert(Propagated == Size);
        Level++;
        levelStarts[Level] = Size;
        Assign(literal, NoReason);
    }

    /// <summary>Undoes all levels above this one, and returns their literals.</summary>
    public ReadOnlySpan<int> Backtrack(int level)
    {
        if (level >= Level)
        {
            return [];
        }

        int start = levelStarts[level + 1];
        var undone = new ReadOnlySpan<int>(Literals + start, Size - start);
        foreach (int literal in undone)
        {
            // Both literals of the variable at once.
            ((short*)Values)[literal >> 1] = 0;
        }

        Size = start;
        Propagated = start;
        Level = level;
        return undone;
    }

    /// <summary>How a variable got its value, and where on the trail it is.</summary>
    internal readonly record struct Origin(int Level, int Reason, int Place);
}
