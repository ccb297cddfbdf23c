using SpColor.CommandLine;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Reports;

/// <summary>The plan and the trials of several folders together, whatever the order in which they are named.</summary>
internal sealed class MergedFolders
{
    public MergedFolders(IEnumerable<ExperimentFolder> folders)
    {
        static string FullPath(ExperimentFolder folder) =>
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder.Path));

        Folders = [.. folders.DistinctBy(FullPath).OrderBy(FullPath, StringComparer.Ordinal)];
        IEnumerable<Plan> plans = Folders.Select(folder =>
            folder.ReadPlan() ?? throw new UserError($"{folder.Path}: not a sweep's folder: it has no plan.json")
        );
        Plan = plans.Aggregate(new PlanMerger(Folders[0].Path).Merge);
        foreach (Trial trial in Folders.SelectMany(folder => folder.ReadTrials().All))
        {
            // A copy of the same record is no second run.
            if (Trials.Find(trial.Key, trial.Solver) is { } earlier && earlier != trial)
            {
                RunTwice++;
                Disagreeing += earlier.Outcome == trial.Outcome ? 0 : 1;
            }

            Trials.Add(trial);
        }
    }

    /// <summary>Sorted by path, which is the order in which their records count.</summary>
    public ExperimentFolder[] Folders { get; }

    public Plan Plan { get; }

    public TrialSet Trials { get; } = new();

    /// <summary>How many trials have different records in two folders.</summary>
    public int RunTwice { get; }

    /// <summary>How many of those differ in their outcome.</summary>
    public int Disagreeing { get; }
}
