using System.Numerics;
using System.Runtime.InteropServices;
using SpColor.Basics;
using SpColor.Search;
using static SpColor.Elimination.EliminationPlan;

namespace SpColor.Elimination;

/// <summary>
/// Dechter's bucket elimination. A step adds up the nogoods and tables of its block, and keeps the least sum for each
/// combination of the scope's choices. Of equal sums it keeps the lowest choice.
/// </summary>
internal sealed class BucketElimination(CostNetwork network, EliminationPlan plan, CancellationToken cancellation)
{
    private const int MostWidth = 30;

    private readonly List<Term> terms = [];

    // By the place in the current scope.
    private readonly int[] strides = new int[MostWidth + 1];
    private readonly int[] choiceCounts = new int[MostWidth];

    // For each number of leading places, a linked list of the terms that need just that many.
    private readonly int[] firstTerms = new int[MostWidth + 1];

    private ulong[] tables = [];
    private ulong[] row = [];
    private byte[] bestChoices = [];
    private int[] firstNogoods = [];
    private int[] nextNogoods = [];
    private int[] places = [];
    private int done;
    private long work;

    public bool IsDone => done == plan.Steps.Length;

    /// <summary>Once done: the least cost, without the nogoods and tables of any blocks that are left.</summary>
    public ulong Cost { get; private set; }

    /// <summary>Sorts the nogoods into the steps' buckets, and returns the work.</summary>
    /// <param name="choices">Has those of the held blocks.</param>
    public long Begin(ReadOnlySpan<byte> choices)
    {
        Scratch.Reserve(ref tables, (int)plan.TableEntries);
        Scratch.Reserve(ref bestChoices, (int)plan.ChoiceEntries);
        Scratch.Reserve(ref row, plan.LargestTable);
        Scratch.Reserve(ref places, network.BlockCount);
        Scratch.Reserve(ref nextNogoods, network.NogoodCount);
        Scratch.Fill(ref firstNogoods, plan.Steps.Length, None);
        (done, Cost) = (0, network.Constant);
        for (int nogood = 0; nogood < network.NogoodCount; nogood++)
        {
            (int first, bool isPossible) = (int.MaxValue, true);
            foreach ((int block, int number) in network[nogood])
            {
                bool isHeld = plan.RankOf(block) == HeldRank;
                isPossible &= !isHeld || choices[block] == number;
                first = isHeld ? first : Math.Min(first, plan.RankOf(block));
            }

            if (isPossible && first == int.MaxValue)
            {
                Cost = Costs.Sum(Cost, network.WeightOf(nogood));
            }
            else if (isPossible && first < plan.Steps.Length)
            {
                (nextNogoods[nogood], firstNogoods[first]) = (firstNogoods[first], nogood);
            }
        }

        return 1 + ((long)WorkPerNogood * network.NogoodCount);
    }

    /// <summary>Makes the next steps, and returns their work.</summary>
    public long Advance()
    {
        for (work = 0; !IsDone && work < Work.Slice; done++)
        {
            Eliminate(plan.Steps[done]);
        }

        return work;
    }

    /// <summary>Begins, and makes all steps. Returns the work.</summary>
    public long Run(ReadOnlySpan<byte> choices)
    {
        long total = Begin(choices);
        while (!IsDone)
        {
            total += Advance();
        }

        return total;
    }

    /// <summary>Valid only if no later step has consumed the table.</summary>
    public ReadOnlySpan<ulong> TableOf(in Step step) => tables.AsSpan((int)step.Table, step.Size);

    /// <summary>Gives each eliminated block its best choice, from those of the blocks that are left.</summary>
    public void ChooseBackward(Span<byte> choices)
    {
        for (int at = plan.Steps.Length - 1; at >= 0; at--)
        {
            ref Step step = ref plan.Steps[at];
            (int entry, int stride) = (0, 1);
            foreach (int block in plan.ScopeOf(step))
            {
                entry += stride * choices[block];
                stride *= network.ChoiceCountOf(block);
            }

            choices[step.Block] = bestChoices[step.Choices + entry];
        }
    }

    private void Eliminate(in Step step)
    {
        work += WorkPerStep + ((long)WorkPerEntry * network.ChoiceCountOf(step.Block) * step.Size);
        CollectTerms(step);
        Span<ulong> table = tables.AsSpan((int)step.Table, step.Size);
        Span<byte> best = bestChoices.AsSpan((int)step.Choices, step.Size);
        best.Clear();
        AddUp(table, step.Width, choice: 0);
        for (int choice = 1; choice < network.ChoiceCountOf(step.Block); choice++)
        {
            AddUp(row, step.Width, choice);
            Costs.KeepLower(table, best, row, choice);
        }

        Cost = step.Width == 0 ? Costs.Sum(Cost, table[0]) : Cost;
    }

