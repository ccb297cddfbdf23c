using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using SpColor.Tests.Support;

namespace SpColor.Tests.Project;

/// <summary>Dependencies run one way: a layer may use earlier ones only.</summary>
internal sealed class LayeringTests
{
    /// <summary>
    /// Spaces part the layers. Parts joined by + may not use each other. A part is a folder, followed after commas by
    /// the public types at the top of the project that belong with it.
    /// </summary>
    private const string Library =
        "Basics Problems,Core,Instance,InstanceBuilder,InstanceFormat,RandomEnsemble,SolveStatus "
        + "Formats,InstanceFormatException,InstanceReader,InstanceWriter,ReadOptions Simplification "
        + "Search,Requests,Algorithm,EngineEffort,SolverOptions,SolverProgress Elimination Surveys+LocalSearch+Lookahead+Parity Learning Decimation Coloring "
        + "Strategies,BiasTable,SolveResult Followups,Solver";

    [TestCase("solver/SpColor", Library)]
    [TestCase("harness/SpColor.Cavity", "Numerics Symmetric Ensemble+Samples")]
    [TestCase(
        "harness/SpColor.Harness",
        "Checking+Experiments+Presentation Placing Running+Reports Clusters+Theory Commands,Program"
    )]
    public void ALayerUsesOnlyEarlierOnes(string project, string layers)
    {
        Part[] parts =
        [
            .. layers
                .Split(' ')
                .SelectMany(
                    (layer, depth) => layer.Split('+').Select(part => new Part(project, part.Split(','), depth))
                ),
        ];
        IEnumerable<string> present = Directory
            .GetDirectories(Checkout.PathOf(project))
            .Concat(Directory.GetFiles(Checkout.PathOf(project), "*.cs"));
        Assert.That(
            parts.SelectMany(part => part.Names),
            Is.EquivalentTo(present.Select(Path.GetFileNameWithoutExtension))
        );

        IEnumerable<string> faults =
            from user in parts
            let code = user.Code
            from used in parts
            where used != user && used.Depth >= user.Depth
            from pattern in used.Patterns
            where Regex.IsMatch(code, pattern)
            select $"{user.Names[0]} uses {pattern}";
        Assert.That(faults, Is.Empty);
    }

    [Test]
    public void TheSearchCoreKnowsNoKindOfAssignment() =>
        Assert.That(CodeIn("solver/SpColor/Search"), Does.Not.Match(@"bool\[\]|(?<!Func)<bool>"));

    [Test]
    public void TheLibraryHasNoConsoleAndNoProcess() =>
        Assert.That(CodeIn("solver/SpColor"), Does.Not.Match(@"\b(Console|Process|Environment)\."));

    /// <summary>These allocate only under Native AOT, where the allocation tests do not run.</summary>
    [Test]
    public void TheLibraryAvoidsSortsThatMakeADelegate() =>
        Assert.That(CodeIn("solver/SpColor"), Does.Not.Match(@"\.Sort\(\)|Array\.Sort\(\w+(, \d|\))"));

    [Test]
    public void TheLibraryCatchesWrappedFaultsOfMemoryToo() =>
        Assert.That(CodeIn("solver/SpColor"), Does.Not.Contain("catch (OutOfMemoryException"));

    [Test]
    public void TheHarnessUsesNoCodeOfTheSolversProgram() =>
        Assert.That(
            typeof(SpColor.Harness.Program).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name),
            Has.None.EqualTo("spcolor-cli")
        );

    [Test]
    public void TheSolversProgramSeesOnlyThePublicTypes() =>
        Assert.That(
            typeof(Solver)
                .Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
                .Select(friend => friend.AssemblyName),
            Has.None.AnyOf("spcolor-cli", "SpColor.CommandLine")
        );

    [Test]
    public void EverySolveInATestHasABudget() =>
        Assert.That(CodeIn("tests/SpColor.Tests"), Does.Not.Match(@"new Solver\s*[({]"));

    private static string CodeIn(string path)
    {
        string full = Checkout.PathOf(path);
        string[] files = Directory.Exists(full)
            ? Directory.GetFiles(full, "*.cs", SearchOption.AllDirectories)
            : [$"{full}.cs"];
        IEnumerable<string> lines = files.SelectMany(File.ReadLines);
        return string.Join('\n', lines.Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)));
    }

    private sealed record Part(string Project, string[] Names, int Depth)
    {
        public string Code => string.Concat(Names.Select(name => CodeIn($"{Project}/{name}")));

        /// <summary>A type in the folder needs its using directive. One at the top is used by its bare name.</summary>
        public IEnumerable<string> Patterns =>
            [
                $@"\b{Path.GetFileName(Project)}\.{Names[0]}\b",
                .. Names[1..].Select(type => $@"(?<![.\w]|string ){type}\b"),
            ];
    }
}
