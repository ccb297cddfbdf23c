using System.Runtime.InteropServices;
using SpColor.Problems;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// The clauses that left with eliminated and substituted variables, from which those get their values.
/// </summary>
internal sealed class Extension
{
    // Each clause is its literals, then the one of the removed variable once more, then its size.
    private readonly List<int> stack = [];

    public void Push(int witness, ReadOnlySpan<int> clause)
    {
        stack.AddRange(clause);
        stack.Add(witness);
        stack.Add(clause.Length);
    }

    /// <summary>Turns a model of the remaining clauses into one of all, from the last removal to the first.</summary>
    public void Complete(Span<bool> values)
    {
        ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(stack);
        while (rest is [.. var earlier, int witness, int size])
        {
            bool isSatisfied = false;
            foreach (int literal in earlier[^size..])
            {
                isSatisfied |= new Literal(literal).IsTrueIn(values);
            }

            if (!isSatisfied)
            {
                values[witness >> 1] = (witness & 1) == 0;
            }

            rest = earlier[..^size];
        }
    }
}
