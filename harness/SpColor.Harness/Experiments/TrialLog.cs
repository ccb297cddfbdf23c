using System.Text;
using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Harness.Experiments;

/// <summary>One shard's append-only file of trials, and the sole right to write it.</summary>
internal sealed class TrialLog : IDisposable
{
    private const string LockPrefix = "shard";

    private readonly FileLock ownership;
    private readonly FileStream file;

    public TrialLog(ExperimentFolder folder, Shard shard)
    {
        ownership = Claim(folder, shard);
        string path = folder.PathOf($"trials{shard.Suffix}.jsonl");
        file = UserError.Guard(path, "write", () =>
            new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0)
        );
        MendLastLine();
    }

    /// <summary>
    /// A torn last line is a trial that never finished being recorded, and is passed over. Other damage is an error.
    /// </summary>
    public static IEnumerable<Trial> Read(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        string[] lines = reader.ReadToEnd().Split('\n');
        for (int at = 0; at < lines.Length; at++)
        {
            if (TryParse(lines[at]) is { } trial)
            {
                yield return trial;
            }
            else if (at < lines.Length - 1 && !string.IsNullOrWhiteSpace(lines[at]))
            {
                throw new UserError(
                    $"{path}:{at + 1}: this is not a trial record; delete the line, and the next sweep runs that trial again"
                );
            }
        }
    }

    public static void RefuseAnyWriter(ExperimentFolder folder)
    {
        using FileLock guard = folder.Lock();
        RefuseWriters(folder, _ => true);
    }

    public void Append(Trial trial) => UserError.Guard(file.Name, "write", () =>
        {
            const double SecondsWorthSyncing = 0.5;
            file.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(trial, ExperimentJson.Line) + "\n"));

            // The write alone survives kill -9. Syncing also survives a power cut, but would dominate a short trial.
            file.Flush(flushToDisk: trial.WallSeconds > SecondsWorthSyncing);
            return true;
        });

    public void Dispose()
    {
        file.Dispose();
        ownership.Dispose();
    }

    private static Trial? TryParse(string line)
    {
        try
        {
            return string.IsNullOrWhiteSpace(line) ? null : ExperimentJson.Parse<Trial>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Shards of another split overlap this one, so they count as second writers too.</summary>
    private static FileLock Claim(ExperimentFolder folder, Shard shard)
    {
        using FileLock guard = folder.Lock();
        string sameSplit = shard.Split;
        RefuseWriters(folder, name => !name.EndsWith(sameSplit, StringComparison.Ordinal));
        return FileLock.TryTake(folder.PathOf("locks", $"{LockPrefix}-{shard.Number}{sameSplit}"))
            ?? throw new UserError(
                $"{folder.Path}: another sweep is already writing {(shard.Count == 1 ? "here" : $"shard {shard.Number}/{shard.Count}")}; wait for it to end"
            );
    }

    /// <summary>Free locks are deleted, or each of a thousand new tasks would open each of a thousand old ones.</summary>
    private static void RefuseWriters(ExperimentFolder folder, Func<string, bool> overlaps)
    {
        foreach (string other in Directory.GetFiles(folder.PathOf("locks"), LockPrefix + "*").Where(overlaps))
        {
            using FileLock free = FileLock.TryTake(other)
                ?? throw new UserError(
                    $"{folder.Path}: another sweep is already writing {Path.GetFileName(other)}, which overlaps this one; wait for it to end"
                );
            File.Delete(other);
        }
    }

    /// <summary>Afterwards the file ends in a line break and is open at its end.</summary>
    private void MendLastLine()
    {
        var content = new byte[file.Length];
        file.ReadExactly(content);
        int whole = content.AsSpan().LastIndexOf((byte)'\n') + 1;
        if (TryParse(Encoding.UTF8.GetString(content.AsSpan(whole))) is null)
        {
            file.SetLength(whole);
        }
        else
        {
            file.Write("\n"u8);
        }
    }
}
