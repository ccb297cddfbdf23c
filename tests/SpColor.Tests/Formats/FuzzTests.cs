using System.Text;
using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

[Category("Property")]
internal sealed class FuzzTests
{
    private static readonly string[] Texts =
    [
        Samples.Fano,
        "c x\np cnf 4 3\n1 -2 0\nn 2 3 -4 0\n4 0\n%\n0\n",
        "% x\n2 3 11\n5 1 2\n6 2 3\n1\n2\n3\n",
        "p hs 3 2\n1 2\n2 3\n",
        "p edge 3 2\ne 1 2\ne 2 3\n",
        "1,2,3\n2;4\n",
        "3 2\n1 2 1\n2 3 -1\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n3 2 1e3\n",
        "0 1 {}\n1 2 {'a': 1}\n",
        "source,target\n\"a, b\",c\n(0, 1),c\n",
        "% x\n4 3 11 1\n7 2 5 3 1\n7 1 5 3 2\n7 1 1 2 2\n7\n",
        "4 2\n2 4\n1\n\n1\n",
        ">>graph6<<Dhc\n",
        ":Da@_Q_QN\n",
        "% bip unweighted\n% 2 2 2\n1 1\n2 2 1 99\n",
        ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
        "0 1 1\n1 0 0\n1 0 0\n",
        "Roads\n\nkm,city_a,city_b\n5,1,2\n7,2,3\n",
        "N 3\nM 2\ne 1 2 5\ne 2 3 1\n",
        "11\np edge 3 1\n\0\0@",
        """{"incidences": [{"edge": 1, "node": "a"}, {"edge": 1, "node": 2.0, "attrs": {"x": []}}], "nodes": [{"node": 3}]}""",
        "p qubo 0 3 1 2\n0 0 -1.5\n0 1 2\n1 2 -3\n",
        "# vartype=SPIN\n0 0 1\n0 2 -2e0\n",
        "# ObjectiveOffset -7\n2 2\n1 1 3\n1 2 -4\n",
        "p tw 3 2\n1 2\n2 3\n",
        "p ocr 1 1 1 1\n1\n2\n1 2\n",
        "p wcnf 2 2 9\n9 1 2 0\n1.5 -1 0\n",
        "3 1 2 0\n2 -1 0\nh -2 0\n",
        "% sym dynamic\n1 2 +1 5\n2 1 -1 6\n2 3 1 6\n",
        "student,exam\n1,2\n1,3\n2,3\n",
        "# a\nb\nc 2\n# b\nc\n",
        .. DeclaredGraphTests.Texts,
    ];

    private static readonly string[] Splinters =
    [
        "0",
        "-",
        " ",
        "\n",
        "\r",
        "\0",
        "c",
        "p",
        "n",
        "%",
        "99999999999",
        "\"",
        ",",
        "{",
        "[",
        "]",
        "<",
        "&",
        "*",
        "1e-30",
        "(",
        "#",
        "\t",
        "1.0",
        "9223372036854775807",
        "\uFEFF",
        "2147483648",
        new string('7', 70),
    ];

    [Test]
    public void EveryMutantIsAnInstanceOrALocatedError()
    {
        byte[][] originals =
        [
            .. Texts.Select(Encoding.UTF8.GetBytes),
            Encoding.Unicode.GetBytes(Samples.Fano),
            .. Archives.Codecs.Select(Archives.BothMembers),
            Archives.Lzma,
        ];
        var rng = new Rng(1);
        int accepted = 0;
        const int Mutants = 40_000;
        for (int mutant = 0; mutant < Mutants; mutant++)
        {
            List<byte> bytes = [.. originals[rng.Below(originals.Length)]];
            for (int changes = 1 + rng.Below(3); changes > 0 && bytes.Count > 0; changes--)
            {
                Mutate(bytes, ref rng);
            }

            var options = new ReadOptions
            {
                Relaxed = rng.NextBool(),
                Format = rng.Below(4) == 0 ? (InstanceFormat)rng.Below(Enum.GetValues<InstanceFormat>().Length) : null,
                Labels = rng.Below(6) == 0,
                Columns = rng.Below(12) == 0 ? [rng.NextBool() ? "1" : "city_a", "3"] : null,
                Group = rng.Below(12) == 0 ? (rng.NextBool() ? "1" : "student") : null,
                Weights = rng.Below(3) == 0,
                IgnoreLoops = rng.NextBool(),
            };
            try
            {
                Instance instance = Samples.Parse([.. bytes], options);
                Assert.That(
                    instance
                        .AllLiterals.ToArray()
                        .All(literal => literal.Variable >= 0 && literal.Variable < instance.VariableCount)
                );
                Assert.That(
                    Enumerable.Range(1, Math.Min(9, instance.VariableCount)).Select(instance.NameOf),
                    Has.None.Null
                );
                accepted++;
            }
            catch (InstanceFormatException refusal)
            {
                Assert.That(refusal.Message, Does.Match(@"^FILE:[1-9]\d*: [^\p{Cc}\p{Cf}]+$"));
            }
        }

        Assert.That(accepted, Is.InRange(Mutants / 50, Mutants / 2), "the mutants should meet both fates");
    }

    private static void Mutate(List<byte> bytes, ref Rng rng)
    {
        int at = rng.Below(bytes.Count),
            length = 1 + rng.Below(Math.Min(8, bytes.Count - at));
        switch (rng.Below(5))
        {
            case 0:
                bytes[at] = (byte)rng.Next();
                break;
            case 1:
                bytes.RemoveRange(at, length);
                break;
            case 2:
                bytes.InsertRange(rng.Below(bytes.Count), bytes.GetRange(at, length));
                break;
            case 3:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            default:
                bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[rng.Below(Splinters.Length)]));
                break;
        }
    }
}
