using SpColor.Basics;

namespace SpColor.Problems;

/// <summary>Tells random instances from structured ones, by a sample of bounded cost.</summary>
/// <remarks>
/// A random instance has degrees that scatter no more than Poisson's, and looks like a tree around each variable.
/// Encodings of circuits, grids and combinatorial problems have hubs, or short cycles, or both.
/// </remarks>
internal static class Structure
{
    private const int Neighborhoods = 200;
    private const int MostNeighbors = 400;

    /// <summary>Twice what chance would give.</summary>
    private const double TellingExcess = 2;

    public static bool LooksRandom(Instance instance, Occurrences occurrences) =>
        instance.LiteralCount > 0
        && !HasHubs(instance, occurrences)
        && !HasRepeatedPairs(instance, occurrences)
        && !HasShortCycles(instance, occurrences);

    private static bool HasHubs(Instance instance, Occurrences occurrences)
    {
        double mean = (double)instance.LiteralCount / instance.VariableCount;
        double variance = 0;
        for (int variable = 0; variable < instance.VariableCount; variable++)
        {
            double deviation = occurrences.Degree(variable) - mean;
            variance += deviation * deviation / instance.VariableCount;
        }

        return variance > TellingExcess * mean;
    }

    /// <summary>
    /// In a dense instance every neighborhood runs into itself, but pairs of variables still meet as chance has it.
    /// </summary>
    private static bool HasRepeatedPairs(Instance instance, Occurrences occurrences)
    {
        const int Samples = 50;
        const int MostMeetings = 4000;
        var rng = new Rng(1);
        var meetings = new Dictionary<int, int>();
        double repeats = 0;
        double expected = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            int variable = instance.AllLiterals[rng.Below(instance.LiteralCount)].Variable;
            int degree = occurrences.Degree(variable);
            int stride = 1 + (int)(degree * instance.Shape.Size / MostMeetings);
            int total = 0;
            meetings.Clear();
            for (int index = 0; index < degree && total < 2 * MostMeetings; index += stride)
            {
                ReadOnlySpan<Literal> members = instance[occurrences.ConstraintAt(variable, index)];
                int earlier = total;
                foreach (Literal member in members[..Math.Min(members.Length, MostMeetings)])
                {
                    if (member.Variable != variable)
                    {
                        repeats += meetings.GetValueOrDefault(member.Variable);
                        expected += earlier / (instance.VariableCount - 1.0);
                        meetings[member.Variable] = meetings.GetValueOrDefault(member.Variable) + 1;
                        total++;
                    }
                }
            }
        }

        // Chance scatters little over so many meetings.
        const double Excess = 1.3;
        return repeats > (Excess * expected) + Samples;
    }

    /// <summary>Grows neighborhoods by random constraints, and counts how often they run into themselves.</summary>
    private static bool HasShortCycles(Instance instance, Occurrences occurrences)
    {
        // At this size, chance alone gives about one collision in each.
        int size = Math.Min(MostNeighbors, (int)Math.Sqrt(2.0 * instance.VariableCount) + 2);
        var rng = new Rng(1);
        List<int> reached = [];
        HashSet<int> used = [];
        double collisions = 0;
        double expected = 0;
        for (int sample = 0; sample < Neighborhoods; sample++)
        {
            reached.Clear();
            used.Clear();
            reached.Add(instance.AllLiterals[rng.Below(instance.LiteralCount)].Variable);
            for (int step = 0; step < 4 * size && reached.Count < size; step++)
            {
                int from = reached[rng.Below(reached.Count)];
                int constraint = occurrences.ConstraintAt(from, rng.Below(occurrences.Degree(from)));
                ReadOnlySpan<Literal> members = used.Add(constraint) ? instance[constraint] : [];
                int known = reached.Count;
                foreach (Literal member in members[..Math.Min(members.Length, size)])
                {
                    if (member.Variable == from)
                    {
                        continue;
                    }

                    expected += (known - 1.0) / instance.VariableCount;
                    if (reached.Contains(member.Variable))
                    {
                        collisions++;
                    }
                    else
                    {
                        reached.Add(member.Variable);
                    }
                }
            }
        }

        // The margin is for huge instances, in which hardly any collision is expected.
        const double Margin = Neighborhoods / 10.0;
        return collisions > (TellingExcess * expected) + Margin;
    }
}
