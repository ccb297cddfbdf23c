using System.Numerics;
using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Coloring.Fractional;

/// <summary>Vertices that the program may cover together, at a cost.</summary>
internal sealed class Column(int[] members)
{
    public int[] Members => members;

    public double Cost { get; set; } = 1;

    public bool IsBasic { get; set; }
}

/// <summary>
/// The linear program "cover each vertex at least once, with amounts of columns that cost least", by the revised
/// simplex method on a dense inverse. Its prices are only proposals, so no rounding error can lead to a wrong answer.
/// </summary>
internal sealed class CoverProgram
{
    /// <summary>A column must gain more than this to enter.</summary>
    public const double Tolerance = 1e-7;

    private const double SmallestPivot = 1e-7;

    /// <summary>Demands differ by up to this, so that no two vertices tie and every pivot makes progress.</summary>
    private const double Perturbation = 1e-5;

    /// <summary>If the prices are further off than this, the inverse has worn out.</summary>
    private const double MostDrift = 1e-6;

    /// <summary>For each vertex. Beyond this, the dearer half is dropped, since each pivot reads them all.</summary>
    private const int MostColumns = 12;

    private readonly int size;
    private readonly int stride;
    private readonly double[] demands;

    // By vertex, and then by place in the basis.
    private readonly double[] inverse;
    private readonly double[] direction;
    private readonly double[] amounts;
    private readonly double[] prices;

    // Null stands for the surplus of some vertex, which is free.
    private readonly Column?[] basis;
    private readonly Column[] singles;
    private readonly List<Column> columns = [];

    public CoverProgram(int size)
    {
        this.size = size;
        stride = (size + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        var rng = new Rng(0);
        demands = [.. Enumerable.Range(0, size).Select(_ => 1 + (Perturbation * rng.NextDouble()))];
        inverse = new double[size * stride];
        direction = new double[stride];
        amounts = new double[stride];
        prices = new double[size];
        basis = new Column?[size];
        singles = [.. Enumerable.Range(0, size).Select(vertex => new Column([vertex]))];
        columns.AddRange(singles);
        StartOver();
    }

    /// <summary>The dual values. At the optimum, no column costs less than its members' prices.</summary>
    public ReadOnlySpan<double> Prices => prices;

    /// <summary>That of the current cover, rounded up.</summary>
    public int RoundedCost => (int)Math.Ceiling(prices.Sum() - (10 * Perturbation));

    /// <summary>The work so far.</summary>
    public long Spent { get; private set; }

    /// <summary>The columns of the current cover.</summary>
    public IEnumerable<(Column Column, double Amount)> Cover =>
        basis.Zip(amounts).Where(entry => entry.First is not null).Select(entry => (entry.First!, entry.Second));

    /// <summary>Both have a multiple of the vector length.</summary>
    public static void AddMultiple(Span<double> sum, ReadOnlySpan<double> term, double factor)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(term)[..sums.Length];
        for (int block = 0; block < sums.Length; block++)
        {
            sums[block] += factor * terms[block];
        }
    }

    public void Add(int[] members)
    {
        if (columns.Count >= MostColumns * size)
        {
            Column[] kept =
            [
                .. columns.Skip(size).OrderBy(column => column.IsBasic ? -double.MaxValue : ReducedCost(column)),
            ];
            columns.RemoveRange(size, kept.Length);
            columns.AddRange(kept.Take(kept.Length / 2));
            Spent += 200L * kept.Length;
        }

        columns.Add(new Column(members));
    }

    /// <summary>The cover stays valid, so the simplex method goes on from it.</summary>
    public void SetCosts(Func<int[], double> costOf)
    {
        foreach (Column column in columns)
        {
            column.Cost = costOf(column.Members);
            Spent += 10 + (6 * column.Members.Length);
        }

        RenewPrices();
    }

