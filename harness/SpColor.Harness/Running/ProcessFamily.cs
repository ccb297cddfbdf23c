using System.Globalization;

namespace SpColor.Harness.Running;

/// <summary>
/// All processes of one trial: those in its session, whatever their process group, and any descendant that has been
/// seen to start a session of its own.
/// </summary>
internal sealed class ProcessFamily(int session)
{
    private readonly HashSet<int> sessions = [session];

    /// <summary>Call it before the first signal, since orphans can no longer be traced to the trial.</summary>
    public void FindStrays()
    {
        ILookup<int?, int> children = AllProcesses().ToLookup(id => StatusOf(id)?.Parent);
        List<int> family = Members();
        for (int next = 0; next < family.Count; next++)
        {
            family.AddRange(children[family[next]].Except(family).ToArray());
        }

        sessions.UnionWith(family.Select(Posix.SessionOf).Where(found => found > 0));
    }

    public void Signal(int signal) => Members().ForEach(member => Posix.Signal(member, signal));

    public bool HasSurvivorsBesides(int id) =>
        Members().Exists(member => member != id && StatusOf(member) is { HasEnded: false });

    /// <summary>Kills all, and returns what those used whose parents had not collected their figures.</summary>
    public (double CpuSeconds, long PeakMemoryKb) KillAndCollect()
    {
        // A process that cannot be killed, such as one stuck on a dead disk, must not hang the experiment.
        const int MostRounds = 1000;
        double cpuSeconds = 0;
        long peakMemory = 0;
        List<int> members = Members();
        for (int round = 0; round < MostRounds && members.Count > 0; round++)
        {
            members.ForEach(member => Posix.Signal(member, Posix.KillSignal));

            // The harness adopts orphans, so each round can collect the children of those that the last one did.
            foreach (int member in members)
            {
                if (Posix.Reap(member, alsoIfStopped: false, out _, out Posix.ResourceUsage usage))
                {
                    cpuSeconds += usage.CpuSeconds;
                    peakMemory = Math.Max(peakMemory, usage.PeakKilobytes);
                }
            }

            members = Members();
        }

        return (cpuSeconds, peakMemory);
    }

    private static IEnumerable<int> AllProcesses() =>
        Directory
            .GetDirectories("/proc")
            .Select(folder => int.TryParse(Path.GetFileName(folder), out int id) ? id : 0)
            .Where(id => id > 0);

    private static (bool HasEnded, int Parent)? StatusOf(int id)
    {
        try
        {
            // "ID (NAME) STATE PARENT ...", where the name may hold anything.
            string[] fields = File.ReadAllText($"/proc/{id}/stat").Split(')')[^1].Split(' ');
            return fields.Length > 2
                ? (fields[1] is "Z" or "X", int.Parse(fields[2], CultureInfo.InvariantCulture))
                : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private List<int> Members() => [.. AllProcesses().Where(id => sessions.Contains(Posix.SessionOf(id)))];
}
