using Microsoft.Extensions.ObjectPool;
using SpColor.LocalSearch.Focused;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Strategies.Booleans;

/// <summary>The large buffers of one thread on one part. They only grow.</summary>
internal sealed class Workspace
{
    public SurveyGraph Surveys { get; } = new();

    public WalkState Walk { get; } = new();
}

/// <summary>What a solver keeps from one part to the next, and from one solve to the next.</summary>
internal sealed class Buffers
{
    public ObjectPool<Workspace> Workspaces { get; } = Pool<Workspace>();

    public ObjectPool<Occurrences> Indexes { get; } = Pool<Occurrences>();

    // ObjectPool.Create goes through a generic virtual method, for which a native program must start its type loader.
    private static DefaultObjectPool<T> Pool<T>()
        where T : class, new() => new(new DefaultPooledObjectPolicy<T>());
}
