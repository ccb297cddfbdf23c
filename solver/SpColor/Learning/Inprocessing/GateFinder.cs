using SpColor.Learning.Clauses;

namespace SpColor.Learning.Inprocessing;

/// <summary>
/// Finds clauses that define a variable as a function of others. Only resolvents between a defining and another clause
/// are then needed to eliminate it.
/// </summary>
internal sealed class GateFinder(Formula formula)
{
    /// <summary>The search for an if-then-else is quadratic.</summary>
    private const int MostClausesForChoice = 40;

    // For each literal, 1 plus the reference of the binary clause that has it; otherwise 0.
    private readonly int[] binaryReferences = new int[2 * formula.Variables];

    /// <summary>
    /// Moves the defining clauses to the front of both lists, and returns how many there are in each.
    /// </summary>
    /// <param name="literal">The variable's positive literal.</param>
    /// <param name="positive">The clauses that have it.</param>
    /// <param name="negative">The clauses that have its negation.</param>
    public (int Positive, int Negative) Find(int literal, Span<int> positive, Span<int> negative)
    {
        if (FindAnd(literal, positive, negative) is > 0 and int inputs)
        {
            return (1, inputs);
        }

        if (FindAnd(literal ^ 1, negative, positive) is > 0 and int negatedInputs)
        {
            return (negatedInputs, 1);
        }

        return positive.Length + negative.Length <= MostClausesForChoice && FindChoice(literal, positive, negative)
            ? (2, 2)
            : (0, 0);
    }

    private static void MoveTo(Span<int> references, int place, int reference)
    {
        int from = references.IndexOf(reference);
        (references[place], references[from]) = (references[from], references[place]);
    }

    /// <summary>
    /// x = a ∧ b ∧ … is the clause (x, ¬a, ¬b, …) with the binary clauses (¬x, a), (¬x, b), …. Returns the number of
    /// inputs, or 0.
    /// </summary>
    private int FindAnd(int output, Span<int> withOutput, Span<int> withNegation)
    {
        MarkBinaries(output ^ 1, withNegation, marks: true);
        int found = -1;
        foreach (int reference in withOutput)
        {
            if (found < 0 && HasAllInputs(formula.Arena[reference], output))
            {
                found = reference;
            }
        }

        int inputs = 0;
        if (found >= 0)
        {
            MoveTo(withOutput, 0, found);
            foreach (int literal in formula.Arena[found].Span)
            {
                if (literal != output)
                {
                    MoveTo(withNegation, inputs++, binaryReferences[literal ^ 1] - 1);
                }
            }
        }

        MarkBinaries(output ^ 1, withNegation, marks: false);
        return inputs;
    }

    private void MarkBinaries(int literal, ReadOnlySpan<int> references, bool marks)
    {
        foreach (int reference in references)
        {
            if (formula.Arena[reference].Span is [int first, int second])
            {
                binaryReferences[first ^ second ^ literal] = marks ? reference + 1 : 0;
            }
        }
    }

    private bool HasAllInputs(Clause clause, int output)
    {
        foreach (int literal in clause.Span)
        {
            if (literal != output && binaryReferences[literal ^ 1] == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// If-then-else, of which exclusive-or is a case: (x, c, a) and (x, ¬c, b), with (¬x, c, ¬a) and (¬x, ¬c, ¬b).
    /// </summary>
    private bool FindChoice(int output, Span<int> positive, Span<int> negative)
    {
        foreach (int first in positive)
        {
            if (OthersIn(first, output) is not (int left, int right))
            {
                continue;
            }

            if (
                CompleteChoice(output, first, left, right, positive, negative)
                || CompleteChoice(output, first, right, left, positive, negative)
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool CompleteChoice(
        int output,
        int first,
        int condition,
        int branch,
        Span<int> positive,
        Span<int> negative
    )
    {
        int firstMirror = FindTernary(negative, output ^ 1, condition, branch ^ 1);
        for (int at = 0; firstMirror >= 0 && at < positive.Length; at++)
        {
            int second = positive[at];
            if (
                OthersIn(second, output) is not (int left, int right)
                || (left != (condition ^ 1) && right != (condition ^ 1))
            )
            {
                continue;
            }

            int otherBranch = left ^ right ^ condition ^ 1;
            if (FindTernary(negative, output ^ 1, condition ^ 1, otherBranch ^ 1) is >= 0 and int secondMirror)
            {
                MoveTo(positive, 0, first);
                MoveTo(positive, 1, second);
                MoveTo(negative, 0, firstMirror);
                MoveTo(negative, 1, secondMirror);
                return true;
            }
        }

        return false;
    }

    private int FindTernary(ReadOnlySpan<int> references, int shared, int first, int second)
    {
        foreach (int reference in references)
        {
            if (
                OthersIn(reference, shared) is (int left, int right)
                && ((left, right) == (first, second) || (left, right) == (second, first))
            )
            {
                return reference;
            }
        }

        return -1;
    }

    /// <summary>The other two literals of a clause of three, or null.</summary>
    private (int, int)? OthersIn(int reference, int literal) =>
        formula.Arena[reference].Span switch
        {
            [int a, int b, int c] when a == literal => (b, c),
            [int a, int b, int c] => (a, b ^ c ^ literal),
            _ => null,
        };
}
