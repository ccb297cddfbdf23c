using SpColor.Formats.Lists;
using SpColor.Formats.Streams;
using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// A METIS graph. It looks like hMETIS, but each edge stands in the lines of both its ends, and the second count is that of
/// the edges.
/// </summary>
internal static class MetisReader
{
    /// <summary>A hypergraph does not have this many mirrored entries, and none without a mirror, by chance.</summary>
    private const int TellingEntries = 16;

    public static Instance Read(Stream text, Draft draft)
    {
        var context = new ReadContext(text, draft);
        return Finish(new NeighborLists(context), context);
    }

    /// <summary>Null if the text is no METIS graph. It is then still unread.</summary>
    public static Instance? TryRead(ref LookaheadStream text, Glimpse glimpse, Draft draft)
    {
        if (Trial(glimpse.Open(), draft) is not { } start)
        {
            return null;
        }

        if (glimpse.IsWhole)
        {
            return IsGraph(start) ? Read(text, draft) : null;
        }

        // The first lines cannot tell whether an empty line is a vertex, so both readings are tried.
        int? mirrored = MirroredInSight(start);
        start.SkipsEmptyLines = true;
        mirrored ??= MirroredInSight(start);
        if (mirrored is null)
        {
            return null;
        }

        if (mirrored >= TellingEntries && start.Vertices != start.Edges)
        {
            return Read(text, draft);
        }

        // Only the whole text can tell, so it is kept for a second reading.
        var recording = new ReplayStream(text);
        bool isGraph = Trial(recording, draft) is { } whole && IsGraph(whole);
        recording.Rewind();
        text = new LookaheadStream(recording);
        return isGraph ? Read(text, draft) : null;
    }

    /// <summary>Null if the lines are not even of the right form.</summary>
    private static NeighborLists? Trial(Stream text, Draft draft)
    {
        try
        {
            return new NeighborLists(new ReadContext(text, new Draft("", new ReadOptions(), draft.Cancellation)));
        }
        catch (InstanceFormatException)
        {
            return null;
        }
    }

    private static int? MirroredInSight(NeighborLists start)
    {
        long known = start.Rows == 0 ? 0 : start.VertexOf(start.Rows - 1);
        return start.CheckSymmetry(known) is (int mirrored, null) ? mirrored : null;
    }

    /// <summary>
    /// A wrong count of edges is for the reader to refuse, unless the two counts are equal. Then the lines may be a
    /// graph's neighborhoods, as hyperedges.
    /// </summary>
    private static bool IsGraph(NeighborLists lists) =>
        lists.Entries > 0
        && lists.CheckSymmetry(lists.Vertices) is (int mirrored, null)
        && (lists.Entries == 2 * lists.Edges || (mirrored >= TellingEntries && lists.Vertices != lists.Edges));

    private static Instance Finish(NeighborLists lists, ReadContext context)
    {
        Draft draft = context.Draft;
        string otherwise = draft.Options.Format is null ? "; if the lines are hyperedges, pass --format hmetis" : "";
        long lastLine = lists.Rows == 0 ? 1 : lists.LineOf(lists.Rows - 1);
        if (lists.Rows > 0 && lists.VertexOf(lists.Rows - 1) >= lists.Vertices)
        {
            throw draft.Error(
                $"this METIS graph has more lines than its {lists.Vertices} vertices{otherwise}",
                lastLine
            );
        }

        if (lists.CheckSymmetry(long.MaxValue).Fault is (int faulty, int listed))
        {
            long vertex = lists.VertexOf(faulty) + 1;
            string cause =
                vertex == listed + 1
                    ? $"vertex {vertex} lists itself, which METIS does not allow"
                    : $"vertex {vertex} lists {listed + 1}, which does not list it, so this METIS graph is cut short or has a line too many or too few";
            throw draft.Error(cause + otherwise, lists.LineOf(faulty));
        }

        if (lists.Entries != 2 * lists.Edges)
        {
            string mismatch = $"the METIS header declares {lists.Edges} edges but the file has {lists.Entries / 2}";
            if (!context.Relaxed)
            {
                throw draft.Error($"{mismatch}; correct the header or pass --relaxed{otherwise}", lastLine);
            }

            draft.Warn($"{mismatch}; all of them are used", lastLine);
        }

        if (lists.HasWeights)
        {
            draft.NoteSkippedWeights("the METIS weights", "edge");
        }

        var mirrored = new MirroredWeights(draft);
        for (int row = 0; row < lists.Rows; row++)
        {
            int vertex = (int)lists.VertexOf(row);
            for (int place = 0; place < lists.NeighborsIn(row).Length; place++)
            {
                int neighbor = lists.NeighborsIn(row)[place];
                Weight? weight = lists.WeightsIn(row).IsEmpty ? null : lists.WeightsIn(row)[place];
                mirrored.Check(vertex, neighbor, weight, lists.LineOf(row));
                if (neighbor > vertex)
                {
                    draft.OpenWeight = weight;
                    draft.AddPair(vertex, neighbor, lists.LineOf(row));
                }
            }
        }

        return draft.Finish(new Origin(InstanceFormat.Metis));
    }
}
