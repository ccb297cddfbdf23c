using SpColor.Basics;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>
/// Combines two assignments. Where they differ, they do so in <em>patches</em> that share no constraint, or only light
/// ones, so each patch can be taken from whichever does better there.
/// </summary>
internal sealed class Grafting<TValue>(Instance instance, Occurrences occurrences, ILandscape<TValue> landscape)
    where TValue : IEquatable<TValue>
{
    // Constraints below a random weight are ignored. It is the mean times a power of two in this range.
    private const int LightestPower = -8;
    private const int HeaviestPower = 5;

    private readonly double meanWeight = WeightScale.Of(instance).Mean;
    private readonly TValue[] other = new TValue[instance.VariableCount];
    private readonly bool[] isOpen = new bool[instance.VariableCount];
    private readonly int[] patch = new int[instance.VariableCount];

    /// <summary>Leaves the landscape at <paramref name="best"/>, with its own patches that cost no more. Returns the work.</summary>
    public long Onto(TValue[] best, ref Rng rng)
    {
        landscape.Values.CopyTo(other);
        for (int variable = 0; variable < best.Length; variable++)
        {
            landscape.Set(variable, best[variable]);
        }

        TryPatches(best, ignoredWeight: 0);
        TryPatches(best, meanWeight * Math.Pow(2, double.Lerp(LightestPower, HeaviestPower, rng.NextDouble())));
        return 2 * Work.Pass(instance);
    }

    private void TryPatches(TValue[] best, double ignoredWeight)
    {
        for (int variable = 0; variable < best.Length; variable++)
        {
            isOpen[variable] = !landscape.Values[variable].Equals(other[variable]);
        }

        for (int seed = 0; seed < best.Length; seed++)
        {
            ReadOnlySpan<int> members = isOpen[seed] ? PatchAround(seed, ignoredWeight) : [];
            long before = landscape.Cost;
            Take(members, other);
            if (landscape.Cost > before || !landscape.IsFeasible)
            {
                Take(members, best);
            }
        }
    }

    private void Take(ReadOnlySpan<int> variables, TValue[] from)
    {
        foreach (int variable in variables)
        {
            landscape.Set(variable, from[variable]);
        }
    }

    private ReadOnlySpan<int> PatchAround(int seed, double ignoredWeight)
    {
        (patch[0], isOpen[seed]) = (seed, false);
        int size = 1;
        for (int next = 0; next < size; next++)
        {
            for (int index = 0; index < occurrences.Degree(patch[next]); index++)
            {
                int constraint = occurrences.ConstraintAt(patch[next], index);
                long weight = instance.WeightAt(constraint);
                foreach (
                    Literal member in weight > ignoredWeight || weight == Instance.Hard ? instance[constraint] : []
                )
                {
                    if (isOpen[member.Variable])
                    {
                        (patch[size++], isOpen[member.Variable]) = (member.Variable, false);
                    }
                }
            }
        }

        return patch.AsSpan(0, size);
    }
}
