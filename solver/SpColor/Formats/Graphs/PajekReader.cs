using System.Net;
using SpColor.Formats.Lists;
using SpColor.Formats.Weights;
using SpColor.Problems;

namespace SpColor.Formats.Graphs;

/// <summary>A Pajek network: sections that start with a star, of vertices, pairs, lists of neighbors or a matrix.</summary>
internal sealed class PajekReader
{
    private readonly Draft draft;
    private readonly Row row;
    private readonly Dictionary<int, string> labels = [];
    private MatrixEdges matrix;
    private Section section = Section.Start;
    private int vertices;

    // In a two-mode network, a matrix has a row for each of these and a column for each other vertex.
    private int firstMode;
    private long entries;

    // Some writers, such as Infomap, put the number of pairs after the section's keyword.
    private long? announced;

    private PajekReader(Input input)
    {
        draft = input.Draft;
        row = new Row(new LineReader(input.Text, draft.Cancellation), Separator.Space);
        matrix = new MatrixEdges(draft);
        draft.CurrentLine = () => row.Lines.Number;
    }

    private enum Section
    {
        Start,
        Vertices,
        Pairs,
        Lists,
        Matrix,

        /// <summary>A project's partitions and vectors, which follow its network.</summary>
        Other,
    }

    private int Columns => vertices - firstMode;

    private long MatrixSize => (long)(firstMode > 0 ? firstMode : vertices) * Columns;

    public static Instance Read(Input input) => new PajekReader(input).Read();

    private Instance Read()
    {
        while (row.Next())
        {
            if (row.TextOf(0)[0] == '*')
            {
                EndSection();
                section = SectionOf(row.TextOf(0).ToString().ToLowerInvariant());
                announced = section == Section.Pairs && row.Count == 2 ? Numerals.Whole(row.TextOf(1)) : null;
            }
            else
            {
                ReadLine();
            }
        }

        EndSection();
        if (section is Section.Start or Section.Vertices && !draft.Options.Relaxed)
        {
            throw draft.Error(
                "the file ends before '*Edges' or '*Arcs', so it may be cut short; if it is whole, pass --relaxed"
            );
        }

        if (draft.HasSkippedWeights)
        {
            draft.NoteSkippedWeights("the weights", "edge");
        }

        string[]? names = DeclaredNodes.DistinctLabels(labels, vertices, draft);
        return draft.Finish(new Origin(InstanceFormat.Pajek, names));
    }

    private Section SectionOf(string keyword) =>
        (keyword, section) switch
        {
            ("*network", Section.Start) => Section.Start,
            ("*vertices", Section.Start) => CountVertices(),
            (_, Section.Start) => throw draft.Error("expected '*Vertices' and their number"),
            ("*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy", _) => Section.Other,
            ("*vertices", Section.Other) => Section.Other,
            ("*network" or "*vertices", _) or (_, Section.Other) => throw draft.Error(
                "a second network; give one instance a file"
            ),
            ("*edges" or "*arcs", _) => Section.Pairs,
            ("*edgeslist" or "*arcslist", _) => Section.Lists,
            ("*matrix", _) => Section.Matrix,
            _ => throw draft.Error($"Pajek's section {Draft.Quote(row.TextOf(0))} is not supported"),
        };

    private Section CountVertices()
    {
        draft.Builder.VariableCount = vertices = NumberIn(1, 0, Instance.MaxVariables, "the number of vertices");
        firstMode = row.Count > 2 ? NumberIn(2, 0, vertices, "the number of vertices in the first mode") : 0;
        return Section.Vertices;
    }

    private void EndSection()
    {
        if (section == Section.Matrix && entries < MatrixSize)
        {
            throw draft.Error($"the matrix has {entries} of its {MatrixSize} entries, so it is cut short");
        }

        if (entries < announced)
        {
            draft.Warn(Doubt.Header, $"the section has {entries} of its {announced} edges, so it may be cut short");
        }

        matrix.CheckMirrors();
        (matrix, entries) = (new MatrixEdges(draft), 0);
    }

    private void ReadLine()
    {
        switch (section)
        {
            case Section.Start:
                throw draft.Error("expected '*Vertices' and their number");
            case Section.Vertices:
                ReadVertex();
                break;
            case Section.Pairs:
                ReadPair();
                break;
            case Section.Lists:
                ReadNeighbors();
                break;
            case Section.Matrix:
                ReadEntries();
                break;
        }
    }

    private void ReadVertex()
    {
        int vertex = VertexIn(0);
        if (row.CellIn(1) is int label && !labels.TryAdd(vertex, WebUtility.HtmlDecode(row.TextOf(label).ToString())))
        {
            throw draft.Error(
                $"vertex {vertex + 1} is declared twice; if this line is an edge, put '*Edges' before it"
            );
        }
    }

    /// <summary>It may start with the number of a relation and a colon. After the weight come how to draw it, and its times.</summary>
    private void ReadPair()
    {
        int first = row.TextOf(0).EndsWith(':') ? 1 : 0;
        (int from, int to) = (VertexIn(first), VertexIn(first + 1));

        if (first + 2 < row.Count && !IsDrawingOrTimes(row.TextOf(first + 2)))
        {
            draft.OfferWeight(row.TextOf(first + 2));
        }

        for (int cell = first + 2; cell < row.Count && !draft.Options.Relaxed; cell++)
        {
            if (row.TextOf(cell) is ['[', >= '0' and <= '9', ..] && !row[cell].IsQuoted)
            {
                draft.WarnOnce(Doubt.Dynamic, Doubt.OfDynamicGraph);
            }
        }

        draft.AddPair(from, to, row.Lines.Number);
        entries++;
    }

    private static bool IsDrawingOrTimes(ReadOnlySpan<char> cell) =>
        cell is [] or ['[', ..] || (char.IsLetter(cell[0]) && cell is not ("nan" or "NaN" or "NA" or "inf" or "Inf"));

    private void ReadNeighbors()
    {
        int vertex = VertexIn(0);
        for (int cell = 1; cell < row.Count; cell++)
        {
            draft.AddPair(vertex, VertexIn(cell), row.Lines.Number);
        }
    }

    /// <summary>A row of the matrix may span lines.</summary>
    private void ReadEntries()
    {
        for (int cell = 0; cell < row.Count; cell++, entries++)
        {
            if (entries == MatrixSize || Numerals.Real(row.TextOf(cell)) is not double entry)
            {
                throw draft.Error(
                    $"expected {MatrixSize} numbers in the matrix, found {Draft.Quote(row.TextOf(cell))}"
                );
            }

            (int from, int to) = ((int)(entries / Columns), firstMode + (int)(entries % Columns));
            if (entry != 0 && from == to)
            {
                matrix.SkipDiagonal();
            }
            else if (entry != 0)
            {
                draft.OfferWeight(row.TextOf(cell));
                matrix.Add(from, to, draft.OpenWeight, row.Lines.Number);
            }
        }
    }

    private int VertexIn(int cell) => NumberIn(cell, 1, vertices, "a vertex") - 1;

    private int NumberIn(int cell, int least, int most, string what)
    {
        long? number = cell < row.Count ? Numerals.Integer(row.TextOf(cell)) : null;
        if (number >= least && number <= most)
        {
            return (int)number;
        }

        string found = cell < row.Count ? Draft.Quote(row.TextOf(cell)) : "the end of the line";
        throw draft.Error($"expected {what} from {least} to {most}, found {found}");
    }
}
