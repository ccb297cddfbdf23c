using System.Text.RegularExpressions;
using SpColor.Tests.Support;

namespace SpColor.Tests.Project;

/// <summary>Dependencies run one way: a folder may name the types of earlier layers only. Folders joined by + may not name each other's.</summary>
internal sealed partial class LayeringTests
{
    [TestCase("solver/SpColor", "Basics Problems Formats Simplification Surveys Decimation+LocalSearch+Exact Solving")]
    [TestCase("harness/SpColor.Cavity", "Numerics Symmetric Ensemble+Samples")]
    [TestCase("harness/SpColor.Harness", "Checking+Sweeps+Presentation Running+Reports Theory Commands")]
    public void AFolderUsesOnlyEarlierOnes(string project, string layers)
    {
        (string Name, int Layer, string Code)[] folders = [.. layers.Split(' ').SelectMany((layer, index) => layer.Split('+').Select(name => (name, index, CodeIn(project, name))))];
        Assert.That(folders.Select(folder => folder.Name), Is.EquivalentTo(Directory.GetDirectories(Checkout.PathOf(project)).Select(Path.GetFileName)));

        // An internal type needs its folder's using directive; the public ones share the root namespace.
        IEnumerable<string> faults =
            from user in folders
            from used in folders
            where used.Name != user.Name && used.Layer >= user.Layer
            from name in PublicType().Matches(used.Code).Select(match => match.Groups[1].Value).Append($@"{Path.GetFileName(project)}\.{used.Name}")
            where Regex.IsMatch(user.Code, $@"\b{name}\b")
            select $"{user.Name} uses {name}";
        Assert.That(faults, Is.Empty);
    }

    [Test]
    public void TheLibraryHasNoConsoleAndNoProcess() =>
        Assert.That(CodeIn("solver", "SpColor"), Does.Not.Match(@"\b(Console|Process|Environment)\."));

    private static string CodeIn(string project, string folder) => string.Join('\n', Directory.GetFiles(Checkout.PathOf(project, folder), "*.cs", SearchOption.AllDirectories)
        .SelectMany(File.ReadLines).Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal)));

    [GeneratedRegex(@"^public (?:\w+ )*(?:class|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex PublicType();
}
