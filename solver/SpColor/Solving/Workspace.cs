using SpColor.LocalSearch;
using SpColor.Surveys;

namespace SpColor.Solving;

/// <summary>The large buffers of one thread. They only grow, and are pooled across attempts and solves.</summary>
internal sealed class Workspace
{
    public SurveyGraph Surveys { get; } = new();

    public WalkState Walk { get; } = new();
}
