namespace SpColor.Search;

/// <summary>
/// Threads that race for a solution and share nothing. The one that needs the least <see cref="Work"/> wins, not the
/// one that is first by the clock, so a seed always gives the same model.
/// </summary>
internal sealed class Standings<TContender>(TContender first, int threads, Func<TContender> makeRival)
    where TContender : class, IContender
{
    private readonly TContender[] contenders = [first, .. Enumerable.Range(1, threads - 1).Select(_ => makeRival())];
    private readonly Lock gate = new();
    private long winningWork = long.MaxValue;
    private int? winner;

    /// <summary>The winner, or one with a refutation, or else the one that is closest.</summary>
    public TContender Best
    {
        get
        {
            lock (gate)
            {
                return winner is int number
                    ? contenders[number]
                    : contenders.MinBy(contender => contender.IsRefuted ? -1 : contender.BestViolated ?? int.MaxValue)!;
            }
        }
    }

    public TContender this[int thread] => contenders[thread];

    /// <summary>Whether a thread that has spent this much has its answer, or can no longer win.</summary>
    public bool IsOverFor(int thread, long work) => contenders[thread].IsDone || work > Volatile.Read(ref winningWork);

    /// <summary>Called by each thread when it stops.</summary>
    public void Finish(int thread, long work)
    {
        lock (gate)
        {
            bool isAhead = work < winningWork || (work == winningWork && thread < winner);
            if (contenders[thread].BestViolated == 0 && isAhead)
            {
                winner = thread;
                Volatile.Write(ref winningWork, work);
            }
        }
    }
}
