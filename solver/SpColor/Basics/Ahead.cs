using System.Collections.Concurrent;

namespace SpColor.Basics;

/// <summary>Starts work on a thread of its own, since concurrent solves may be holding all of the pool's.</summary>
internal static class Ahead
{
    public static Task<T> Start<T>(Func<T> work)
    {
        try
        {
            return Task.Factory.StartNew(
                work,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (TaskSchedulerException refusal) when (refusal.IsOutOfMemory())
        {
            // There is no room for another stack.
            return Task.FromResult(work());
        }
    }

    /// <summary>The same items, made while the caller is busy with earlier ones.</summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        // Not disposed, as the maker may outlive a caller that stops early.
        var made = new BlockingCollection<T>();
        Task<bool> maker = Start(() =>
        {
            try
            {
                foreach (T item in items)
                {
                    made.Add(item);
                }

                return true;
            }
            finally
            {
                made.CompleteAdding();
            }
        });
        foreach (T item in made.GetConsumingEnumerable())
        {
            yield return item;
        }

        // Throws what the maker threw.
        maker.GetAwaiter().GetResult();
    }
}
