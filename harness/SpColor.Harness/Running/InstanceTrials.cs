using SpColor.Formats;
using SpColor.Harness.Experiments;

namespace SpColor.Harness.Running;

/// <summary>One generated instance on disk, and the trials of any solvers on it.</summary>
internal sealed class InstanceTrials : IDisposable
{
    private readonly Plan plan;
    private readonly InstanceKey key;
    private readonly Instance instance;
    private readonly string folder;

    public InstanceTrials(Plan plan, InstanceKey key, string scratch)
    {
        (this.plan, this.key) = (plan, key);
        instance = plan.Source.Generate(key.Vertices, key.Alpha, plan.SeedOf(key));
        folder = Directory.CreateDirectory(Path.Combine(scratch, key.ToString())).FullName;
    }

    private string CnfPath => Path.Combine(folder, $"{key}.cnf");

    private string InstancePath => instance.HasColorSymmetry ? Path.Combine(folder, $"{key}.hcnf") : CnfPath;

    public Trial Run(SolverCommand solver, CancellationToken cancellation)
    {
        // Written anew for each solver, so that none can spoil it for the next.
        Write(solver.Uses("instance") ? InstancePath : null);
        Write(solver.Uses("cnf") ? CnfPath : null);
        string stem = Path.Combine(folder, Uri.EscapeDataString(solver.Name));
        ProcessResult process = MeasuredProcess.Run(
            solver.For(InstancePath, CnfPath, plan.SeedOf(key)),
            $"{stem}.out",
            $"{stem}.err",
            solver.Limit,
            cancellation
        );

        using FileStream output = File.OpenRead($"{stem}.out");
        (Outcome outcome, string? detail) = Referee.Judge(plan, instance, process, output);
        return new Trial(
            solver.Name,
            key.Vertices,
            key.Alpha,
            key.Trial,
            plan.SeedOf(key),
            outcome,
            Math.Round(process.WallSeconds, 6),
            Math.Round(process.CpuSeconds, 6),
            process.PeakMemoryKb,
            process.ExitCode,
            detail
        );
    }

    /// <summary>
    /// Copies the instance, and what the solvers printed on it, to a folder of its own under
    /// <paramref name="destination"/>.
    /// </summary>
    public void Keep(string destination)
    {
        Write(InstancePath);
        string kept = Directory.CreateDirectory(Path.Combine(destination, key.ToString())).FullName;
        Array.ForEach(Directory.GetFiles(folder), file =>
            File.Copy(file, Path.Combine(kept, Path.GetFileName(file)), overwrite: true)
        );
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private void Write(string? path)
    {
        if (path is not null)
        {
            using FileStream file = File.Create(path);
            (path == CnfPath ? DimacsWriter.WriteCnf : (Action<Instance, Stream, string?>)DimacsWriter.WriteHcnf)(
                instance,
                file,
                null
            );
        }
    }
}
