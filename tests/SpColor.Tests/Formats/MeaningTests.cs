using System.Text;
using SpColor.Basics;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

/// <summary>Text with one reading is read in silence, and text with two is not.</summary>
internal sealed class MeaningTests
{
    private const string Qubo = "3 5\n1 1 -2\n1 2 7\n2 2 4\n2 3 -1\n3 3 -5\n";

    [TestCase("/* x */\n// y\nstrict digraph \"a b\" {\na -> b\n}", "Graphviz")]
    [TestCase("* #variable= 2\n+1 x1 +1 x2 >= 1 ;\n", "OPB")]
    [TestCase("* x\n+1 x1 -2 ~x2 >= 1;\n", "OPB")]
    [TestCase("min: +1 x1 ;\n", "OPB")]
    [TestCase("TITLE KEY\n 3 1 2 0\nrua 9 9 29 0\n(16I5) (16I5)\n1 5\n", "Harwell")]
    [TestCase("# a\nb\nc\n", "LGL")]
    [TestCase("# 1\n2 0.5\n3 4\n# 2\n3 1\n", "LGL")]
    [TestCase("p max 2 1\na 1 2 5\n", "'max'")]
    [TestCase("a -> b\nb -> c\n", "arrows")]
    [TestCase("a: b c\nb: c\n", "keys")]
    [TestCase("| a | b |\n|---|---|\n| 1 | 2 |\n", "bars")]
    [TestCase("1 First\n2 Second\n#\n1 2\n", "Trivial")]
    [TestCase("<html>\n", "HTML")]
    [TestCase("[[1, 2], [2, 3]]", "JSON")]
    [TestCase("PAR1\u0015\u0004 a b\n", "binary")]
    [TestCase("PK\u0003\u0004aaaaaaaaaaaaaaaaaaaaaaaaaa[Content_Types].xml", "spreadsheet")]
    public void AForeignFormatIsNamedUnderAnyOption(string text, string name)
    {
        string[] formats = ["", .. Enum.GetNames<InstanceFormat>().Select(format => $"--format {format}")];
        foreach (
            string options in formats.SelectMany(format =>
                new[] { format, $"{format} --labels --relaxed --ignore-loops" }
            )
        )
        {
            Assert.That(
                () => Samples.Parse(text, Spelled.Options(options)),
                Throws.Exception.Message.Contains(name).And.Message.Not.Contains("pass"),
                options
            );
        }
    }

    [TestCase("# edges\n1 2\n# more\n2 3\n", "--format graph")]
    [TestCase("# 1\n1 2\n# 2\n2 3\n", "--format graph")]
    [TestCase("graph x {}\nx y {}\n", "--labels")]
    [TestCase("# 2024\n0,1\n1,2\n", "")]
    [TestCase("# 5\n1 2\n2 3\n", "--format graph")]
    [TestCase("P Q 1 2020\nQ R 2 2021\n", "--labels --format graph")]
    [TestCase("1 -> 2\n2 -> 3\n", "--columns 1,3")]
    [TestCase("p edge\nedge q\n", "--labels")]
    [TestCase("<http://a> <http://b>\n<http://b> <http://c>\n", "--labels")]
    [TestCase("source,target\nLab 1; east,Hall\nHall,Gym\n", "--labels")]
    [TestCase("%%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n2 1 5\n3 2 5\n", "--format graph")]
    [TestCase("row id\tsource\ttarget\n0\t5\t6\n1\t6\t7\n", "")]
    [TestCase(",0,1\n3,5,6\n4,6,7\n", "")]
    [TestCase("0,1\na,b\nb,c\n", "--labels")]
    [TestCase("fe80:: ff02::\nff02:: ::1\n", "--labels")]
    public void WhatOnlyResemblesSomethingElseIsAListOfPairs(string text, string options) =>
        Assert.That((Read(text, options, out Instance read), read.LiteralCount), Is.EqualTo(("", 4)));

