using System.Runtime.InteropServices;

namespace SpColor.Harness.Experiments;

/// <summary>
/// The trials of an experiment, one for each solver and instance, with contradictions between solvers turned into
/// errors.
/// </summary>
internal sealed class TrialSet
{
    private readonly Dictionary<InstanceKey, List<Trial>> byInstance = [];

    public IEnumerable<Trial> All => byInstance.Values.SelectMany(trials => trials);

    public bool Has(InstanceKey key, string solver) =>
        byInstance.TryGetValue(key, out List<Trial>? trials) && trials.Exists(trial => trial.Solver == solver);

    /// <summary>
    /// Of two records of one trial the first counts, unless the second is an error. Returns the records that this
    /// one adds or changes: a checked model turns every UNSATISFIABLE on its instance into an error.
    /// </summary>
    public List<Trial> Add(Trial trial)
    {
        List<Trial> trials = CollectionsMarshal.GetValueRefOrAddDefault(byInstance, trial.Instance, out _) ??= [];
        Trial[] before = [.. trials];
        int earlier = trials.FindIndex(other => other.Solver == trial.Solver);
        if (earlier < 0)
        {
            trials.Add(trial);
        }
        else if (trial.Outcome == Outcome.Error)
        {
            trials[earlier] = trial;
        }

        if (trials.Find(other => other.Outcome == Outcome.Sat) is { } witness)
        {
            for (int wrong; (wrong = trials.FindIndex(other => other.Outcome == Outcome.Unsat)) >= 0; )
            {
                trials[wrong] = trials[wrong] with
                {
                    Outcome = Outcome.Error,
                    Detail = $"answered UNSATISFIABLE, but the model from {witness.Solver} holds",
                };
            }
        }

        return trials.FindAll(current => !before.Contains(current, ReferenceEqualityComparer.Instance));
    }
}
