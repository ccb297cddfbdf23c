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

    /// <param name="turnWork">How long each engine runs before the next gets a turn.</param>
    /// <param name="asTeam">Whether the threads help one search with its passes, instead of making one each.</param>
    /// <param name="enlist">Called once on each searching thread.</param>
    /// <param name="isDone">Ends all threads, as does the end of the leader's engines. A cancellation throws.</param>
    public void Run(long turnWork, bool asTeam, Enlist enlist, Func<bool> isDone)
    {
        using Team? team = asTeam && options.Threads > 1 ? new Team(options.Threads) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        int searchers = asTeam ? 1 : options.Threads;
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
                scheduler.Run(isDone, stop.Token);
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
        stop.Cancel();
        others.ForEach(other => other.Join());
        fault?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }
}
