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
    public ObjectPool<Workspace> Workspaces { get; } = ObjectPool.Create<Workspace>();

    public ObjectPool<Occurrences> Indexes { get; } = ObjectPool.Create<Occurrences>();
}
