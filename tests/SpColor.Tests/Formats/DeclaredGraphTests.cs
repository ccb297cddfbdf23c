using System.Text;
using SpColor.Tests.Support;

namespace SpColor.Tests.Formats;

/// <summary>GraphML, GEXF, GML, Pajek and node-link JSON, with what their specifications allow.</summary>
internal sealed class DeclaredGraphTests
{
    /// <summary>Each is a weighted path, and a vertex apart.</summary>
    public static readonly string[] Texts =
    [
        """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- a comment -->
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="other">
            <key id="w" for="edge" attr.name="weight"><default>2</default></key><key id="v" for="node" attr.name="weight"/>
            <graph edgedefault="directed"><desc>text</desc>
            <node id="a&amp;"><data key="v">9</data><port name="p"/></node>
            <edge source="a&amp;" target="Zo&#235;" sourceport="p"/>
            <edge source="Zoë" target="c"><data key="w"> <![CDATA[3]]> <!-- 4 --></data></edge>
            <node id="Zoë"><data key="x"><y:node id="no"/><node id="no"/></data></node><y:node id="no"/>
            <node id="c"><graph><node id="d"/></graph></node>
            </graph></graphml>
            """,
        """
            <graphml><key id="n" for="node" attr.name="name"/><key id="e" for="edge" attr.name="weight"/><graph>
            <node id="n0"><data key="n">a&amp;</data></node><node id="n1"><data key="n">Zoë</data></node>
            <node id="n2"><data key="n">c</data></node><node id="n3"><data key="n">d</data></node>
            <edge source="n0" target="n1"><data key="e">2</data></edge>
            <hyperedge><endpoint node="n1"/><endpoint node="n2"/><data key="e">3.0</data></hyperedge></graph></graphml>
            """,
        """
            <?xml version="1.1"?>
            <gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><meta><creator>x</creator></meta><graph>
            <attributes class="node"><attribute id="0" title="size"/></attributes>
            <attributes class="edge"><attribute id="0" title="weight"/></attributes>
            <nodes><node id="a&amp;" label="first"><viz:size value="2"/></node><node id="Zoë"/>
            <node id="c"><nodes><node id="d"/></nodes></node></nodes>
            <edges><edge source="a&amp;" target="Zoë" weight="2.0"/>
            <edge source="Zoë" target="c"><attvalues><attvalue for="0" value="3"/></attvalues></edge></edges></graph></gexf>
            """,
        """
            Creator "two
            lines" Version 1
            # a comment
            graph
            [ directed 1 comment "node [ id 9 ]"
              node [ id 5 label "a&amp;" graphics [ id 1 label "no" line [ ] ] ] node [label "Zo&#235;" id 6]
              edge [ source 5 target 6 weight 2 ] edge [ weight 3.E+00 target 7 source 6 ]
              node [ id 7 label "c" ] node [ id 8 label "d" ]
            ]
            """,
        """
            % a comment
            *Network path
            *Vertices 4
            1 "a&" 0.1 0.2 ellipse
            2 Zoë
            3 "c"
            4 d ic Red
            *Arcs :1 "knows"
            1 2 2 c Blue
            *Edges
            2: 2 3 3.0
            *Partition kinds
            *Vertices 4
            1
            """,
        """
            {"directed": false, "graph": {"edges": 1}, "nodes": [{"id": "a&"}, {"x": {"id": 1}, "id": "Zo\u00eb"}, {"id": "c"}, {"id": "d"}],
             "edges": [{"source": "a&", "target": "Zoë", "weight": 2}, {"weight": 3.0, "source": "Zoë", "key": 0, "target": "c"}]}
            """,
        """
            {"nodes": [{"name": "a&"}, {"name": "Zoë"}, {"name": "c"}, {"name": "d"}],
             "links": [{"source": 0, "target": 1, "data": {"weight": "2"}}, {"source": 1, "target": 2, "weight": 3}]}
            """,
    ];

    [Test]
    public void NodesKeepTheirNamesAndEdgesTheirWeights(
        [ValueSource(nameof(Texts))] string text,
        [Values("utf-8", "utf-16")] string name
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        var remarks = new List<string>();
        Instance weighted = Samples.Parse(bytes, Spelled.Options("--weights --labels", remarks.Add));
        Assert.That(Spelled.ByNames(weighted), Is.EqualTo("a& Zoë c d | a&-Zoë:2 Zoë-c:3"));
        Assert.That(remarks, Has.None.StartsWith("warning"));

        Instance plain = Samples.Parse(bytes, new ReadOptions { Format = weighted.Format });
        Assert.That((Spelled.ByNames(plain), plain.HasSkippedWeights), Is.EqualTo(("a& Zoë c d | a&-Zoë Zoë-c", true)));
    }

    [Test]
    public void NoOptionMakesAListOfIt(
        [ValueSource(nameof(Texts))] string text,
        [Values("--format edges --labels", "--columns 1,2", "--group 1")] string options
    ) => Assert.That(() => Samples.Parse(text, Spelled.Options(options)), Throws.Exception.Message.Contains("drop"));

    [Test]
    public void AFileThatIsCutShortIsRefused([ValueSource(nameof(Texts))] string text)
    {
        // Pajek has no mark at its end.
        int end = text.Contains("*Arcs", StringComparison.Ordinal)
            ? text.IndexOf("*Arcs", StringComparison.Ordinal)
            : text.Length;
        for (int length = text.Length / 3; length < end; length++)
        {
            Assert.Throws<InstanceFormatException>(() => Samples.Parse(text[..length]), text[..length]);
        }
    }

