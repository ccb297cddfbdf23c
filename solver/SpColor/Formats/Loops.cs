using SpColor.Formats.Weights;

namespace SpColor.Formats;

/// <summary>Counts the edges on fewer than two vertices, and says what they may mean.</summary>
internal sealed class Loops(Draft draft)
{
    private long firstLine;
    private long firstWeightedLine;
    private int count;
    private int weighted;

    public void Add(long line, Weight? weight)
    {
        if (weight is not null && weighted++ == 0)
        {
            firstWeightedLine = line;
        }

        // A negative weight asks for equal colors, which a loop has.
        if ((draft.Options.IgnoreLoops || weight is not { Digits: < 0 }) && count++ == 0)
        {
            firstLine = line;
        }
    }

    /// <summary>Call it after the last edge.</summary>
    public void Remark(InstanceFormat format)
    {
        ReadOptions options = draft.Options;

        // The other formats say that they hold a graph, and these may be any triples.
        if (weighted > 0 && format is InstanceFormat.Gset or InstanceFormat.Graph && !options.Relaxed)
        {
            DoubtDiagonal();
        }

        if (count > 0 && options.IgnoreLoops)
        {
            draft.Note(
                $"dropped {count} {(count == 1 ? "edge" : "edges")} on a single vertex, the first at line {firstLine}"
            );
        }
        else if (count > 0 && !options.Strong)
        {
            string others = count > 1 ? $", and so do {count - 1} more" : "";
            draft.Note(
                $"the edge at line {firstLine} has fewer than two vertices and rules out every coloring{others}; --ignore-loops drops such edges",
                Doubt.Loops
            );
        }
    }

    private void DoubtDiagonal()
    {
        // The sparsest public QUBO files have a tenth of their diagonal.
        const int FewestTelling = 3;
        const int MostVerticesPerEntry = 20;
        bool isTelling = weighted >= Math.Max(FewestTelling, draft.Builder.VariableCount / MostVerticesPerEntry);
        if (isTelling && !draft.Options.IgnoreLoops)
        {
            throw draft.Error(
                $"{weighted} entries are on the diagonal, as in a QUBO; pass --format qubo if it is one, or --relaxed if it is a graph with loops",
                firstWeightedLine
            );
        }

        draft.Warn(
            Doubt.Diagonal,
            "this entry is read as a loop of a graph; if it is on the diagonal of a QUBO, pass --format qubo; --relaxed says that it is a graph",
            firstWeightedLine
        );
    }
}
