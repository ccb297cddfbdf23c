using System.Globalization;
using System.Text.Json;
using SpColor.Basics;
using SpColor.Formats.Text;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// The Hypergraph Interchange Format: a JSON object whose incidences each put one node into one edge.
/// </summary>
internal sealed class HifReader
{
    private readonly Draft draft;
    private readonly JsonTokens tokens;
    private readonly NameTable nodes = new();
    private readonly NameTable edges = new();
    private readonly ChunkedList<long> edgeLines = new();
    private readonly ChunkedList<(int Edge, int Node)> incidences = new();
    private readonly Dictionary<int, Weight?> weights = [];

    // An id behind a letter for its type, since the number 1 and the string "1" are two ids.
    private char[] key = new char[64];

    public HifReader(Stream text, Draft draft)
    {
        this.draft = draft;
        tokens = new JsonTokens(text, draft);
        draft.CurrentLine = () => tokens.Line;
    }

    public Instance Read()
    {
        bool hasIncidences = false;
        Expect(tokens.Next() == JsonTokenType.StartObject, "a JSON object");
        while (tokens.Next() == JsonTokenType.PropertyName)
        {
            string property = tokens.Text.ToString();
            tokens.Next();
            hasIncidences |= property == "incidences";
            if (property is "incidences" or "nodes" or "edges")
            {
                ReadRecords(property);
            }
            else if (property == "network-type" && tokens.Text is "directed" or "asc")
            {
                draft.Note(
                    tokens.Text is "asc"
                        ? "only the faces that the complex lists are edges"
                        : "the directions are skipped; an edge is its heads and tails together"
                );
            }
            else
            {
                tokens.SkipValue();
            }
        }

        // Throws if anything follows the object.
        tokens.Next();
        if (!hasIncidences)
        {
            throw draft.Error(
                "this JSON is not HIF: it has no 'incidences'; export the hypergraph as HIF, or the graph as an edge list"
            );
        }

        AddEdges();
        WarnOfTwinIds();
        draft.Builder.VariableCount = nodes.Names.Count;
        return draft.Finish(new Origin(InstanceFormat.Hif, [.. nodes.Names.Select(name => name[1..])]));
    }

    private void ReadRecords(string list)
    {
        Expect(tokens.Current == JsonTokenType.StartArray, $"a list as '{list}'");
        while (tokens.Next() != JsonTokenType.EndArray)
        {
            (int? edge, int? node) = ReadRecord(isOfEdge: list == "edges");
            Expect(edge is not null || list == "nodes", "an 'edge' in this record");
            Expect(node is not null || list == "edges", "a 'node' in this record");
            if (list == "incidences")
            {
                Expect(incidences.Count < Instance.MaxLiterals, "no more incidences than the limit of 1000000000");
                incidences.Add((edge!.Value, node!.Value));
            }
        }
    }

    private (int? Edge, int? Node) ReadRecord(bool isOfEdge)
    {
        Expect(tokens.Current == JsonTokenType.StartObject, "an object in this list");
        int? edge = null;
        int? node = null;
        Weight? weight = null;
        while (tokens.Next() == JsonTokenType.PropertyName)
        {
            if (tokens.Text is "edge")
            {
                edge = ReadId(edges);
                if (edge == edgeLines.Count)
                {
                    edgeLines.Add(tokens.Line);
                }
            }
            else if (tokens.Text is "node")
            {
                node = ReadId(nodes);
            }
            else if (isOfEdge && draft.Options.Weights && tokens.Text is "weight" or "attrs")
            {
                weight = ReadWeight() ?? weight;
            }
            else
            {
                if (tokens.Text is "weight" && !draft.Options.Weights)
                {
                    draft.HasSkippedWeights = true;
                    draft.NoteSkippedWeights("the weights", "hyperedge");
                }

                tokens.Next();
                tokens.SkipValue();
            }
        }

        if (edge is not null && weight is not null)
        {
            weights[edge.Value] = weight;
        }

        return (edge, node);
    }

    /// <summary>Starts at the name of the weight, or of the attributes that may have it.</summary>
    private Weight? ReadWeight()
    {
        bool isWeight = tokens.Text is "weight";
        tokens.Next();
        if (isWeight)
        {
            Expect(tokens.Current == JsonTokenType.Number, "a number as a weight");
            return draft.Weigher.Parse(tokens.Text);
        }

        Expect(tokens.Current == JsonTokenType.StartObject, "an object as 'attrs'");
        Weight? weight = null;
        while (tokens.Next() == JsonTokenType.PropertyName)
        {
            if (tokens.Text is "weight")
            {
                weight = ReadWeight();
                continue;
            }

            tokens.Next();
            tokens.SkipValue();
        }

        return weight;
    }

    private int ReadId(NameTable table)
    {
        Expect(tokens.Next() is JsonTokenType.String or JsonTokenType.Number, "a string or a whole number as an id");
        ReadOnlySpan<char> id = tokens.Text;
        if (tokens.Current == JsonTokenType.Number && id.ContainsAny(".eE"))
        {
            bool isWhole =
                decimal.TryParse(id, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                && decimal.IsInteger(number);
            Expect(isWhole, "a string or a whole number as an id");
            id = number.ToString("0", CultureInfo.InvariantCulture);
        }

        if (key.Length <= id.Length)
        {
            key = new char[2 * id.Length];
        }

        key[0] = tokens.Current == JsonTokenType.Number ? 'n' : 's';
        id.CopyTo(key.AsSpan(1));
        return table.NumberOf(key.AsSpan(0, id.Length + 1), draft);
    }

    /// <summary>The incidences come in any order, so they are first sorted by edge, by counting.</summary>
    private void AddEdges()
    {
        (int Edge, int Node)[] all = incidences.ToArray();
        var ends = new int[edgeLines.Count + 1];
        foreach ((int edge, _) in all)
        {
            ends[edge + 1]++;
        }

        for (int edge = 1; edge < ends.Length; edge++)
        {
            ends[edge] += ends[edge - 1];
        }

        // Each entry is its edge's start at first, and this moves it on to the edge's end.
        var members = new int[all.Length];
        foreach ((int edge, int node) in all)
        {
            members[ends[edge]++] = node;
        }

        int place = 0;
        foreach ((int edge, long line) in edgeLines.ToArray().Index())
        {
            draft.Cancellation.Poll(edge);
            for (; place < ends[edge]; place++)
            {
                draft.AppendVertex(members[place]);
            }

            draft.OpenWeight = weights.GetValueOrDefault(edge);
            draft.Close(ConstraintKind.NotAllEqual, line);
        }
    }

    private void WarnOfTwinIds()
    {
        HashSet<string> numbers = [.. nodes.Names.Where(id => id[0] == 'n').Select(id => id[1..])];
        if (
            numbers.Count > 0
            && nodes.Names.FirstOrDefault(id => id[0] == 's' && numbers.Contains(id[1..])) is { } twin
        )
        {
            draft.Warn(
                $"the number {twin[1..]} and the string \"{twin[1..]}\" are two nodes, which --coloring writes alike"
            );
        }
    }

    private void Expect(bool holds, string expected)
    {
        if (!holds)
        {
            throw draft.Error($"this JSON is not valid HIF: expected {expected}");
        }
    }
}