    [TestCase("1 2 5\n1 3 5\n2 4 5\n3 6 5\n", "--format edges", "format")]
    [TestCase("1 2 900\n2 3 800\n1 3 700\n", "--format edges", "format")]
    [TestCase("1 2 2\n2 3 4\n3 4 1\n", "--format edges", "format")]
    [TestCase("1 2 3 0\n2 3 4 0\n", "--format edges --labels", "format")]
    [TestCase("a b c\nb c\nc a\n", "--format edges --labels", "format")]
    [TestCase("s1 a b\ns2 b c\ns3 a c\ns4 a b\ns5 b c\ns6 a c\n", "--format edges --labels", "format")]
    [TestCase("0,5,6\n1,5,7\n2,5,8\n3,6,7\n4,6,9\n5,7,9\n", "--format graph", "format")]
    [TestCase("0,1\n5,6\n6,7\n", "", "titles")]
    [TestCase("a,b\nb,NaN\n", "--labels", "names")]
    [TestCase("3 1 2 0\n2 -1 0\n", "", "format")]
    [TestCase("p wcnf 1 2 1\n1 1 0\n4 -1 0\n", "", "header")]
    [TestCase("4 3\n1 2 5\n2 2 -3\n3 4 2\n", "", "diagonal")]
    [TestCase("4 3\n1 2 5\n2 2 3\n3 4 -2\n", "", "diagonal loops")]
    [TestCase(Qubo, "--ignore-loops", "diagonal")]
    [TestCase("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 3\n2 1 4\n", "--weights", "diagonal")]
    [TestCase("graph [ edge [ source 1 target 2 value 5 ] ]", "--weights", "weights no-weights")]
    [TestCase("<gexf><graph><edge source='a' target='b' end='3'/></graph></gexf>", "", "dynamic")]
    [TestCase("*Vertices 2\n*Edges\n1 2 1 [3-5]\n", "", "dynamic")]
    [TestCase("*Vertices 2\n*Edges\n1 2 1 [3, 5]\n", "", "dynamic")]
    [TestCase("<gexf><graph><node id='a' start='3'/></graph></gexf>", "", "dynamic")]
    [TestCase("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 4\n2 1 4\n", "--weights", "header")]
    [TestCase("1 -8 -9 -10 -11 -12 -13 -14 -15 -16 -17 0\n2 -8 -9 -10 -11 -12 -13 -14 -15 -16 -18 0\n", "", "format")]
    [TestCase("1,11\n2,11\n", "--strong", "memberships")]
    [TestCase("s,e\nAnn,x\nann,y\nAnn,y\nann,z\n", "--labels --group s", "names")]
    [TestCase("1,2\n2.0,3\n1,3\n", "--labels", "names")]
    [TestCase("s,e\na,\"x, y\"\nb,\"y, z\"\n", "--labels --group s --strong", "format")]
    [TestCase("s,e\na,x\ns,e\na,y\n", "--labels --group s --strong", "titles")]
    [TestCase("source,target\na,b\nSmith, Ann,b\n", "--labels", "format")]
    [TestCase("id1,id2,chair\na,b,c\nb,c,d\n", "--labels", "format")]
    [TestCase("a pp b\nb pp c\nc pp a\n", "--labels --format graph", "format")]
    [TestCase("source,target,year\n1,2,1999\n2,3,2004\n", "--weights", "weights")]
    [TestCase("source,target,2020\n1,2,7\n2,3,5\n", "--weights", "weights")]
    [TestCase("a,b,year\n1,2,1999\n2,3,2004\n", "--weights --columns a,b", "weights")]
    [TestCase("source,target,key\n1,2,0\n1,2,1\n", "--weights", "no-weights")]
    [TestCase("source,target,key,cost\n1,2,0,4\n1,2,1,5\n", "--weights", "weights")]
    [TestCase("Source,Target,Id\n1,2,7\n2,3,8\n", "--weights", "no-weights")]
    [TestCase("edge(1,2).\nedge(1,3).\n", "--labels", "format")]
    public void ASecondReadingGetsACodedDoubt(string text, string options, string codes) =>
        Assert.That(Read(text, options, out _), Is.EqualTo(codes));

    [TestCase("source,target,key\n1,2,0\n1,2,1\n2,3,0\n", "", 3)]
    [TestCase("source,target,key,weight\n1,2,0,4\n1,2,1,5\n", "", 9)]
    [TestCase("source,target,id,km\n1,2,0,4\n2,3,1,5\n", "--relaxed", 9)]
    [TestCase("source,target,km\n1,2,4\n2,3,5\n", "--relaxed", 9)]
    public void TheWeightsOfATableAreNotItsKeys(string text, string options, long total)
    {
        string codes = Read(text, $"--weights {options}", out Instance read);
        Assert.That(read.WeightWhere(_ => true), Is.EqualTo(total));
        Assert.That(codes.Split(' '), Does.Not.Contain("weights"));
        Assert.That(Samples.Parse(text).HasSkippedWeights, Is.EqualTo(read.HasWeights));
    }

