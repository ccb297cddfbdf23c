namespace SpColor.Search;

/// <summary>
/// Searches the parts of a problem in rounds, so that one that is never decided cannot hide the refutation of another.
/// </summary>
internal static class PartRounds
{
    /// <summary>Most parts are done within this many passes, and then hand their buffers on to the next.</summary>
    private const int PassesPerRound = 400;

    /// <summary>Yields the work of each turn. It ends early if a part has no solution, and one is asked for.</summary>
    public static IEnumerable<long> Search<TValue>(Problem<TValue> problem, Goal<TValue>[] goals, SearchThread thread)
    {
        var searches = new IEnumerator<long>?[goals.Length];
        var open = new Queue<int>(Enumerable.Range(0, goals.Length).Where(part => !goals[part].IsReached));
        long passOfOpen = open.Sum(part => Work.Pass(problem.Parts[part]));
        try
        {
            while (open.TryDequeue(out int part))
            {
                IEnumerator<long> search = searches[part] ??= problem.Search(part, goals[part], thread).GetEnumerator();

                // Half of a round is dealt by size and half evenly, since a small part may be the hardest.
                long pass = Work.Pass(problem.Parts[part]);
                long budget = PassesPerRound * (pass + (passOfOpen / (open.Count + 1))) / 2;
                bool goesOn = true;
                while (budget > 0 && (goesOn = search.MoveNext()))
                {
                    budget -= search.Current;
                    yield return search.Current;
                }

                if (!problem.SeeksOptimum && goals[part].LowerBound > 0)
                {
                    yield break;
                }

                if (goesOn)
                {
                    open.Enqueue(part);
                }
                else
                {
                    searches[part] = null;
                    passOfOpen -= pass;
                }
            }
        }
        finally
        {
            Array.ForEach(searches, search => search?.Dispose());
        }
    }
}
