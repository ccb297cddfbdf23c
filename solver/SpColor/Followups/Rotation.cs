using SpColor.Problems;

namespace SpColor.Followups;

/// <summary>
/// Model rotation, after Marques-Silva and Lynce. An assignment that violates just one constraint shows that a core needs
/// that one. If changing one variable leaves just another violated, the core needs that too, without a search.
/// </summary>
/// <param name="core">The constraints of the core.</param>
/// <param name="valuesOf">Gives the values to try for a variable.</param>
internal sealed class Rotation(Instance core, Func<int, IEnumerable<int>> valuesOf)
{
    private readonly Occurrences occurrences = Occurrences.Of(core, CancellationToken.None);
    private readonly HashSet<int> needed = [];

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Returns the constraints that are needed, the violated one among them.</summary>
    public HashSet<int> From(int[] values, int violated)
    {
        // Depth first, by a stack of its own, since an odd cycle may be as long as the instance.
        var path = new Stack<IEnumerator<int>>();
        needed.Add(violated);
        path.Push(Rotations(values, violated).GetEnumerator());
        while (path.TryPeek(out IEnumerator<int>? rotations))
        {
            if (rotations.MoveNext())
            {
                path.Push(Rotations(values, rotations.Current).GetEnumerator());
            }
            else
            {
                path.Pop().Dispose();
            }
        }

        return needed;
    }

    /// <summary>Yields each new constraint while the values are such that it alone is violated.</summary>
    private IEnumerable<int> Rotations(int[] values, int violated)
    {
        for (int at = 0; at < core[violated].Length; at++)
        {
            int variable = core[violated][at].Variable;
            int own = values[variable];
            foreach (int value in valuesOf(variable).Where(value => value != own))
            {
                values[variable] = value;
                if (OnlyViolatedAt(variable, values) is int other && needed.Add(other))
                {
                    yield return other;
                }
            }

            values[variable] = own;
        }
    }

    private int? OnlyViolatedAt(int variable, int[] values)
    {
        const int MostLooks = 1000;
        const int WorkPerLook = 15;
        int? only = null;
        int degree = occurrences.Degree(variable);
        for (int index = 0; index < degree && degree <= MostLooks; index++)
        {
            int constraint = occurrences.ConstraintAt(variable, index);
            Spent += WorkPerLook;
            if (constraint != only && PlainForm.IsViolated(core, constraint, values))
            {
                if (only is not null)
                {
                    return null;
                }

                only = constraint;
            }
        }

        return only;
    }
}
