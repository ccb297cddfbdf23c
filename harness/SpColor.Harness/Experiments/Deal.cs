using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>
/// The instances that are left at a submission, dealt evenly to its tasks. The file has a line for each task.
/// </summary>
internal static class Deal
{
    /// <summary>
    /// The heaviest instances go first, and to and fro, so that the tasks differ by one instance's work at most.
    /// </summary>
    public static List<PendingInstance>[] Among(IEnumerable<PendingInstance> pending, int tasks)
    {
        List<PendingInstance>[] hands = [.. Enumerable.Range(0, tasks).Select(_ => new List<PendingInstance>())];

        // Within one weight the cells stay together, so each task gets its share of the slow ones.
        IEnumerable<PendingInstance> ordered = pending
            .OrderByDescending(instance => instance.Solvers.Length)
            .ThenBy(instance => instance.Key.CellHash);
        foreach ((int rank, PendingInstance instance) in ordered.Index())
        {
            (int round, int place) = Math.DivRem(rank, tasks);
            hands[round % 2 == 0 ? place : tasks - 1 - place].Add(instance);
        }

        return hands;
    }

    public static void Write(string path, IEnumerable<List<PendingInstance>> hands) =>
        File.WriteAllLines(
            path,
            hands.Select(hand =>
                JsonSerializer.Serialize(hand.Select(instance => Card.Of(instance.Key)), ExperimentJson.Line)
            )
        );

    public static HashSet<InstanceKey> ReadHand(string path, int number)
    {
        string? line = UserError.Guard(path, "read", () => File.ReadLines(path).ElementAtOrDefault(number - 1));
        try
        {
            return
            [
                .. ExperimentJson
                    .Parse<Card[]>(line ?? "")
                    .Select(card => new InstanceKey(card.Vertices, card.Alpha, card.Trial, card.File)),
            ];
        }
        catch (JsonException)
        {
            throw new UserError(
                $"{path}:{number}: this task's list of instances is missing or damaged; submit the sweep again"
            );
        }
    }

    private sealed record Card(int Vertices, decimal Alpha, int Trial, FileVersion? File = null)
    {
        public static Card Of(InstanceKey key) => new(key.Vertices, key.Alpha, key.Trial, key.File);
    }
}
