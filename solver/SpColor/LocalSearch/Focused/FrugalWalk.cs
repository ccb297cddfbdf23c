using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// Focused Metropolis that keeps no counts, and looks at a variable's constraints for each step. It needs a tenth of a
/// <see cref="WalkState"/>'s memory, and is about as quick where the degree is low and neither fits the cache.
/// </summary>
internal sealed unsafe class FrugalWalk
{
    private readonly Instance instance;
    private readonly Occurrences occurrences;
    private readonly PinnedBuffer<bool> values;
    private readonly BestTracker<bool> best = new();

    // Every violated constraint, and some that have been satisfied since. Those are dropped when they are drawn.
    private readonly PinnedBuffer<int> suspects;
    private readonly PinnedBuffer<bool> isSuspect;
    private int suspectCount;
    private int violated;

    /// <summary>No constraint may repeat a variable. Call <see cref="Load"/> next.</summary>
    public FrugalWalk(Instance instance, Occurrences occurrences)
    {
        this.instance = instance;
        this.occurrences = occurrences;
        values = PinnedBuffer<bool>.Undefined(instance.VariableCount);
        suspects = PinnedBuffer<int>.Undefined(instance.ConstraintCount);
        isSuspect = PinnedBuffer<bool>.Undefined(instance.ConstraintCount);
        best.Resize(instance.VariableCount);
    }

    public int BestViolated => best.Violated;

    public ReadOnlySpan<bool> BestValues => best.Values;

    public void Load(ReadOnlySpan<bool> assignment)
    {
        assignment.CopyTo(values.Span);
        isSuspect.Clear();
        suspectCount = 0;
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            if (instance.IsViolated(constraint, assignment))
            {
                Suspect(constraint);
            }
        }

        violated = suspectCount;
        best.Reset(assignment, violated);
    }

    /// <summary>Steps until nothing is violated, or <paramref name="steps"/> times. Returns the flips.</summary>
    public int Run(FocusedMetropolis rule, long steps, ref Rng rng)
    {
        int flips = 0;
        for (; steps > 0 && violated > 0; steps--)
        {
            ReadOnlySpan<Literal> literals = instance[DrawViolated(ref rng)];
            int variable = literals[rng.Below(literals.Length)].Variable;
            Prefetch(variable);
            int before = CountViolatedAround(variable);
            values[variable] ^= true;
            int cost = CountViolatedAround(variable) - before;
            if (rule.Accepts(cost, (ushort)rng.Next()))
            {
                flips++;
                violated += cost;
                SuspectViolatedAround(variable);
                best.Observe(variable, violated, values.Pointer);
            }
            else
            {
                values[variable] ^= true;
            }
        }

        Debug.Assert(violated == instance.CountViolated(values.Span.ToArray()));
        return flips;
    }

    private int DrawViolated(ref Rng rng)
    {
        while (true)
        {
            int place = rng.Below(suspectCount);
            int constraint = suspects[place];
            if (instance.IsViolated(constraint, values.Span))
            {
                return constraint;
            }

            isSuspect[constraint] = false;
            suspects[place] = suspects[--suspectCount];
        }
    }

    private void Prefetch(int variable)
    {
        for (int index = occurrences.Degree(variable) - 1; index >= 0; index--)
        {
            ReadOnlySpan<Literal> literals = instance[occurrences.ConstraintAt(variable, index)];
            Cache.Prefetch(Unsafe.AsPointer(in MemoryMarshal.GetReference(literals)));
        }
    }

    private int CountViolatedAround(int variable)
    {
        int count = 0;
        for (int index = occurrences.Degree(variable) - 1; index >= 0; index--)
        {
            count += instance.IsViolated(occurrences.ConstraintAt(variable, index), values.Span) ? 1 : 0;
        }

        return count;
    }

    private void SuspectViolatedAround(int variable)
    {
        for (int index = occurrences.Degree(variable) - 1; index >= 0; index--)
        {
            int constraint = occurrences.ConstraintAt(variable, index);
            if (instance.IsViolated(constraint, values.Span) && !isSuspect[constraint])
            {
                Suspect(constraint);
            }
        }
    }

    private void Suspect(int constraint)
    {
        isSuspect[constraint] = true;
        suspects[suspectCount++] = constraint;
    }
}
