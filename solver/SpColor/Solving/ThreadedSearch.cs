using System.Runtime.ExceptionServices;
using Microsoft.Extensions.ObjectPool;
using SpColor.Basics;

namespace SpColor.Solving;

/// <summary>Runs a search on the threads that the options allow, each with a workspace from the pool.</summary>
internal sealed class ThreadedSearch(ObjectPool<Workspace> workspaces, SolverOptions options, RunMonitor monitor, CancellationToken cancellation)
{
    /// <summary>From this size on a sweep is long enough to share, and one attempt at twice the speed beats two.</summary>
    private const int LiteralsToShareSweeps = 1_000_000;

    /// <param name="goal">What to search.</param>
    /// <param name="enlist">Adds a thread's engines. Its last argument is true on one thread, the leader.</param>
    /// <param name="isDone">Ends all threads, as does the end of the leader's engines. A cancellation throws.</param>
    public void Run(Goal goal, Action<Scheduler, SearchContext, bool> enlist, Func<bool> isDone)
    {
        bool sharesSweeps = goal.Reduction.Instance.LiteralCount >= LiteralsToShareSweeps
            && options.Algorithm is Algorithm.Auto or Algorithm.Sid or Algorithm.Reinforce;
        using Team? team = sharesSweeps && options.Threads > 1 ? new Team(options.Threads) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? fault = null;

        void Search(int thread)
        {
            Workspace workspace = workspaces.Get();
            try
            {
                var context = new SearchContext(goal, workspace, options, monitor, Rng.Derive(options.Seed, thread), stop.Token) { Team = team };
                var scheduler = new Scheduler(context.Instance, monitor);
                enlist(scheduler, context, thread == 0);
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

        Thread[] others = [.. Enumerable.Range(1, sharesSweeps ? 0 : options.Threads - 1).Select(thread => new Thread(() => Search(thread)) { IsBackground = true })];
        Array.ForEach(others, other => other.Start());
        Search(0);
        stop.Cancel();
        Array.ForEach(others, other => other.Join());
        fault?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }
}
