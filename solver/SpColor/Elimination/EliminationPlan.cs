using System.Numerics;
using System.Runtime.InteropServices;
using SpColor.Basics;

namespace SpColor.Elimination;

/// <summary>
/// The steps of an elimination, with the place of every table. Each step replaces a block by a table over its
/// <em>scope</em>, and a later step takes that table up. A block that is neither eliminated nor held is left.
/// </summary>
internal sealed class EliminationPlan
{
    /// <summary>For the tables and the best choices.</summary>
    public const long MostBytes = 256 << 20;

    public const int None = -1;

    /// <summary>The rank of a held block. The others have the number of their step, or a higher one if they are left.</summary>
    public const int HeldRank = -1;

    // The prices of a run.
    public const int WorkPerStep = 150;
    public const int WorkPerNogood = 40;
    public const int WorkPerEntry = 2;

    private readonly List<Step> steps = [];
    private readonly List<int> scopes = [];

    // The places of the tables that later steps have consumed, by the logarithm of their size.
    private readonly Stack<long>[] freePlaces = [.. Enumerable.Range(0, 32).Select(_ => new Stack<long>())];
    private int[] ranks = [];
    private int blockCount;

    public List<int> Held { get; } = [];

    public Span<Step> Steps => CollectionsMarshal.AsSpan(steps);

    /// <summary>The room for all tables that exist at one time.</summary>
    public long TableEntries { get; private set; }

    /// <summary>Each table's best choices are kept to the end.</summary>
    public long ChoiceEntries { get; private set; }

    public int LargestTable { get; private set; }

    public int RankOf(int block) => ranks[block];

    /// <summary>By falling rank. The first varies fastest in the table, and the last is the next to be eliminated.</summary>
    public Span<int> ScopeOf(in Step step) => CollectionsMarshal.AsSpan(scopes).Slice(step.ScopeStart, step.Width);

    public void Reset(int blocks)
    {
        steps.Clear();
        scopes.Clear();
        Held.Clear();
        blockCount = blocks;
    }

    public void AddStep(int block, ReadOnlySpan<int> scope)
    {
        steps.Add(
            new Step
            {
                Block = block,
                ScopeStart = scopes.Count,
                Width = scope.Length,
                FirstInput = None,
            }
        );
        scopes.AddRange(scope);
    }

    /// <summary>Drops the first step that is wider than this, and all later ones, unless their component is eliminated whole.</summary>
    public void DropUnfinishedComponents(int width)
    {
        var isFinished = new bool[blockCount];
        for (int at = steps.Count - 1; at >= 0; at--)
        {
            bool leavesNothing = true;
            foreach (int block in ScopeOf(steps[at]))
            {
                leavesNothing &= isFinished[block];
            }

            isFinished[steps[at].Block] = leavesNothing;
        }

        int firstWider = steps.FindIndex(step => step.Width > width);
        Step[] kept = [.. steps.Where((step, at) => at < firstWider || firstWider < 0 || isFinished[step.Block])];
        steps.Clear();
        steps.AddRange(kept);
    }

    /// <summary>Returns whether it keeps to <see cref="MostBytes"/>.</summary>
    public bool TryFinish(CostNetwork network)
    {
        Rank();
        Array.ForEach(freePlaces, places => places.Clear());
        (TableEntries, ChoiceEntries, LargestTable) = (0, 0, 1);
        for (int at = 0; at < steps.Count; at++)
        {
            ref Step step = ref Steps[at];
            OrderScope(ref step);
            step.Size = 1;
            foreach (int block in ScopeOf(step))
            {
                step.Size *= network.ChoiceCountOf(block);
            }

            Place(ref step);
            LargestTable = Math.Max(LargestTable, step.Size);
            if (step.Width > 0 && ranks[ScopeOf(step)[^1]] is int taker && taker < steps.Count)
            {
                (step.NextInput, Steps[taker].FirstInput) = (steps[taker].FirstInput, at);
            }
        }

        return (sizeof(ulong) * (TableEntries + LargestTable)) + ChoiceEntries <= MostBytes;
    }

    /// <summary>Of one run. A term is added to the sums as soon as these have all of its blocks.</summary>
    public double ForecastWork(CostNetwork network)
    {
        double SumsUpTo(Step step, int lowestRank)
        {
            double size = 1;
            foreach (int block in ScopeOf(step))
            {
                size *= ranks[block] >= lowestRank ? network.ChoiceCountOf(block) : 1;
            }

            return size;
        }

        double entries = 0;
        foreach (Step step in steps)
        {
            entries += (double)network.ChoiceCountOf(step.Block) * step.Size;
            if (ScopeOf(step) is [.., int next, int taker])
            {
                entries += network.ChoiceCountOf(taker) * SumsUpTo(steps[ranks[taker]], ranks[next]);
            }
        }

        for (int nogood = 0; nogood < network.NogoodCount; nogood++)
        {
            (int first, int second, double share) = (int.MaxValue, int.MaxValue, 2);
            foreach ((int block, _) in network[nogood])
            {
                int rank = ranks[block] == HeldRank ? int.MaxValue : ranks[block];
                (first, second, share) = (Math.Min(first, rank), Math.Min(second, Math.Max(first, rank)), share / 2);
            }

            entries += second < int.MaxValue ? share * SumsUpTo(steps[first], second) : 0;
        }

        return (WorkPerEntry * entries)
            + ((double)WorkPerStep * steps.Count)
            + ((double)WorkPerNogood * network.NogoodCount);
    }

    private static int BitsOf(int size) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)size));

    private void Rank()
    {
        Span<int> all = Scratch.Reserve(ref ranks, blockCount);
        for (int block = 0; block < blockCount; block++)
        {
            all[block] = steps.Count + block;
        }

        for (int at = 0; at < steps.Count; at++)
        {
            all[steps[at].Block] = at;
        }

        foreach (int block in Held)
        {
            all[block] = HeldRank;
        }
    }

    /// <summary>Blocks that were held after the step was planned drop out.</summary>
    private void OrderScope(ref Step step)
    {
        Span<int> scope = ScopeOf(step);
        step.Width = 0;
        foreach (int block in scope)
        {
            if (ranks[block] != HeldRank)
            {
                int place = step.Width++;
                for (; place > 0 && ranks[scope[place - 1]] < ranks[block]; place--)
                {
                    scope[place] = scope[place - 1];
                }

                scope[place] = block;
            }
        }
    }

    private void Place(ref Step step)
    {
        if (!freePlaces[BitsOf(step.Size)].TryPop(out step.Table))
        {
            step.Table = TableEntries;
            TableEntries += 1 << BitsOf(step.Size);
        }

        step.Choices = ChoiceEntries;
        ChoiceEntries += step.Size;
        for (int input = step.FirstInput; input != None; input = steps[input].NextInput)
        {
            freePlaces[BitsOf(steps[input].Size)].Push(steps[input].Table);
        }
    }

    internal struct Step
    {
        public int Block;
        public int ScopeStart;
        public int Width;

        /// <summary>The entries of its table.</summary>
        public int Size;

        /// <summary>The steps whose tables this one consumes are a linked list.</summary>
        public int FirstInput;
        public int NextInput;

        // Where its costs and its best choices are kept.
        public long Table;
        public long Choices;
    }
}
