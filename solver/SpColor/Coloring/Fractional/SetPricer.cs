using SpColor.Coloring.Checks;
using SpColor.Coloring.Sets;
using SpColor.Search;

namespace SpColor.Coloring.Fractional;

/// <summary>Turns the program's prices into integer weights, and finds the sets that weigh more than they would cost.</summary>
internal sealed class SetPricer(CaseSplit cases, CoverProgram program, SearchThread thread)
{
    /// <summary>The sum of the weights. Twice this must fit an integer.</summary>
    private const double TotalWeight = 1e9;

    /// <summary>A set must gain this share to be worth a column.</summary>
    private const double LeastGain = 1e-5;

    // Many short walks give the program more to choose from than a few long ones.
    private const int StepsPerWalk = 30;
    private const int MostWalks = 20;
    private const int ColumnsPerRound = 10;

    private readonly IndependentSetWalk walk = new(cases.Case);
    private readonly int[] weights = new int[cases.Owners.Length];
    private readonly double[] prices = new double[cases.Owners.Length];
    private readonly int[] groupSizes = [.. Enumerable.Repeat(1, cases.Owners.Length)];
    private readonly ulong[] marked = new ulong[cases.Case.Words];
    private readonly HashSet<int> weightsSeen = [];
    private long total;
    private long heaviest;

    /// <summary>A vertex that was merged into another has none.</summary>
    public ReadOnlySpan<int> Weights => weights;

    /// <summary>What the weights would prove, if no set were heavier than those that are known.</summary>
    public int ColorsShown => (int)((total + heaviest - 1) / heaviest);

    public long Spent { get; private set; }

    public void AddClasses(int[] colors)
    {
        IEnumerable<int> colored = Enumerable.Range(0, colors.Length).Where(vertex => colors[vertex] >= 0);
        foreach (IGrouping<int, int> members in colored.GroupBy(vertex => colors[vertex]))
        {
            program.Add([.. members]);
        }
    }

    /// <summary>A column that the open case rules out is made dear, and so leaves the cover.</summary>
    public void RenewCosts()
    {
        Array.Clear(groupSizes);
        foreach (int owner in cases.Owners)
        {
            groupSizes[owner]++;
        }

        program.SetCosts(members => IsAllowed(members) ? 1 : 1 + members.Length);
    }

    public void WeighEvenly()
    {
        const int StepsPerVertex = 10;
        Array.Fill(weights, 1);
        walk.Restart(weights);
        Walk(StepsPerVertex * weights.Length);
        (total, heaviest) = (weights.Length, Math.Max(1, walk.BestWeight));
    }

    /// <summary>Returns whether it has found sets for the program.</summary>
    public bool WeighByPrices()
    {
        int threshold = (int)(Weigh() * (1 + LeastGain));
        heaviest = threshold;
        weightsSeen.Clear();
        for (int walks = 0; walks < MostWalks && weightsSeen.Count < ColumnsPerRound; walks++)
        {
            walk.Restart(weights);
            walk.Push(thread.Rng.Below(weights.Length), ref thread.Rng);
            Walk(StepsPerWalk);
            if (walk.BestWeight > threshold && weightsSeen.Add(walk.BestWeight))
            {
                Learn(walk.Best);
            }
        }

        return weightsSeen.Count > 0;
    }

    /// <summary>Makes an independent set of the open case maximal, and gives it to the program.</summary>
    public void Learn(ReadOnlySpan<int> set)
    {
        Span<ulong> blocked = marked;
        blocked.Clear();
        long weight = 0;
        foreach (int vertex in set)
        {
            blocked.Unite(cases.Case[vertex]);
            weight += weights[vertex];
        }

        heaviest = Math.Max(heaviest, weight);
        int start = thread.Rng.Below(weights.Length);
        for (int step = 0; step < weights.Length; step++)
        {
            int vertex = (start + step) % weights.Length;
            if (cases.Owners[vertex] == vertex && !blocked.Has(vertex))
            {
                blocked.Unite(cases.Case[vertex]);
            }
        }

        program.Add([.. Enumerable.Range(0, weights.Length).Where(vertex => !marked.Has(cases.Owners[vertex]))]);
        Spent += 8L * weights.Length;
    }

    private void Walk(int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            walk.Step(ref thread.Rng);
        }

        Spent += (long)steps * walk.StepWork;
    }

    /// <summary>Returns the weight that stands for a price of 1.</summary>
    private double Weigh()
    {
        Array.Clear(prices);
        for (int vertex = 0; vertex < prices.Length; vertex++)
        {
            prices[cases.Owners[vertex]] += Math.Max(0, program.Prices[vertex]);
        }

        double unit = TotalWeight / prices.Sum();
        total = 0;
        for (int vertex = 0; vertex < prices.Length; vertex++)
        {
            weights[vertex] = (int)(unit * prices[vertex]);
            total += weights[vertex];
        }

        return unit;
    }

    /// <summary>Whether it has all or none of the vertices that were merged, and is still independent.</summary>
    private bool IsAllowed(int[] members)
    {
        Span<ulong> blocked = marked;
        blocked.Clear();
        int expected = 0;
        foreach (int member in members)
        {
            int owner = cases.Owners[member];
            if (blocked.Has(owner) || (owner != member && !members.Contains(owner)))
            {
                return false;
            }

            blocked.Unite(cases.Case[owner]);
            expected += groupSizes[member];
        }

        return expected == members.Length;
    }
}