    private void CollectTerms(in Step step)
    {
        terms.Clear();
        (strides[0], firstTerms[0]) = (1, None);
        ReadOnlySpan<int> scope = plan.ScopeOf(step);
        for (int place = 0; place < scope.Length; place++)
        {
            places[scope[place]] = place;
            choiceCounts[place] = network.ChoiceCountOf(scope[place]);
            (strides[place + 1], firstTerms[place + 1]) = (strides[place] * choiceCounts[place], None);
        }

        for (int nogood = firstNogoods[done]; nogood != None; nogood = nextNogoods[nogood])
        {
            var term = new Term { Weight = network.WeightOf(nogood) };
            foreach ((int block, int number) in network[nogood])
            {
                if (block == step.Block)
                {
                    term.Choice = number;
                }
                else if (plan.RankOf(block) != HeldRank)
                {
                    term.Places |= 1u << places[block];
                    term.Offset += number * strides[places[block]];
                }
            }

            Enter(term);
        }

        for (int input = step.FirstInput; input != None; input = plan.Steps[input].NextInput)
        {
            var term = new Term { Offset = (int)plan.Steps[input].Table, SliceSize = 1 };
            foreach (int block in plan.ScopeOf(plan.Steps[input])[..^1])
            {
                term.Places |= 1u << places[block];
                term.SliceSize *= choiceCounts[places[block]];
            }

            Enter(term);
        }
    }

    private void Enter(Term term)
    {
        int level = 32 - BitOperations.LeadingZeroCount(term.Places);
        (term.Next, firstTerms[level]) = (firstTerms[level], terms.Count);
        terms.Add(term);
    }

    /// <summary>The sums grow by one block of the scope at a time, so that each term is added while they are still few.</summary>
    private void AddUp(Span<ulong> sums, int width, int choice)
    {
        ReadOnlySpan<Term> all = CollectionsMarshal.AsSpan(terms);
        sums[0] = 0;
        for (int level = 0; level <= width; level++)
        {
            for (int copy = 1; level > 0 && copy < choiceCounts[level - 1]; copy++)
            {
                sums[..strides[level - 1]].CopyTo(sums[(copy * strides[level - 1])..]);
            }

            for (int at = firstTerms[level]; at != None; at = all[at].Next)
            {
                cancellation.ThrowIfCancellationRequested();
                ref readonly Term term = ref all[at];
                if (term.SliceSize > 0)
                {
                    ReadOnlySpan<ulong> slice = tables.AsSpan(term.Offset + (choice * term.SliceSize), term.SliceSize);
                    AddTable(sums[..strides[level]], level, term.Places, slice);
                    work += WorkPerEntry * strides[level];
                }
                else if (term.Choice == choice)
                {
                    AddNogood(sums[term.Offset..], level, term.Places, term.Weight);
                    work += (WorkPerEntry * strides[level]) >> BitOperations.PopCount(term.Places);
                }
            }
        }
    }

    /// <summary>Adds the weight to each entry in which the nogood holds. The span starts at the first of those, and only the places that are not given vary.</summary>
    private void AddNogood(Span<ulong> sums, int level, uint given, ulong weight)
    {
        for (; level > 0 && (given >> (level - 1)) != 0; level--)
        {
            given ^= 1u << (level - 1);
        }

        if (given == 0)
        {
            Costs.Add(sums[..strides[level]], weight);
            return;
        }

        for (int choice = 0; choice < choiceCounts[level - 1]; choice++)
        {
            AddNogood(sums[(choice * strides[level - 1])..], level - 1, given, weight);
        }
    }

    private void AddTable(Span<ulong> sums, int level, uint given, ReadOnlySpan<ulong> table)
    {
        if (table.Length == sums.Length)
        {
            Costs.Add(sums, table);
        }
        else if (table.Length == 1)
        {
            Costs.Add(sums, table[0]);
        }
        else
        {
            (int count, int stride) = (choiceCounts[level - 1], strides[level - 1]);
            bool varies = ((given >> (level - 1)) & 1) != 0;
            int size = varies ? table.Length / count : table.Length;
            for (int choice = 0; choice < count; choice++)
            {
                ReadOnlySpan<ulong> part = table.Slice(varies ? choice * size : 0, size);
                AddTable(sums.Slice(choice * stride, stride), level - 1, given, part);
            }
        }
    }

    /// <summary>A nogood, or a table, in the bucket of the current step.</summary>
    private struct Term
    {
        /// <summary>A bit for each place of the scope whose block it depends on.</summary>
        public uint Places;

        /// <summary>For a nogood, the first entry that it holds in. For a table, where it is kept.</summary>
        public int Offset;

        /// <summary>A table's entries for each choice of the step's block. 0 for a nogood.</summary>
        public int SliceSize;

        /// <summary>What a nogood needs of the step's block.</summary>
        public int Choice;
        public ulong Weight;
        public int Next;
    }
}
