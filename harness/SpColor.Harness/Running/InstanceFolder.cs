using SpColor.CommandLine;
using SpColor.Formats.Writers;
using SpColor.Harness.Checking;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>One instance in a scratch folder, in the forms that solvers read, beside what they print.</summary>
internal sealed class InstanceFolder : IDisposable
{
    private readonly InstanceKey key;
    private readonly InstanceFile? file;
    private readonly string folder;
    private readonly int? colorCount;
    private readonly ColoringTask task;

    public InstanceFolder(Plan plan, InstanceKey key, InstanceFile? file, string scratch)
    {
        this.key = key;
        this.file = file;
        Instance = file is null
            ? plan.Source.Generate(key.Vertices, key.Alpha, plan.SeedOf(key))
            : plan.Reading!.Read(Unchanged(file), forColoring: plan.ColorChoice is not null);
        if (plan.Reading?.Allowed is { } allowed)
        {
            Unchanged(allowed);
        }

        task = new ColoringTask(Instance, plan.Reading?.Rules ?? new RuleChoice());
        colorCount = plan.FewestColors ? SolverOptions.MaxColors : plan.Colors;
        folder = Directory.CreateDirectory(Path.Combine(scratch, key.Stem)).FullName;
    }

    public Instance Instance { get; }

    /// <summary>What <c>{cnf}</c> holds, and what proofs speak of.</summary>
    public Instance Encoding => field ??= colorCount is null ? Instance : task.Encode(colorCount.Value);

    /// <summary>An empty model of the kind that a solver answers with.</summary>
    public Model ModelFor(SolverCommand solver) =>
        colorCount is null || solver.AnswersEncoding
            ? new LiteralModel(Encoding) { HasWholeWeights = solver.FileKinds.Contains("wcnf") }
            : new ColorModel(task, colorCount.Value);

    /// <summary>The start of the paths of what a solver writes.</summary>
    public string StemFor(string solver) => Path.Combine(folder, FileNames.For(solver));

    /// <summary>
    /// Writes the form that a placeholder names, and returns its path. It is written anew each time, so no solver can
    /// spoil it for the next.
    /// </summary>
    public string Write(string kind)
    {
        if (kind == "instance" && file is not null)
        {
            // A copy protects the user's file. It keeps its name, as some solvers tell the format by that.
            string copy = Path.Combine(
                Directory.CreateDirectory(Path.Combine(folder, "original")).FullName,
                Path.GetFileName(file.Path)
            );
            File.Delete(copy);
            File.Copy(Unchanged(file), copy);
            return copy;
        }

        string extension =
            kind != "instance" ? kind
            : Instance.HasColorSymmetry ? "hcnf"
            : "cnf";
        string path = Path.Combine(folder, $"{key.Stem}.{extension}");
        using FileStream output = File.Create(path);
        switch (extension)
        {
            case "hcnf":
                DimacsWriter.WriteHcnf(Instance, output);
                break;
            case "wcnf":
                DimacsWriter.WriteWcnf(Instance, output);
                break;
            default:
                DimacsWriter.WriteCnf(Encoding, output);
                break;
        }

        return path;
    }

    /// <summary>
    /// Copies a generated instance, and what the solvers printed, to a folder of its own under
    /// <paramref name="destination"/>.
    /// </summary>
    public void Keep(string destination)
    {
        if (file is null)
        {
            Write("instance");
        }

        string kept = Directory.CreateDirectory(Path.Combine(destination, key.Stem)).FullName;
        foreach (string path in Directory.GetFiles(folder))
        {
            File.Copy(path, Path.Combine(kept, Path.GetFileName(path)), overwrite: true);
        }
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static string Unchanged(InstanceFile file) =>
        file.HasChanged
            ? throw new UserError(
                $"{file.Name}: the file has changed while the sweep ran; run the sweep again to repeat its trials"
            )
            : file.Path;
}
