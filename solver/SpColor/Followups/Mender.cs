using SpColor.Elimination;
using SpColor.Problems;
using SpColor.Search;

namespace SpColor.Followups;

/// <summary>
/// Turns an earlier answer into a solution with few changes. It frees the variables around the faults, and poses the fewest
/// changes among those as MaxSAT. If that finds no model, it frees four times as many.
/// </summary>
/// <param name="form">The question.</param>
/// <param name="start">With <see cref="PlainForm.NoValue"/> where a variable needs one.</param>
/// <param name="mustHold">Which constraints count.</param>
/// <param name="subsolver">Solves the MaxSAT.</param>
internal sealed class Mender(PlainForm form, int[] start, Predicate<int> mustHold, Subsolver subsolver)
{
    private const int FewestFreed = 40;
    private const int Growth = 4;

    /// <summary>With so many variables free, a search of the whole does as well.</summary>
    private const double MostFreedShare = 0.5;

    /// <summary>This many may be freed even if that is more than the share.</summary>
    private const int AlwaysFreed = 1000;

    // Of one MaxSAT search, which seldom ends with a proof.
    private const long LeastWork = 20_000_000;
    private const int Passes = 1000;

    private readonly Instance constraints = form.Constraints;
    private readonly List<int> freed = [];
    private readonly bool[] isFreed = new bool[form.VariableCount];
    private int[] values = [];
    private int expanded;

    /// <summary>Null if it finds none.</summary>
    public int[]? Mend(int valueCount)
    {
        values = Array.ConvertAll(start, value => value < valueCount ? value : PlainForm.NoValue);
        if (!TryFreeFaults())
        {
            return null;
        }

        int most = Math.Max(AlwaysFreed, (int)(MostFreedShare * form.VariableCount));
        int size = Math.Max(FewestFreed, 2 * freed.Count);
        for (int tried = -1; freed.Count > 0 && freed.Count <= most && !subsolver.IsStopped; size *= Growth)
        {
            FreeNeighbors(Math.Min(size, most));
            if (freed.Count == tried)
            {
                return null;
            }

            tried = freed.Count;
            if (Solve(valueCount) is { } mended)
            {
                return mended;
            }
        }

        return freed.Count == 0 ? values : null;
    }

    private static void Add(InstanceBuilder formula, long weight, IEnumerable<Literal> clause)
    {
        formula.Append([.. clause]);
        formula.Close(ConstraintKind.Clause, weight);
    }

    /// <summary>Returns false if a constraint is empty.</summary>
    private bool TryFreeFaults()
    {
        freed.Clear();
        Array.Clear(isFreed);
        expanded = 0;
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (values[variable] == PlainForm.NoValue)
            {
                Free(variable);
            }
        }

        for (int constraint = 0; constraint < constraints.ConstraintCount; constraint++)
        {
            if (mustHold(constraint) && PlainForm.IsViolated(constraints, constraint, values))
            {
                if (constraints[constraint].IsEmpty)
                {
                    return false;
                }

                FreeMembers(constraint, int.MaxValue);
            }
        }

        return true;
    }

    private void Free(int variable)
    {
        if (!isFreed[variable])
        {
            isFreed[variable] = true;
            freed.Add(variable);
        }
    }

    private void FreeMembers(int constraint, int size)
    {
        foreach (Literal literal in freed.Count < size ? constraints[constraint] : [])
        {
            Free(literal.Variable);
        }
    }

    /// <summary>Breadth first.</summary>
    private void FreeNeighbors(int size)
    {
        while (expanded < freed.Count && freed.Count < size)
        {
            foreach (int constraint in ConstraintsOf(freed[expanded]))
            {
                FreeMembers(constraint, size);
            }

            // A hub may have more neighbors than there is room for.
            expanded += freed.Count < size ? 1 : 0;
        }
    }

    private IEnumerable<int> ConstraintsOf(int variable) =>
        Enumerable
            .Range(0, form.Occurrences.Degree(variable))
            .Select(index => form.Occurrences.ConstraintAt(variable, index))
            .Where(constraint => mustHold(constraint));

    /// <summary>Its present value comes first. Its d constraints rule out at most d values, so d + 1 others are enough.</summary>
    private int[] CandidatesFor(int variable, int valueCount)
    {
        IEnumerable<int> allowed = form.Lists?[variable]?.Where(value => value < valueCount)
            ?? Enumerable.Range(0, valueCount);
        IEnumerable<int> present = values[variable] == PlainForm.NoValue ? [] : [values[variable]];
        int most = isFreed[variable] ? Math.Min(Alternatives.MostChoices, 2 + form.Occurrences.Degree(variable)) : 1;
        return [.. present.Union(allowed).Take(most)];
    }

    private int[]? Solve(int valueCount)
    {
        var local = Excerpt.Of(constraints, freed.SelectMany(ConstraintsOf).Distinct(), freed);
        int[][] candidates = Array.ConvertAll(local.Variables, variable => CandidatesFor(variable, valueCount));
        if (Array.Exists(candidates, listed => listed.Length == 0))
        {
            return null;
        }

        var alternatives = Alternatives.Of(candidates.Length, place => candidates[place]);
        var network = new CostNetwork();
        subsolver.Charge(network.Load(local.Instance, alternatives, CancellationToken.None));
        if (network.Constant > 0)
        {
            return null;
        }

        (Instance formula, Literal[][] takes) = Encode(network, local.Variables, alternatives);
        var options = new SolverOptions { Minimize = true, Seed = subsolver.Rng.Next() };
        if (subsolver.Solve(formula, options, LeastWork + (Passes * Work.Pass(formula))).Values is not bool[] model)
        {
            return null;
        }

        foreach ((int place, int variable) in freed.Index())
        {
            int block = alternatives.BlockOf(place);
            int choice =
                block == Alternatives.NoBlock ? 0 : Array.FindIndex(takes[block], literal => literal.IsTrueIn(model));
            values[variable] = candidates[place][choice];
        }

        return values;
    }

    /// <summary>Also returns the literal for each choice of each block. If several are true, any of them will do.</summary>
    private (Instance, Literal[][]) Encode(CostNetwork network, int[] variables, Alternatives alternatives)
    {
        var formula = new InstanceBuilder(0);
        Literal New() => Literal.Positive(formula.VariableCount++);
        var takes = new Literal[network.BlockCount][];
        for (int block = 0; block < takes.Length; block++)
        {
            Literal first = New();
            int count = network.ChoiceCountOf(block);
            takes[block] = count == 2 ? [first, ~first] : [first, .. Enumerable.Range(1, count - 1).Select(_ => New())];
            Add(formula, Instance.Hard, takes[block]);
        }

        for (int nogood = 0; nogood < network.NogoodCount; nogood++)
        {
            Add(
                formula,
                Instance.Hard,
                network[nogood].ToArray().Select(choice => ~takes[choice.Block][choice.Number])
            );
        }

        foreach ((int place, int variable) in variables.Index())
        {
            if (
                alternatives.BlockOf(place) is not Alternatives.NoBlock and int block
                && values[variable] != PlainForm.NoValue
            )
            {
                Add(formula, 1, [takes[block][0]]);
            }
        }

        return (formula.Build(), takes);
    }
}
