using SpColor.LocalSearch;
using SpColor.Problems;
using SpColor.Surveys;

namespace SpColor.Strategies;

/// <summary>The large buffers of one thread. They only grow, and are pooled across attempts and solves.</summary>
internal sealed class Workspace
{
    public SurveyGraph Surveys { get; } = new();

    public Occurrences Occurrences { get; } = new();

    public WalkState Walk { get; } = new();
}
