using SpColor.Search;
using SpColor.Strategies;
using SpColor.Strategies.Booleans;

namespace SpColor.Followups;

/// <summary>
/// A solve that begins from an earlier answer. It mends that where it must, and goes on from there if there is something to
/// minimize. Whatever a search finds in the end is moved back toward the start, as far as that costs nothing.
/// </summary>
internal sealed class WarmStart
{
    /// <summary>Restoring one value of the start may allow restoring others, but a few passes find nearly all.</summary>
    private const int MostPassesBack = 10;

    private readonly SolveContext context;
    private readonly Buffers buffers;
    private readonly PlainForm form;
    private readonly Subsolver subsolver;

    // With no value where the earlier answer has none that is allowed.
    private readonly int[] start;

    public WarmStart(SolveContext context, Buffers buffers)
    {
        (this.context, this.buffers) = (context, buffers);
        form = new PlainForm(context);
        start = new int[form.VariableCount];
        Array.Fill(start, PlainForm.NoValue);
        Dictionary<int, int> renamed = ColorsBroughtIntoRange();
        foreach ((int variable, int color) in context.Options.Start!)
        {
            int value = context.Request.IsColoring ? renamed.GetValueOrDefault(color, color) - 1 : 2 - color;
            start[variable - 1] = form.Allows(variable - 1, value) ? value : PlainForm.NoValue;
        }

        subsolver = new Subsolver(context, buffers, Bounds.ByStart);
    }

    public SolveResult Solve()
    {
        int colorsOfStart = 1 + Math.Max(0, start.DefaultIfEmpty().Max());
        int[]? mended = Mend(context.Options.FewestColors ? colorsOfStart : form.ValueCount);
        if (mended is not null && !context.Request.SeeksOptimum)
        {
            return Conclude(mended, new Bounds(0, Finder: Bounds.ByStart));
        }

        SolveResult result = Dispatch.Answer(
            context with
            {
                Start = mended is null ? null : form.Present(mended),
            },
            buffers
        );
        int[]? found = PlainForm.ValuesOf(result);
        if (mended is not null && (found is null || CostOf(mended) <= CostOf(found)))
        {
            return Conclude(mended, result.Claimed with { Finder = Bounds.ByStart });
        }

        if (found is null)
        {
            return result;
        }

        int[]? closer = context.Options.FewestColors ? Mend((int)CostOf(found)!) : null;
        return Conclude(closer ?? MovedBack(found), result.Claimed);
    }

    /// <summary>The start's colors beyond Q take the numbers that it leaves unused, the largest class first.</summary>
    private Dictionary<int, int> ColorsBroughtIntoRange()
    {
        Dictionary<int, int> sizes = context.Options.Start!.Values.CountBy(color => color).ToDictionary();
        IEnumerable<int> beyond = sizes.Keys.Where(color => color > form.ValueCount && form.Lists is null);
        IEnumerable<int> unused = Enumerable.Range(1, form.ValueCount).Where(color => !sizes.ContainsKey(color));
        return beyond.OrderByDescending(color => sizes[color]).Zip(unused).ToDictionary();
    }

    private int[]? Mend(int valueCount)
    {
        if (
            Array.TrueForAll(start, value => value != PlainForm.NoValue && value < valueCount)
            && CostOf(start) is not null
        )
        {
            return [.. start];
        }

        // A vertex that an edge repeats is not paired with itself, so the mended values are checked against the rules too.
        bool MustHold(int constraint) => context.Request.MustHold(form.Constraints, constraint);
        int[]? values = form.TryExpandCliques() ? new Mender(form, start, MustHold, subsolver).Mend(valueCount) : null;
        return values is not null && CostOf(values) is not null ? values : null;
    }

    /// <summary>Null if the values violate something that must hold.</summary>
    private long? CostOf(int[] values)
    {
        long? violated = form.Present(values).CostIn(context.Instance);
        return context.Request.Minimizes ? violated
            : violated != 0 ? null
            : context.Options.FewestColors ? ColorsIn(values)
            : 0;
    }

    /// <summary>Without lists, gaps between the colors are closed at the end.</summary>
    private int ColorsIn(int[] colors) =>
        form.Lists is null ? colors.Distinct().Count() : 1 + colors.DefaultIfEmpty(-1).Max();

    private int[] MovedBack(int[] values)
    {
        int valueCount = context.Options.FewestColors ? ColorsIn(values) : form.ValueCount;
        if (form.IsSymmetric && form.Lists is null)
        {
            RenameToMatch(values, valueCount);
        }

        bool hasMoved = form.TryExpandCliques();
        for (int pass = 0; pass < MostPassesBack && hasMoved; pass++)
        {
            hasMoved = false;
            for (int variable = 0; variable < values.Length; variable++)
            {
                int wanted = start[variable];
                bool differs = wanted != PlainForm.NoValue && wanted < valueCount && wanted != values[variable];
                hasMoved |= differs && form.TryChange(values, variable, wanted);
            }
        }

        return values;
    }

    /// <summary>Each class takes the name of the start's class that it overlaps most, the largest overlaps first.</summary>
    private void RenameToMatch(int[] values, int valueCount)
    {
        Dictionary<int, int> names = [];
        HashSet<int> taken = [];
        IEnumerable<(int New, int Old)> overlaps = values
            .Zip(start)
            .Where(pair => pair.Second != PlainForm.NoValue && pair.Second < valueCount)
            .CountBy(pair => pair)
            .OrderByDescending(overlap => overlap.Value)
            .Select(overlap => overlap.Key);
        foreach ((int value, int name) in overlaps)
        {
            if (!names.ContainsKey(value) && taken.Add(name))
            {
                names[value] = name;
            }
        }

        int spare = 0;
        foreach (ref int value in values.AsSpan())
        {
            while (!names.ContainsKey(value))
            {
                if (taken.Add(spare))
                {
                    names[value] = spare;
                }

                spare++;
            }

            value = names[value];
        }
    }

    private SolveResult Conclude(int[] values, Bounds claimed)
    {
        long cost = CostOf(values)!.Value;
        if (context.Options.FewestColors && form.Lists is null)
        {
            RenameToMatch(values, (int)cost);
        }

        return new Pipeline(context).Conclude(claimed with { Cost = cost }, form.Present(values));
    }
}
