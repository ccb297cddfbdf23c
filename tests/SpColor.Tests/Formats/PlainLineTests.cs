using System.Text;
using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

/// <summary>A tab before each line feed keeps every line off the short cut, and changes nothing else.</summary>
[Category("Vector")]
internal sealed class PlainLineTests
{
    private static readonly string[] Oddities =
    [
        "-0",
        "00",
        "007",
        "--1",
        "-",
        "1-2",
        "+3",
        "3x",
        ":",
        "/",
        "é",
        "",
        " ",
        "0",
        "\n",
        "c",
        "n",
        "99999999",
        "123456789012",
        "\0",
        new string('7', 70),
    ];

    [Test]
    public void TheShortCutReadsWhatTheTokensDo([Values("cnf", "hcnf")] string format, [Values] bool relaxed)
    {
        var rng = new Rng(1);
        int refused = 0;
        for (int sample = 0; sample < 2000; sample++)
        {
            int variables = (int)Math.Pow(10, 1 + rng.Below(7));
            int lines = 1 + rng.Below(4);
            string text = $"p {format} {variables} {lines}\n{Lines(lines, variables, oddEvery: 25, ref rng)}";
            string outcome = OutcomeOf(text, relaxed);
            Assert.That(outcome, Is.EqualTo(OutcomeOf(text.Replace("\n", "\t\n"), relaxed)), text);
            refused += outcome.StartsWith("error", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.That(refused, Is.InRange(100, 1500));
    }

    [Test]
    public void LinesMayStraddleTheBuffer()
    {
        var rng = new Rng(2);
        string text = $"p cnf 1000 30000\n{Lines(30_000, 1000, oddEvery: int.MaxValue, ref rng)}";
        Assert.That(
            OutcomeOf(text, false),
            Does.StartWith("1000: ").And.EqualTo(OutcomeOf(text.Replace("\n", "\t\n"), false))
        );
    }

    private static string Lines(int count, int variables, int oddEvery, ref Rng rng)
    {
        var text = new StringBuilder();
        for (int line = 0; line < count; line++)
        {
            for (int left = rng.Below(50) == 0 ? 62 + rng.Below(5) : 1 + rng.Below(5); left > 0; left--)
            {
                int literal = (1 + rng.Below(variables)) * (rng.NextBool() ? 1 : -1);
                text.Append(rng.Below(oddEvery) == 0 ? Oddities[rng.Below(Oddities.Length)] : $"{literal}").Append(' ');
            }

            text.Append(rng.Below(oddEvery) == 0 ? Oddities[rng.Below(Oddities.Length)] : "0").Append('\n');
        }

        return text.ToString();
    }

    private static string OutcomeOf(string text, bool relaxed)
    {
        var remarks = new StringBuilder();
        try
        {
            var options = new ReadOptions { Relaxed = relaxed, OnRemark = remark => remarks.AppendLine(remark) };
            return Samples.Describe(Samples.Parse(text, options)) + remarks;
        }
        catch (InstanceFormatException error)
        {
            return $"error {error.Message}";
        }
    }
}
