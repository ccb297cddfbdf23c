using SpColor.Basics;
using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;

namespace SpColor.Followups;

/// <summary>
/// Finds further solutions. It solves shuffled copies of the instance as long as that gives new ones. Then it tries the
/// single changes of those that it has, and last asks for one that differs from them all, until that is refuted.
/// </summary>
internal sealed class Enumeration(SolveContext context, Buffers buffers)
{
    /// <summary>The limit on variables times solutions. That many take 2 GB.</summary>
    private const long MostValues = 250_000_000;

    private const int RepeatsToGiveUp = 2;

    private readonly PlainForm form = new(context);
    private readonly Subsolver subsolver = new(context, buffers, "solutions");
    private readonly List<int[]> found = [];
    private readonly HashSet<int[]> seen = new(new SameValues());
    private int expanded;

    private Renaming Renaming => field ??= new Renaming(form);

    private bool HasRoom => (found.Count + 1L) * form.VariableCount <= MostValues;

    private bool GoesOn => found.Count < context.Options.Solutions && HasRoom && !subsolver.IsStopped;

    /// <summary>Adds them to the result, which has the first.</summary>
    public void Extend(SolveResult result)
    {
        Keep(PlainForm.ValuesOf(result)!);
        subsolver.WhileMemoryLasts(() =>
        {
            KeepAttempts(patience: 0);
            result.HasAllSolutions = SearchRest();
        });
        if (!HasRoom && found.Count < context.Options.Solutions)
        {
            context.Monitor.Warn($"more solutions would pass the limit of {MostValues} values in all");
        }

        // If memory has run out, this makes room for the results.
        seen.Clear();
        Assignment[] all = [.. found.Select(Checked)];
        result.Models = [.. all.Select(each => each.Values).OfType<bool[]>()];
        result.Colorings = [.. all.Select(each => each.Colors).OfType<int[]>()];
    }

    private Assignment Checked(int[] values)
    {
        Assignment assignment = form.Present(values);
        Verdict.Of(context.Instance, context.Options, new Bounds(0, Finder: "the enumeration"), assignment);
        return assignment;
    }

    private bool Keep(int[] values)
    {
        bool isNew = seen.Add(Renaming.Canonical(values));
        if (isNew)
        {
            found.Add(values);
        }

        return isNew;
    }

    /// <summary>Solves shuffled copies until several in a row give nothing new, and those have taken <paramref name="patience"/> units of work.</summary>
    private void KeepAttempts(long patience)
    {
        long spentAtLast = subsolver.Spent;
        for (int repeats = 0; GoesOn && (repeats < RepeatsToGiveUp || subsolver.Spent - spentAtLast < patience); )
        {
            bool isNew = Attempt() is { } values && Keep(values);
            (repeats, spentAtLast) = isNew ? (0, subsolver.Spent) : (repeats + 1, spentAtLast);
        }
    }

    /// <summary>Shuffling varies even what a greedy pass gives. Without colors, some variables are negated too.</summary>
    private int[]? Attempt()
    {
        int[] order = [.. Enumerable.Range(0, form.VariableCount)];
        subsolver.Rng.Shuffle(order.AsSpan());
        var isNegated = new bool[order.Length];
        subsolver.Rng.Fill(context.Request.IsColoring ? [] : isNegated);
        var numbers = new int[order.Length];
        foreach ((int place, int variable) in order.Index())
        {
            numbers[variable] = place;
        }

        var shuffled = new Excerpt(context.Instance.Renumbered(numbers, order.Length, isNegated), order);
        SolverOptions options = subsolver.OptionsFor(
            context.Options.Colors,
            shuffled.AllowedBy(form.Lists),
            keepsMethod: true
        );
        return PlainForm.ValuesOf(subsolver.Solve(shuffled.Instance, options)) is { } values
            ? [.. numbers.Select((place, variable) => values[place] ^ (isNegated[variable] ? 1 : 0))]
            : null;
    }

    /// <summary>Returns whether it is proved that there are no others.</summary>
    private bool SearchRest()
    {
        while (GoesOn)
        {
            if (expanded < found.Count && form.TryExpandCliques())
            {
                KeepNeighborsOf([.. found[expanded++]]);
                continue;
            }

            if ((form.TryExpandCliques() ? Renaming.FormulaWithout(seen) : null) is not { } formula)
            {
                if (!subsolver.IsStopped)
                {
                    context.Monitor.Warn(
                        "there may be more solutions, but a complete search for them would be too large"
                    );
                }

                return false;
            }

            long spentBefore = subsolver.Spent;
            SolveResult other = subsolver.Solve(formula, new SolverOptions { Seed = subsolver.Rng.Next() });
            if (other.Values is not { } model || !Keep(Renaming.Decode(model)))
            {
                return other.Status == SolveStatus.Unsatisfiable;
            }

            // The formula grows with each solution, so attempts may have become the cheaper way again.
            KeepAttempts(patience: subsolver.Spent - spentBefore);
        }

        return false;
    }

    private void KeepNeighborsOf(int[] values)
    {
        for (int variable = 0; variable < values.Length && GoesOn; variable++)
        {
            int own = values[variable];
            foreach (int value in Renaming.CanonicalValues.Where(value => value != own && form.Allows(variable, value)))
            {
                if (GoesOn && form.TryChange(values, variable, value))
                {
                    Keep([.. values]);
                    values[variable] = own;
                    subsolver.Charge(10L * values.Length);
                }
            }
        }

        subsolver.Charge(Renaming.CanonicalValues.Length * Work.Evaluation(form.Constraints));
    }

    private sealed class SameValues : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] values) => (int)values.Aggregate(0UL, (hash, value) => Rng.Derive(hash, value));
    }
}