    [TestCase(Qubo, "", "2: .*QUBO")]
    [TestCase(Qubo, "--format gset", "2: .*QUBO")]
    [TestCase(Qubo, "--format graph --weights", "1: .*Gset")]
    [TestCase("0 0 -2\n0 1 7\n1 1 4\n2 2 -5\n", "--format graph --weights", "1: .*QUBO")]
    [TestCase("  from to\n0 5 6\n1 6 7\n", "", "1: the titles do not line up")]
    [TestCase("0 2 7\n3 0 0\n1 1 0\n", "--format graph", "1: .*adjacency")]
    [TestCase("s,e,room\n1,2,3\n", "--group s", "1: .*--columns")]
    [TestCase("s,e\n1,2\n", "--group s --columns s", "1: .*one other column")]
    [TestCase("s,e\n1,2\n,3\n", "--group s", "3: column 1 is empty")]
    [TestCase("s,e\nann,Zoë\nann,bo\n", "--group s", "2: .*'Zoë'; pass --labels if")]
    [TestCase("s,e,weight\n1,2,3\n", "--group s --columns e --weights", "1: .*drop --weights")]
    [TestCase("*Vertices 2\n*Edges\n1 2 nan\n", "--weights", "3: .*weight")]
    [TestCase("graph [ edge [ source 1 target 2 weight 1 weight 2 ] ]", "--weights", "1: .*several weights")]
    [TestCase("<graphml><graph><edges><edge source='a' target='b'/></edges></graph></graphml>", "", "1: .*'edges'")]
    [TestCase("graph [ x y ]", "", "1: .*at least one node")]
    [TestCase("1,2\n", "--group 1 --format graph", "1: --group makes hyperedges")]
    [TestCase("s,e\na,x\nb,x,y\n", "--labels --group s", "3: this row has more cells")]
    [TestCase("a pp b\nb pp c\nc pp a\n", "", "1: .*; pass --columns 1,3 --labels if [^,]*$")]
    [TestCase("s,x,y,z\na,1,1,0\nb,0,1,1\nc,1,0,1\n", "", "1: .*incidence(?!.*pass)")]
    public void WhatCannotBeMeantIsRefused(string text, string options, string message) =>
        Assert.That(
            () => Samples.Parse(text, Spelled.Options(options)),
            Throws.TypeOf<InstanceFormatException>().With.Message.Match($"^FILE:{message}")
        );

    [TestCase("a\nb\nc\nd\n")]
    [TestCase("- a\n- b\n- c\n")]
    [TestCase("a = b\nb = c\n")]
    [TestCase("1 -2 3 0\n-1 2 0\n")]
    public void WhatReadsWellNoWayGetsNoAdvice(string text) =>
        Assert.That(
            () => Samples.Parse(text),
            Throws.TypeOf<InstanceFormatException>().With.Message.Not.Contains("--")
        );

    [TestCase(
        "Student,Exam\nann,Art\nbo,Law\nann,Law\nann,Art\nbo,Zoo\n",
        "--labels --group student",
        "Art Law Zoo | Art-Law Law-Zoo"
    )]
    [TestCase(
        ",exam,room,student\n0,1,x,ann\n1,2,y,bo\n2,3,x,ann\n3,3,z,bo\n",
        "--group student --columns exam",
        "1 2 3 | 1-3 2-3"
    )]
    [TestCase(",s,e\n0,a,x\n1,a,y\n", "--labels --group s", "x y | x-y")]
    [TestCase("0 7\n1 7.0\n2 7\n", "--group 2", "0 1 2 | 0-1-2")]
    [TestCase("\"s\" \"e\"\n\"1\" \"a\" \"x\"\n\"2\" \"a\" \"y\"\n", "--labels --group s", "x y | x-y")]
    public void RowsThatAgreeInAColumnFormAnEdge(string text, string options, string meaning) =>
        Assert.That((Read(text, options, out Instance read), Spelled.ByNames(read)), Is.EqualTo(("", meaning)));

