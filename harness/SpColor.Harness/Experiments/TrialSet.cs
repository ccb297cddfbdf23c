namespace SpColor.Harness.Experiments;

/// <summary>
/// The trials of an experiment, one for each solver and instance, with contradictions turned into errors.
/// </summary>
internal sealed class TrialSet
{
    private readonly Dictionary<InstanceKey, Dictionary<string, Trial>> byInstance = [];

    // Every trial on a user's file is about the same instance, so each must agree with all the others.
    private readonly Dictionary<FileVersion, HashSet<InstanceKey>> keysByFile = [];

    public IEnumerable<Trial> All => byInstance.Values.SelectMany(trials => trials.Values);

    public Trial? Find(InstanceKey key, string solver) => byInstance.GetValueOrDefault(key)?.GetValueOrDefault(solver);

    /// <summary>Those that are recorded among the first <paramref name="count"/> of a cell.</summary>
    public IEnumerable<Trial> Of(InstanceKey cell, int count, string solver) =>
        Enumerable.Range(0, count).Select(trial => Find(cell with { Trial = trial }, solver)).OfType<Trial>();

    /// <summary>
    /// Returns the records that this one adds or changes: a checked model turns every claim against it into an error.
    /// </summary>
    public List<Trial> Add(Trial trial)
    {
        InstanceKey key = trial.Key;
        byInstance.TryAdd(key, []);
        if (key.File is { } file)
        {
            keysByFile.TryAdd(file, []);
            keysByFile[file].Add(key);
        }

        Trial? earlier = Find(key, trial.Solver);
        bool counts = earlier is null || Supersedes(trial, earlier);
        if (counts)
        {
            byInstance[key][trial.Solver] = trial;
        }

        List<Trial> changes = Refute(key, trial);
        if (counts && ReferenceEquals(Find(key, trial.Solver), trial))
        {
            changes.Insert(0, trial);
        }

        return changes;
    }

    /// <summary>Of two records of one run the first counts, unless the second is an error.</summary>
    private static bool Supersedes(Trial later, Trial earlier) =>
        later.Retry == earlier.Retry ? later.Outcome == Outcome.Error : later.Retry > earlier.Retry;

    private static decimal? CountOf(Trial trial) =>
        trial.Outcome switch
        {
            Outcome.Sat => trial.Violated ?? 0,
            Outcome.Error => null,
            _ => trial.Violated,
        };

    private static string? AgainstCount(Trial claim, Trial? witness)
    {
        if (claim is { Outcome: Outcome.Sat, Value: not null } && witness?.Violated < claim.Violated)
        {
            return $"called the value {claim.Value} optimal, but the model from {witness!.Solver} has {witness.Value}";
        }

        if (witness is null || claim.Outcome != Outcome.Unsat)
        {
            return null;
        }

        bool deniesOnlyZero = claim is { Violated: null, Detail: not Trial.HardClausesRefuted };
        if (deniesOnlyZero ? CountOf(witness) > 0 : CountOf(witness) >= claim.Violated)
        {
            return null;
        }

        return claim.Violated is null
            ? $"answered UNSATISFIABLE, but the model from {witness.Solver} holds"
            : $"called {claim.Violated} violated constraints optimal, but the model from {witness.Solver} has {CountOf(witness)}";
    }

    private static string? AgainstColors(Trial claim, Trial? witness) =>
        claim.Outcome != Outcome.Error && witness?.ColorsUsed < claim.ColorsNeeded
            ? $"claimed that {claim.ColorsNeeded} colors are needed, but the coloring from {witness!.Solver} has {witness.ColorsUsed}"
            : null;

    private List<Trial> Refute(InstanceKey key, Trial latest)
    {
        IEnumerable<InstanceKey> alike = key.File is null ? [key] : keysByFile[key.File];
        List<Trial> trials = [.. alike.SelectMany(other => byInstance[other].Values), latest];
        Trial? witness = trials.Where(trial => CountOf(trial) is not null).MinBy(CountOf);
        Trial? fewestColors = trials
            .Where(trial => trial is { Outcome: not Outcome.Error, ColorsUsed: not null })
            .MinBy(trial => trial.ColorsUsed);
        var refuted = new List<Trial>();
        foreach (Trial claim in trials[..^1])
        {
            if ((AgainstCount(claim, witness) ?? AgainstColors(claim, fewestColors)) is { } detail)
            {
                refuted.Add(claim with { Outcome = Outcome.Error, Detail = detail });
                byInstance[claim.Key][claim.Solver] = refuted[^1];
            }
        }

        return refuted;
    }
}
