using SpColor.Search;

namespace SpColor.LocalSearch.Focused;

/// <summary>One endless walk from a random assignment.</summary>
internal sealed class WalkEngine<TRule>(string name, TRule rule, SharedWalk walk, Goal<bool> goal, SearchThread thread)
    : Engine<bool>(name, goal)
    where TRule : struct, IWalkRule
{
    public override IEnumerable<long> Search()
    {
        var walker = new Walker(walk, thread, this);
        yield return walker.RestartAtRandom();
        while (true)
        {
            yield return walker.Advance(rule);
        }
    }
}
