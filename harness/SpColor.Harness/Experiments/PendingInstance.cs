namespace SpColor.Harness.Experiments;

/// <summary>An instance, and the solvers that have yet to run on it.</summary>
internal sealed record PendingInstance(InstanceKey Key, SolverSpec[] Solvers)
{
    public static PendingInstance[] In(Plan plan, Shard shard, TrialSet trials, bool retriesErrors)
    {
        SolverSpec[] active = plan.ActiveSolvers;
        bool IsPending(InstanceKey key, SolverSpec solver) =>
            trials.Find(key, solver.Name) is not { } trial || (retriesErrors && trial.Outcome == Outcome.Error);

        return
        [
            .. from key in plan.Instances()
            where shard.Holds(key)
            let solvers = Array.FindAll(active, solver => IsPending(key, solver))
            where solvers.Length > 0
            select new PendingInstance(key, solvers),
        ];
    }
}
