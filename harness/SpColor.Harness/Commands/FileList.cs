using SpColor.CommandLine;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;
using SpColor.Requests;

namespace SpColor.Harness.Commands;

/// <summary>Turns the paths after <c>--instances</c> into a plan's files.</summary>
/// <param name="reading">How each must be readable.</param>
/// <param name="question">What is asked of each.</param>
/// <param name="outFolder">The experiment's own folder, which holds no instances.</param>
internal sealed class FileList(Reading reading, Question question, string outFolder)
{
    /// <summary>Whether a new file is WCNF or a QUBO.</summary>
    public bool ImpliesMinimizing { get; private set; }

    /// <summary>Of the new files.</summary>
    public bool HasWeights { get; private set; }

    /// <summary>The stored files with their present contents, and then the new ones.</summary>
    public InstanceFile[] Extend(InstanceFile[] stored, IEnumerable<string> paths)
    {
        List<InstanceFile> files = [.. stored.Select(Refresh)];
        HashSet<string?> known = [reading.Allowed?.Path, .. files.Select(file => file.Path)];
        foreach (string path in paths)
        {
            bool isFolder = Directory.Exists(path);
            foreach (string name in isFolder ? FilesUnder(path) : [path])
            {
                if (
                    known.Add(UserError.Guard(name, "read", () => Path.GetFullPath(name)))
                    && IsInstance(name, mustBe: !isFolder)
                )
                {
                    files.Add(InstanceFile.At(name));
                }
            }
        }

        return files.Count > 0 ? [.. files] : throw new UserError("--instances names no instance");
    }

    private InstanceFile Refresh(InstanceFile file)
    {
        if (!file.HasChanged)
        {
            return file;
        }

        reading.Read(file.Path, question.Colors is not null);
        Console.Error.WriteLine(
            $"warning: {file.Name} has changed since its trials; they no longer count, and are run again"
        );
        return file with { Sha256 = InstanceFile.DigestOf(file.Path) };
    }

    private IEnumerable<string> FilesUnder(string folder)
    {
        string own = Path.TrimEndingDirectorySeparator(Path.GetFullPath(outFolder)) + Path.DirectorySeparatorChar;
        var search = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        string[] files = UserError.Guard(folder, "list", () => Directory.GetFiles(folder, "*", search));
        return files
            .Where(file => !Path.GetFullPath(file).StartsWith(own, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>
    /// Folders of benchmarks also hold notes and lists, so there a file that is no instance is only pointed out.
    /// </summary>
    private bool IsInstance(string path, bool mustBe)
    {
        void Remark(string remark) => Console.Error.WriteLine($"{path}: {remark}");
        Instance instance;
        try
        {
            instance = reading.Read(path, question.Colors is not null, Remark);
        }
        catch (InstanceFormatException fault) when (!mustBe)
        {
            Console.Error.WriteLine($"warning: left out: {fault.Message}");
            return false;
        }

        Setting byFormat = Request.ImpliedBy(instance);
        (question with { Further = question.Further | byFormat }).Check(instance);
        reading.Rules.ReadAllowed(instance, Remark);
        ImpliesMinimizing |= byFormat != Setting.None;
        HasWeights |= instance.HasWeights || instance.WeightDecimals > 0;
        return true;
    }
}
