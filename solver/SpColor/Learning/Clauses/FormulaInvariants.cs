using System.Diagnostics;

namespace SpColor.Learning.Clauses;

/// <summary>What holds of a closed formula whenever propagation has ended without a conflict.</summary>
internal static unsafe class FormulaInvariants
{
    [Conditional("DEBUG")]
    public static void Check(Formula formula)
    {
        CheckTrail(formula);
        CheckWatches(formula);
        CheckBinaries(formula);
    }

    /// <summary>Levels rise along it, and each implied literal's reason has no other that is not false before it.</summary>
    private static void CheckTrail(Formula formula)
    {
        Trail trail = formula.Trail;
        for (int place = 0, level = 0; place < trail.Size; place++)
        {
            int literal = trail.Literals[place];
            bool isDecision = level < trail.Level && trail.StartOf(level + 1) == place;
            level += isDecision ? 1 : 0;
            Trail.Origin origin = trail.Origins[literal >> 1];
            Debug.Assert(trail.IsTrue(literal) && origin.Level == level && origin.Place == place);

            // The reasons of level 0 may have been collected.
            if (level > 0 && !isDecision)
            {
                ReadOnlySpan<int> reason =
                    origin.Reason >= 0
                        ? formula.Arena[origin.Reason].Span
                        : [literal, Trail.BinaryReason(origin.Reason)];
                Debug.Assert(reason.Contains(literal));
                foreach (int other in reason)
                {
                    Debug.Assert(
                        other == literal || (trail.IsTrue(other ^ 1) && trail.Origins[other >> 1].Place < place)
                    );
                }
            }
        }
    }

    /// <summary>Each clause is watched by its first two literals, and one of them is false only if it is satisfied.</summary>
    private static void CheckWatches(Formula formula)
    {
        var watchCounts = new Dictionary<int, int>();
        for (int literal = 0; literal < 2 * formula.Variables; literal++)
        {
            foreach (Watch watch in formula.Watches[literal])
            {
                ReadOnlySpan<int> clause = formula.Arena[watch.Reference].Span;
                Debug.Assert(clause[..2].Contains(literal) && clause.Contains(watch.Blocker));
                Debug.Assert(!formula.Trail.IsTrue(literal ^ 1) || IsSatisfied(clause, formula.Trail));
                watchCounts[watch.Reference] = watchCounts.GetValueOrDefault(watch.Reference) + 1;
            }
        }

        for (int reference = 0; reference < formula.Arena.End; reference = formula.Arena.After(reference))
        {
            Debug.Assert(watchCounts.GetValueOrDefault(reference) == 2);
        }
    }

    private static void CheckBinaries(Formula formula)
    {
        for (int literal = 0; literal < 2 * formula.Variables; literal++)
        {
            foreach (int other in formula.Binaries[literal])
            {
                Debug.Assert(!formula.Trail.IsTrue(literal ^ 1) || formula.Trail.IsTrue(other));
            }
        }
    }

    private static bool IsSatisfied(ReadOnlySpan<int> clause, Trail trail)
    {
        foreach (int literal in clause)
        {
            if (trail.IsTrue(literal))
            {
                return true;
            }
        }

        return false;
    }
}
