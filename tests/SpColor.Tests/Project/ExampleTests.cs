using System.Text.RegularExpressions;
using SpColor.Tests.Support;

namespace SpColor.Tests.Project;

internal sealed class ExampleTests : ShellTest
{
    /// <summary>In a console block, the lines that start with $ are run, and must print the others.</summary>
    [Test]
    public void TheWorkedExamplesPrintWhatTheManualShows([Values("README.md", "docs/examples.md")] string page)
    {
        MatchCollection blocks = Regex.Matches(
            File.ReadAllText(Checkout.PathOf(page)),
            "```console\n(.*?)```",
            RegexOptions.Singleline
        );
        Assert.That(blocks, Is.Not.Empty);
        Run("cp -R \"$CHECKOUT/instances\" .; mkdir bin; ln -s \"$(command -v spcolor)\" bin", 0);
        foreach (Match block in blocks)
        {
            ILookup<bool, string> lines = block
                .Groups[1]
                .Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .ToLookup(line => line.StartsWith('$'));
            ShellResult result = Run(string.Join('\n', lines[true].Select(line => line[1..])));
            Assert.That(result.Lines, Is.EqualTo(lines[false]), result.ToString());
        }
    }
}
