using SpColor.Coloring;
using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;

namespace SpColor.Followups;

/// <summary>
/// Shrinks an instance that has no solution to a <see cref="Core"/>. It first keeps just what a refutation uses, and then
/// tries to leave out more, in chunks that halve when that fails. What it keeps never has a solution, so it
/// can stop at any time.
/// </summary>
internal sealed class CoreSearch
{
    /// <summary>If the caller sets no limit, the search stops after this work plus ten times that of the answer.</summary>
    private const long WorkWithoutLimit = 10_000_000_000;

    /// <summary>The first limit on the work of a solve is this plus four times the work of the answer.</summary>
    private const long LeastWorkPerSolve = 100_000_000;

    private readonly SolveContext context;
    private readonly Instance instance;
    private readonly Subsolver subsolver;
    private readonly ColorLists? lists;
    private readonly int? colors;
    private readonly long mostWork;
    private readonly HashSet<int> needed = [];
    private readonly HashSet<int> clashing;
    private long workPerSolve;
    private List<int> constraints;

    // The vertices whose lists count.
    private List<int> listed;

    // The vertices of the subgraph that the last refutation used, if the engine reported them.
    private int[]? suspects;

    /// <param name="context">Of the solve.</param>
    /// <param name="buffers">To borrow from.</param>
    /// <param name="result">It is unsatisfiable, or has the fewest colors.</param>
    public CoreSearch(SolveContext context, Buffers buffers, SolveResult result)
    {
        (this.context, instance) = (context, context.Instance);
        subsolver = new Subsolver(context, buffers, "core");
        var form = new PlainForm(context);
        lists = form.Lists;
        colors = context.Request.IsColoring ? result.Statistics.ColorsUsed - 1 ?? form.ValueCount : null;
        long answerWork = result.Statistics.Work;
        mostWork = context.Options is { Timeout: null, Work: null }
            ? WorkWithoutLimit + (10 * answerWork)
            : long.MaxValue;
        workPerSolve = LeastWorkPerSolve + (4 * answerWork);
        constraints =
        [
            .. Enumerable
                .Range(0, instance.ConstraintCount)
                .Where(constraint => context.Request.MustHold(instance, constraint)),
        ];
        listed =
        [
            .. Enumerable
                .Range(0, lists is null ? 0 : instance.VariableCount)
                .Where(vertex => lists![vertex] is not null),
        ];
        clashing = [.. result.ClashingVertices.Select(vertex => vertex - 1)];
    }

    private bool HasCliques => context.Request.CountsPairs;

    private bool GoesOn => !subsolver.IsStopped && subsolver.Spent < mostWork;

    public Core Find()
    {
        if (colors < 1)
        {
            // One color is needed without any constraint.
            return new Core { IsMinimal = true };
        }

        bool isMinimal = false;
        subsolver.WhileMemoryLasts(() => isMinimal = Shrink());
        Excerpt core = ExcerptOf(constraints, listed);
        int[] blamed = HasCliques && suspects is not null ? [.. core.Variables.Intersect(suspects)] : core.Variables;
        Dictionary<int, IReadOnlyList<int>> allowed = core.AllowedBy(lists, listed.ToHashSet().Contains) ?? [];
        bool isOfPairs = HasCliques || core.Instance.MaxSize == 2;
        return new Core
        {
            Constraints = constraints,
            Variables = [.. blamed.Select(variable => variable + 1).Order()],
            Allowed = allowed.ToDictionary(row => core.Variables[row.Key - 1] + 1, row => row.Value),
            IsMinimal = isMinimal,
            IsClique = isMinimal && isOfPairs && allowed.Count == 0 && blamed.Length == colors + 1,
        };
    }

    /// <summary>Returns whether the core is minimal.</summary>
    private bool Shrink()
    {
        bool isMinimal = false;
        if (clashing.Count > 0)
        {
            KeepClash();
        }
        else
        {
            Narrow();
            isMinimal = TryKeepClique();
        }

        for (; GoesOn && !isMinimal; workPerSolve = Math.Min(4 * workPerSolve, long.MaxValue / 4))
        {
            isMinimal = LeaveOutConstraints() && LeaveOutLists();
        }

        return isMinimal;
    }

    /// <summary>Keeps the lists of the vertices that clash, and the edges that touch them. These alone have no coloring.</summary>
    private void KeepClash()
    {
        bool Touches(int constraint) =>
            instance[constraint].ToArray().Any(member => clashing.Contains(member.Variable));
        (constraints, listed) = (constraints.FindAll(Touches), listed.FindAll(clashing.Contains));
        suspects = [.. clashing];
    }

    /// <summary>Keeps what a refutation uses, and repeats that for as long as it removes a tenth.</summary>
    private void Narrow()
    {
        const double WorthAnother = 0.9;
        for (int before = int.MaxValue; GoesOn && constraints.Count < WorthAnother * before; )
        {
            before = constraints.Count;
            List<int>? used = colors is null or 2 && !HasCliques ? UsedByProof() : AmongSuspects();
            if (used?.Count < constraints.Count && Decide(used, listed).Result.Status == SolveStatus.Unsatisfiable)
            {
                constraints = used;
            }
        }
    }

