using SpColor.Problems;

namespace SpColor.LocalSearch.Focused;

/// <summary>
/// The one <see cref="WalkState"/> that all walkers on a thread take turns at, as it is a third of the memory.
/// </summary>
internal sealed class SharedWalk(Instance instance, Lazy<Occurrences> occurrences, WalkState storage)
{
    private bool isAttached;

    public Instance Instance => instance;

    public Occurrences Occurrences => occurrences.Value;

    /// <summary>Whose assignment the state holds.</summary>
    public Walker? Owner { get; set; }

    /// <summary>Built when it is first needed.</summary>
    public WalkState State
    {
        get
        {
            if (!isAttached)
            {
                storage.Attach(instance, Occurrences);
                isAttached = true;
            }

            return storage;
        }
    }
}
