using SpColor.Elimination;
using SpColor.Search;

namespace SpColor.LocalSearch.Thermal;

/// <summary>A feasible assignment that only ever gets better.</summary>
internal sealed class Parent<TValue>(TValue[] values, long cost)
{
    public TValue[] Values { get; set; } = values;

    public long Cost { get; set; } = cost;
}

/// <summary>The parents, which gain from the copies of a landscape round by round.</summary>
internal sealed class Population<TValue>(
    Instance instance,
    ILandscape<TValue> landscape,
    Merging<TValue> merging,
    SearchThread thread
)
{
    /// <summary>Few parents improve quickly and many get further. A large instance has no time for many.</summary>
    private const int VariablesOfAllParents = 400_000;

    private const int RoundsToStall = 32;

    private readonly int room = Math.Clamp(VariablesOfAllParents / instance.VariableCount, 1, landscape.Copies);
    private readonly List<Parent<TValue>> parents = [];
    private readonly TValue[][] others = new TValue[Math.Min(Merging<TValue>.MostOthers, landscape.Copies)][];
    private readonly TValue[][] copies =
    [
        .. Enumerable.Range(0, landscape.Copies).Select(_ => new TValue[instance.VariableCount]),
    ];

    private int roundsWithoutGain;

    public int Count => parents.Count;

    /// <summary>Null while there is none.</summary>
    public Parent<TValue>? Best => parents.MinBy(parent => parent.Cost);

    /// <summary>Whether the last round lowered the cost of some parent.</summary>
    public bool HasGained => roundsWithoutGain == 0;

    public bool HasStalled => roundsWithoutGain >= RoundsToStall && room > 1;

    public Parent<TValue> this[int number] => parents[number];

    /// <summary>It becomes the only parent.</summary>
    public void Adopt(TValue[] values, long cost)
    {
        parents.Clear();
        parents.Add(new Parent<TValue>(values, cost));
    }

    /// <summary>The next copies take the places of the worse half.</summary>
    public void MakeRoom()
    {
        Parent<TValue>[] kept = [.. parents.OrderBy(parent => parent.Cost).Take(room / 2)];
        parents.Clear();
        parents.AddRange(kept);
        roundsWithoutGain = 0;
    }

    /// <summary>The parents take turns.</summary>
    public void LoadCopies()
    {
        for (int copy = 0; copy < copies.Length && parents.Count > 0; copy++)
        {
            landscape.Load(copy, parents[copy % parents.Count].Values);
        }
    }

    /// <summary>Begins a round with the landscape's copies. One that is as good as its parent changes places with it.</summary>
    /// <param name="source">The parent of all copies, or null if the parents took turns.</param>
    public void Select(Parent<TValue>? source)
    {
        roundsWithoutGain++;
        for (int copy = 0; copy < copies.Length; copy++)
        {
            landscape.ValuesOf(copy).CopyTo(copies[copy]);
            if (landscape.CostOf(copy) is not long cost)
            {
                continue;
            }

            if (parents.Count < room)
            {
                parents.Add(new Parent<TValue>([.. copies[copy]], cost));
            }
            else if ((source ?? parents[copy % room]) is var parent && cost <= parent.Cost)
            {
                (parent.Values, copies[copy]) = (copies[copy], parent.Values);
                Lower(parent, cost);
            }
        }
    }

    /// <summary>Merges a parent with a copy of its own and some others.</summary>
    public void Merge(Parent<TValue> parent)
    {
        for (int other = 0; other < others.Length; other++)
        {
            others[other] = copies[other == 0 ? parents.IndexOf(parent) : thread.Rng.Below(copies.Length)];
        }

        // A single copy makes large blocks, so half of the time they are cut at their lighter constraints.
        bool cutsBlocks = others.Length == 1 && instance.HasWeights && thread.Rng.NextBool();
        long light = cutsBlocks ? instance.WeightAt(thread.Rng.Below(instance.ConstraintCount)) : 0;
        Lower(parent, merging.Merge(parent.Values, others, light));
    }

    public void Improve(Parent<TValue> parent) => Lower(parent, merging.Improve(parent.Values));

    private void Lower(Parent<TValue> parent, long? cost)
    {
        roundsWithoutGain = cost < parent.Cost ? 0 : roundsWithoutGain;
        parent.Cost = cost ?? parent.Cost;
    }
}