    /// <summary>If what is left is a clique with one vertex more than there are colors, it is minimal without its lists and repeated edges.</summary>
    private bool TryKeepClique()
    {
        Excerpt part = ExcerptOf(constraints, []);
        long size = part.Variables.Length;
        if (
            HasCliques
            || size != colors + 1
            || part.Instance.LiteralCount != 2L * constraints.Count
            || part.Instance.MaxSize != 2
        )
        {
            return false;
        }

        (int, int) EndsOf(int edge) =>
            (
                Math.Min(instance[edge][0].Variable, instance[edge][1].Variable),
                Math.Max(instance[edge][0].Variable, instance[edge][1].Variable)
            );
        List<int> pairs = [.. constraints.Where(edge => instance[edge][0] != instance[edge][1]).DistinctBy(EndsOf)];
        bool isClique = pairs.Count == size * (size - 1) / 2;
        (constraints, listed) = isClique ? (pairs, []) : (constraints, listed);
        return isClique;
    }

    private List<int>? UsedByProof()
    {
        Excerpt part = ExcerptOf(constraints, listed);
        Instance formula = lists?.Among(part.Variables)?.AsUnitsBeside(part.Instance) ?? part.Instance;
        var trace = new RefutationTrace(formula);
        subsolver.Refute(formula, trace, workPerSolve);
        subsolver.Charge(trace.Spent);
        return trace.UsedConstraints() is { } used ? [.. constraints.Where((_, place) => used.Contains(place))] : null;
    }

    private List<int>? AmongSuspects()
    {
        Decide(constraints, listed);
        if (suspects is null)
        {
            return null;
        }

        // At distance 2, two suspects may be joined through any other vertex.
        HashSet<int> blamed = [.. suspects];
        int Enough(int constraint) =>
            context.Options.Distance == 2 ? 1
            : HasCliques ? 2
            : instance[constraint].Length;
        return constraints.FindAll(constraint =>
            instance[constraint].ToArray().Count(member => blamed.Contains(member.Variable)) >= Enough(constraint)
        );
    }

    private bool LeaveOutConstraints() => LeaveOut(constraints, [.. needed], rest => Decide(rest, listed), MarkNeeded);

    private bool LeaveOutLists()
    {
        listed = [.. ExcerptOf(constraints, listed).Variables.Intersect(listed)];
        return LeaveOut(listed, [], rest => Decide(constraints, rest), (_, _, _) => []);
    }

    /// <summary>Returns whether all items that are left are shown to be needed.</summary>
    /// <param name="items">Loses those that are not.</param>
    /// <param name="settled">Those that need no try.</param>
    /// <param name="decide">Solves with just these items.</param>
    /// <param name="alsoNeeded">Gives further ones from a needed item, and a model of the excerpt without it.</param>
    private bool LeaveOut(
        List<int> items,
        HashSet<int> settled,
        Func<List<int>, (SolveResult, Excerpt)> decide,
        Func<int, int[], Excerpt, IEnumerable<int>> alsoNeeded
    )
    {
        bool isSure = true;
        for (int size = items.Count; GoesOn && !items.TrueForAll(settled.Contains); )
        {
            HashSet<int> chunk = [.. items.Where(item => !settled.Contains(item)).Take(Math.Max(1, size / 2))];
            (SolveResult result, Excerpt part) = decide(items.FindAll(item => !chunk.Contains(item)));
            size = chunk.Count;
            if (result.Status == SolveStatus.Unsatisfiable)
            {
                items.RemoveAll(chunk.Contains);
                size *= 4;
            }
            else if (chunk.Count == 1)
            {
                int[]? model = PlainForm.ValuesOf(result);
                isSure &= model is not null;
                settled.UnionWith(chunk);
                settled.UnionWith(model is null ? [] : alsoNeeded(chunk.First(), model, part));
            }
        }

        return isSure && items.TrueForAll(settled.Contains);
    }

    /// <summary>Marks a constraint as needed, given a model of all others, and so all that rotating the model shows to be.</summary>
    private HashSet<int> MarkNeeded(int constraint, int[] model, Excerpt others)
    {
        const int MostColorsTried = 16;
        needed.Add(constraint);
        var core = Excerpt.Of(instance, constraints, others.Variables);
        if (HasCliques || core.Variables.Length > model.Length)
        {
            return needed;
        }

        IEnumerable<int> ValuesOf(int place) =>
            (lists?[core.Variables[place]]?.Where(color => color < colors) ?? Enumerable.Range(0, colors ?? 2)).Take(
                MostColorsTried
            );
        var rotation = new Rotation(core.Instance, ValuesOf);
        needed.UnionWith(rotation.From(model, constraints.IndexOf(constraint)).Select(place => constraints[place]));
        subsolver.Charge(rotation.Spent + (20 * Work.Pass(core.Instance)));
        return needed;
    }

    /// <summary>A vertex whose list has none of the colors is at fault even without an edge.</summary>
    private Excerpt ExcerptOf(List<int> kept, List<int> withLists) =>
        Excerpt.Of(instance, kept, withLists.Where(vertex => lists![vertex] is [] || lists[vertex]![0] >= colors));

    private (SolveResult Result, Excerpt Part) Decide(List<int> kept, List<int> withLists)
    {
        Excerpt part = ExcerptOf(kept, withLists);
        SolverOptions options = subsolver.OptionsFor(colors, part.AllowedBy(lists, withLists.ToHashSet().Contains));
        SolveResult result = subsolver.Solve(part.Instance, options, workPerSolve);
        if (result.Status == SolveStatus.Unsatisfiable)
        {
            suspects = result.Suspects?.Select(place => part.Variables[place]).ToArray();
        }

        return (result, part);
    }
}