    [Test]
    public void PajekWarnsOfFewerEdgesThanItAnnounces([Values(1, 2)] int announced)
    {
        List<string> doubts = [];
        Samples.Parse($"*Vertices 2\n*Edges {announced}\n1 2\n", new ReadOptions { OnRemark = doubts.Add });
        Assert.That(doubts, Has.Exactly(announced - 1).Contains("cut short"));
    }

    [TestCase("*Vertices 4\n*Edgeslist\n1 2 3\n*Arcslist\n4 1\n", "1 2 3 4 | 1-2 1-3 4-1")]
    [TestCase("*vertices 3\n*matrix\n0 1 0\n1 0\n1 0 1 0\n", "1 2 3 | 1-2 2-3")]
    [TestCase("*Vertices 3 1\n*Matrix\n1 1\n", "1 2 3 | 1-2 1-3")]
    [TestCase("*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "1 2 | 1-2")]
    [TestCase("*Vertices 2\n1 \"\" 0.5\n2 b\n*Edges\n", "1 2 | ")]
    [TestCase("graph [ node [ id 1 name \"a\" ] node [ id 2 name \"b\" ] ]", "a b | ")]
    [TestCase("graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] ]", "1 2 | ")]
    [TestCase(
        """{"links": [{"source": [0, "a"], "target": 1.0}, {"source": 1, "target": "1"}]}""",
        "(0, 'a') 1 \"1\" | (0, 'a')-1 1-\"1\""
    )]
    [TestCase(
        "<graphml><graph><hyperedge><endpoint node='a'/><endpoint node='b'/><endpoint node='c'/></hyperedge></graph></graphml>",
        "a b c | a-b-c"
    )]
    [TestCase("c x\np td 3 1\n1 3\n", "1 2 3 | 1-3")]
    [TestCase("p ocr 1 2 1 1\n3\n1\n2\n1 3\n", "1 2 3 | 1-3")]
    [TestCase("% sym dynamic\n1 2 -1 9\n2 1 +1 5\n2 3 1 6\n2 3 -1 7\n3 2 1 7\n", "1 2 3 | 3-2")]
    [TestCase("% asym dynamic\n1 2 +1\n2 1 +1\n1 2 -1\n", "1 2 | 2-1")]
    [TestCase("""{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}""", "a b | b-a")]
    [TestCase("""{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}""", "1 0 | 1-0")]
    [TestCase("""{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}""", "a b | b-a")]
    [TestCase("graph [ node [ id 1 ] node [ id 2 ] Edge [ source 01 target 2 ] ]", "1 2 | 1-2")]
    [TestCase("<graphml xmlns='x'><graph><edge xmlns='' source='a' target='b'/></graph></graphml>", "a b | a-b")]
    public void ReadsTheRarerParts(string text, string meaning) =>
        Assert.That(Spelled.ByNames(Samples.Parse(text)), Is.EqualTo(meaning));

    [Test]
    public void XmlMayBeLatin1() =>
        Assert.That(
            Samples
                .Parse(
                    Encoding.Latin1.GetBytes(
                        "<?xml version='1.0' encoding='ISO-8859-1'?><gexf><graph><node id='ë'/></graph></gexf>"
                    )
                )
                .NameOf(1),
            Is.EqualTo("ë")
        );

    [TestCase(
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM 'other.xml'>]>\n<graphml><graph>&x;</graph></graphml>",
        "1: a DOCTYPE"
    )]
    [TestCase("<graphml>\n<graph><node id='&x;'/></graph></graphml>", "2: the XML is damaged")]
    [TestCase("<graphml><graph>\n<locator/></graph></graphml>", "2: .*another file")]
    [TestCase("<graphml><graph/>\n<graph/></graphml>", "2: a second graph")]
    [TestCase("<graphml><graph/></graphml>\n<graphml/>", "2: the XML is damaged")]
    [TestCase("<?xml\nversion='1.0'?>\n<graphml><graph><edge source='a'/></graph></graphml>", "3: .*no 'target'")]
    [TestCase("<gexf><graph><node id='a'/>\n<node id='a'/></graph></gexf>", "2: .*'a' is declared twice")]
    [TestCase("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "2: .*'2', which is not declared")]
    [TestCase("graph [ ]\ngraph [ ]", "2: a second graph")]
    [TestCase("graph [ ]\n]", "2: expected a key")]
    [TestCase("*Vertices 2\n*Edges\n0 1\n", "3: expected a vertex from 1 to 2")]
    [TestCase("*Vertices 2\n*Edges\n*Network b\n", "3: a second network")]
    [TestCase("*Vertices 2\n*Matrix\n0 1 1\n", "3: .*cut short")]
    [TestCase("*Vertices 100000001\n", "1: .*100000000")]
    [TestCase("""{"directed": false, "nodes": [{"id": 1}], "adjacency": [[]]}""", "1: .*'links' or 'edges'")]
    [TestCase("p tw 3 1\n1 2 3\n", "2: expected the end of the line")]
    public void Refuses(string text, string message) =>
        Assert.That(
            () => Samples.Parse(text),
            Throws.TypeOf<InstanceFormatException>().With.Message.Match($"^FILE:{message}")
        );

    [TestCase("<graphml><graph>", "<node id='#'><graph>")]
    [TestCase("<gexf><graph>", "<a>")]
    [TestCase("graph [ ", "a [ ")]
    [TestCase("""{"links": [{"source": """, "[")]
    public void NestingHasALimit(string start, string level)
    {
        string text =
            start
            + string.Concat(
                Enumerable.Range(0, 100_000).Select(at => level.Replace("#", $"{at}", StringComparison.Ordinal))
            );
        Assert.That(() => Samples.Parse(text), Throws.TypeOf<InstanceFormatException>().With.Message.Contains("1000"));
    }
}
