using System.Runtime.ExceptionServices;
using Microsoft.Extensions.ObjectPool;
using SpColor.Basics;

namespace SpColor.Search;

/// <summary>Runs a search on the threads that the options allow, each with a workspace from the pool.</summary>
internal sealed class ThreadedSearch<TWorkspace>(
    ObjectPool<TWorkspace> workspaces,
    SolverOptions options,
    RunMonitor monitor,
    CancellationToken cancellation
)
    where TWorkspace : class
{
    /// <summary>Adds one thread's engines to its scheduler.</summary>
    public delegate void Enlist(Scheduler scheduler, SearchThread thread, TWorkspace workspace);

    /// <summary>Runs one thread's engines. Returns whether all other threads should stop too.</summary>
    private delegate bool RunThread(Scheduler scheduler, SearchThread thread);

    /// <summary>Threads work toward one goal, and use each other's results.</summary>
    /// <param name="turnWork">How long each engine runs before the next gets a turn.</param>
    /// <param name="teamSize">
    /// Above 1, that many threads help one search with its passes, instead of making one each.
    /// </param>
    /// <param name="enlist">Called once on each searching thread.</param>
    /// <param name="isDone">Ends all threads, as does the end of the leader's engines. A cancellation throws.</param>
    public void Run(long turnWork, int teamSize, Enlist enlist, Func<bool> isDone) =>
        RunThreads(turnWork, teamSize, enlist, (scheduler, thread) =>
        {
            scheduler.Run(isDone, thread.Cancellation);
            return thread.IsLeader;
        });

    /// <summary>The same for threads that race, each with its own contender.</summary>
    public void Race<TContender>(long turnWork, int teamSize, Enlist enlist, Standings<TContender> standings)
        where TContender : class, IContender => RunThreads(turnWork, teamSize, enlist, (scheduler, thread) =>
        {
            scheduler.Run(() => standings.IsOverFor(thread.Number, scheduler.Spent), thread.Cancellation);
            standings.Finish(thread.Number, scheduler.Spent);
            return standings[thread.Number].IsRefuted;
        });

    /// <summary>How many threads make a search of their own.</summary>
    public int Searchers(int teamSize) => teamSize > 1 ? 1 : options.Threads;

    private void RunThreads(long turnWork, int teamSize, Enlist enlist, RunThread run)
    {
        using Team? team = teamSize > 1 ? new Team(teamSize) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        int searchers = Searchers(teamSize);
        ExceptionDispatchInfo? fault = null;

        void Search(int number)
        {
            TWorkspace workspace = workspaces.Get();
            try
            {
                var thread = new SearchThread(Rng.Derive(options.Seed, number), monitor, stop.Token)
                {
                    Number = number,
                    Count = searchers,
                    Team = team,
                };
                var scheduler = new Scheduler(turnWork, monitor);
                enlist(scheduler, thread, workspace);
                if (run(scheduler, thread))
                {
                    stop.Cancel();
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // Another thread has finished, or the caller's cancellation is thrown below.
            }
            catch (Exception exception)
            {
                fault ??= ExceptionDispatchInfo.Capture(exception);
                stop.Cancel();
            }
            finally
            {
                workspaces.Return(workspace);
            }
        }

        var others = new List<Thread>();
        foreach (int number in Enumerable.Range(1, searchers - 1))
        {
            var other = new Thread(() => Search(number)) { IsBackground = true };
            other.Start();
            others.Add(other);
        }

        Search(0);
        others.ForEach(other => other.Join());
        fault?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }
}