    [Test]
    public void TrueHypergraphsStayQuiet()
    {
        static IEnumerable<int> From1(int last) => Enumerable.Range(1, last);
        IEnumerable<IEnumerable<int[]>> families =
        [
            from a in From1(400)
            from b in From1(400)
            let c = (int)Math.Sqrt((a * a) + (b * b))
            where a < b && c <= 400 && c * c == (a * a) + (b * b)
            select new[] { a, b, c },
            from a in From1(200)
            from b in From1(200)
            where a <= b && a + b <= 200
            select new[] { a, b, a + b },
            from a in From1(200)
            from step in From1(99)
            where a + (2 * step) <= 200
            select new[] { a, a + step, a + (2 * step) },
            from a in From1(31)
            from b in From1(31)
            where a < b && b < (a ^ b)
            select new[] { a, b, a ^ b },
            from a in From1(7)
            select new[] { a, (a % 7) + 1, ((a + 2) % 7) + 1 },
            from a in From1(9)
            from b in From1(9)
            select new[] { a, 9 + b, 19 + ((a + b) % 9) },
            .. from seed in From1(60)
            let drawn = new RandomEnsemble(K: 3 + (seed % 3)) { Sorted = seed % 2 == 0 }.Generate(
                10 * seed * seed,
                2,
                (ulong)seed
            )
            select Enumerable
                .Range(0, Math.Min(3000, drawn.ConstraintCount))
                .Select(edge => drawn.LiteralsOf(edge).ToArray()),
        ];
        foreach (IEnumerable<int[]> edges in families)
        {
            string text = string.Concat(edges.Select(edge => $"{string.Join(' ', edge)}\n"));
            Assert.That(Read(text, "--format edges", out _), Is.Empty, text[..40]);
        }
    }

    [Test]
    public void UnknownTitlesAreNoticedInALongList()
    {
        var rng = new Rng(1);
        var text = new StringBuilder("left,right\n");
        for (int edge = 0; edge < 20_000; edge++)
        {
            text.Append('x').Append(rng.Below(9000)).Append(",y").Append(rng.Below(9000)).Append('\n');
        }

        Assert.That(Read($"{text}", "--labels", out _), Is.EqualTo("titles"));
    }

    [TestCase("c", "p cnf 2 1\n1 2 0\n", InstanceFormat.Cnf)]
    [TestCase("c", "2 1 0\nh -1 0\n", InstanceFormat.Wcnf)]
    [TestCase("%", "3 2\n2\n1 3\n2\n", InstanceFormat.Metis)]
    [TestCase("#", "source,target\n1,2\n", InstanceFormat.Graph)]
    public void CommentsOfAnyLengthHideNoFormat(string mark, string body, InstanceFormat format) =>
        Assert.That(
            Samples.Parse(string.Concat(Enumerable.Repeat($"{mark} a comment\n", 20_000)) + body).Format,
            Is.EqualTo(format)
        );

    [Test]
    public void LongCommentsCostLittleAndLinesKeepTheirNumbers([Values("\n", "\r\n", "\r")] string lineEnd)
    {
        byte[] text = Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Repeat($"c one of many comments{lineEnd}", 200_000)) + "p max 2 1"
        );
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(() => Samples.Parse(text), Throws.Exception.Message.StartsWith("FILE:200001:"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(6L * text.Length));
    }

    [TestCase("color,vertex\n3,1\n4,1\n", "1: 3 4")]
    [TestCase("Time slot;exam id\n3;2\n", "2: 3")]
    [TestCase(",vertex,color\n0,2,3\n", "2: 3")]
    [TestCase("vertex,color\n2,3,1\n", "2: 3 1")]
    public void AllowedColorsAreReadByTheirTitles(string text, string meaning)
    {
        var lists = InstanceReader.ReadAllowed(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            "FILE",
            Samples.Parse(Samples.Fano)
        );
        Assert.That(lists.Select(list => $"{list.Key}: {string.Join(' ', list.Value)}"), Is.EqualTo([meaning]));
    }

    [TestCase("Farbe,Knoten\n2,1\n")]
    [TestCase("vertex,forbidden\n2,1\n")]
    [TestCase("vertex,slot1,slot2\n2,1,1\n")]
    public void AllowedColorsThatMayMeanSomethingElseGetAWarning(string text)
    {
        var remarks = new List<string>();
        InstanceReader.ReadAllowed(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            "FILE",
            Samples.Parse(Samples.Fano),
            remarks.Add
        );
        Assert.That(remarks, Has.One.StartsWith("warning"));
    }

    /// <summary>Returns the codes of the doubts.</summary>
    private static string Read(string text, string spelled, out Instance read)
    {
        var codes = new List<string>();
        read = Samples.Parse(text, Spelled.Options(spelled, onDoubt: (code, _) => codes.Add(code)));
        return string.Join(' ', codes);
    }
}