    /// <summary>Makes one pivot. Returns false if the cover is the cheapest that the columns allow.</summary>
    public bool Improve()
    {
        (Column? entering, int surplusOf, double reducedCost) = Entering();
        if (reducedCost > -Tolerance)
        {
            return RecoverFromDrift();
        }

        Array.Clear(direction);
        foreach (int vertex in entering is null ? [surplusOf] : entering.Members.AsSpan())
        {
            AddMultiple(direction, RowOf(vertex), entering is null ? -1 : 1);
        }

        // No cost is negative, so only rounding can make the program look unbounded.
        if (Leaving() is >= 0 and int place && entering?.IsBasic != true)
        {
            Pivot(place, entering, reducedCost);
        }
        else
        {
            StartOver();
        }

        return true;
    }

    private Span<double> RowOf(int vertex) => inverse.AsSpan(vertex * stride, stride);

    private double ReducedCost(Column column)
    {
        double cost = column.Cost;
        foreach (int member in column.Members)
        {
            cost -= prices[member];
        }

        return cost;
    }

    private (Column? Column, int SurplusOf, double ReducedCost) Entering()
    {
        (Column? Column, int SurplusOf, double ReducedCost) best = (null, 0, 0);
        for (int vertex = 0; vertex < size; vertex++)
        {
            best = prices[vertex] < best.ReducedCost ? (null, vertex, prices[vertex]) : best;
        }

        long members = 0;
        foreach (Column column in CollectionsMarshal.AsSpan(columns))
        {
            double reducedCost = ReducedCost(column);
            members += column.Members.Length;
            if (reducedCost < best.ReducedCost)
            {
                best = (column, 0, reducedCost);
            }
        }

        Spent += (4L * size) + (2L * columns.Count) + (members / 2);
        return best;
    }

    /// <summary>The place whose amount runs out first, or −1.</summary>
    private int Leaving()
    {
        int leaving = -1;
        double least = double.PositiveInfinity;
        for (int place = 0; place < size; place++)
        {
            // The slack prefers a large pivot among near ties.
            const double Slack = 1e-10;
            if (
                direction[place] > SmallestPivot
                && (Math.Max(0, amounts[place]) + Slack) / direction[place] is double step
                && step < least
            )
            {
                (least, leaving) = (step, place);
            }
        }

        return leaving;
    }

    private void Pivot(int place, Column? entering, double reducedCost)
    {
        const double Negligible = 1e-13;
        double pivot = direction[place];
        for (int vertex = 0; vertex < size; vertex++)
        {
            Span<double> row = RowOf(vertex);
            double factor = Math.Abs(row[place]) < Negligible ? 0 : row[place] / pivot;
            if (factor != 0)
            {
                AddMultiple(row, direction, -factor);
                prices[vertex] += reducedCost * factor;
                Spent += 5 + (stride / 8);
            }

            row[place] = factor;
        }

        double amount = Math.Max(0, amounts[place]) / pivot;
        AddMultiple(amounts, direction, -amount);
        amounts[place] = amount;
        basis[place]?.IsBasic = false;
        basis[place] = entering;
        entering?.IsBasic = true;
    }

    private bool RecoverFromDrift()
    {
        foreach (Column? column in basis)
        {
            if (column is not null && !(Math.Abs(ReducedCost(column)) < MostDrift))
            {
                StartOver();
                return true;
            }
        }

        return false;
    }

    private void StartOver()
    {
        Array.Clear(inverse);
        for (int vertex = 0; vertex < size; vertex++)
        {
            basis[vertex]?.IsBasic = false;
        }

        for (int vertex = 0; vertex < size; vertex++)
        {
            basis[vertex] = singles[vertex];
            singles[vertex].IsBasic = true;
            RowOf(vertex)[vertex] = 1;
            amounts[vertex] = demands[vertex];
        }

        RenewPrices();
    }

    private void RenewPrices()
    {
        for (int place = 0; place < size; place++)
        {
            direction[place] = basis[place]?.Cost ?? 0;
        }

        for (int vertex = 0; vertex < size; vertex++)
        {
            ReadOnlySpan<double> row = RowOf(vertex);
            double price = 0;
            for (int place = 0; place < size; place++)
            {
                price += direction[place] * row[place];
            }

            prices[vertex] = price;
        }

        Spent += (long)size * size;
    }
}
