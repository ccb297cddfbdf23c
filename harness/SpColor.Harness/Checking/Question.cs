using SpColor.CommandLine;
using SpColor.Requests;

namespace SpColor.Harness.Checking;

/// <summary>What a verb's options ask, for the solver's own <see cref="Request"/> to judge.</summary>
internal sealed record Question(ColorChoice? Colors, RuleChoice Rules)
{
    public Algorithm Algorithm { get; init; }

    public Setting Further { get; init; }

    /// <summary>Refuses what spcolor would. Without the instance, the rules about it are left out.</summary>
    public void Check(Instance? instance = null)
    {
        var options = new SolverOptions
        {
            Algorithm = Algorithm,
            Colors = Colors?.Count,
            FewestColors = Colors is { Count: null },
            Strong = Rules.Strong,
            Distance = Rules.Distance,
        };
        Setting further =
            Further | Request.ImpliedBy(instance) | (Rules.AllowedPath is null ? Setting.None : Setting.Allowed);
        if (new Request(options, further, instance).Refusal is { } refusal)
        {
            throw new UserError(refusal.ForCommandLine);
        }
    }
}
