using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.NativeAot;

// Compiled as the published solver is: by Native AOT, for the same instruction set.
var toolchain = NativeAotToolchain
    .CreateBuilder()
    .UseNuGet(Environment.Version.ToString())
    .IlcInstructionSet(Avx2.IsSupported ? "x86-64-v3" : "base")
    .IlcOptimizationPreference("Speed")
    .RootAllApplicationAssemblies(false)
    .TargetFrameworkMoniker("net10.0")
    .ToToolchain();
Job job = Job
    .Default.WithRuntime(NativeAotRuntime.Net10_0)
    .WithToolchain(toolchain)
    .WithWarmupCount(2)
    .WithIterationCount(6);
ManualConfig config = DefaultConfig.Instance.AddJob(job).WithBuildTimeout(TimeSpan.FromMinutes(10));
return BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, config)
    .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
    ? 1
    : 0;
