using SpColor.Problems;

namespace SpColor.Formats.Readers;

/// <summary>
/// A square MatrixMarket coordinate matrix as a graph: each nonzero entry off the diagonal is an edge.
/// </summary>
internal static class MatrixMarketReader
{
    private const string CommentMarks = "%#";

    /// <param name="context">At the start of the file.</param>
    /// <param name="banner">The words of the <c>%%MatrixMarket</c> line; none if the file lacks it.</param>
    public static void Read(ReadContext context, string[] banner)
    {
        bool Says(string word) => banner.Contains(word, StringComparer.OrdinalIgnoreCase);
        if (Says("array") || Says("vector"))
        {
            throw context.Error(
                "dense (array) MatrixMarket files and vectors are not supported; write the matrix in coordinate form"
            );
        }

        ReadSize(context);

        // A general matrix has an edge once or twice. The other kinds store one triangle.
        bool storesOneTriangle = Says("symmetric") || Says("skew-symmetric") || Says("hermitian");
        PairSet? seen = storesOneTriangle ? null : new PairSet();
        int leastValues =
            Says("complex") ? 2
            : Says("real") || Says("integer") ? 1
            : 0;
        long lastLine = context.Tokens.Line;
        long skipped = 0;
        while (context.NextContentLine(CommentMarks))
        {
            lastLine = context.Tokens.Line;
            skipped += ReadEntry(context, leastValues, seen) ? 0 : 1;
        }

        context.CheckCounts(lastLine, skipped);
    }

    private static void ReadSize(ReadContext context)
    {
        context.NextContentLine(CommentMarks);
        long rows = context.TakeCount("rows", Instance.MaxVariables);
        long columns = context.TakeCount("columns", Instance.MaxVariables);
        long entries = context.TakeCount("entries", Instance.MaxConstraints);
        context.ExpectLineEnd(CommentMarks);
        if (rows != columns)
        {
            throw context.Error($"the matrix is {rows} by {columns}; only a square one is a graph");
        }

        context.Declare(rows, entries);
    }

    /// <summary>Returns whether the entry is a new edge.</summary>
    private static bool ReadEntry(ReadContext context, int leastValues, PairSet? seen)
    {
        const int MostValues = 2;
        Literal row = context.TakeVertex();
        Literal column = context.TakeVertex();
        int values = 0;
        int zeros = 0;
        context.SkipComment(CommentMarks);
        while (values < leastValues || (values < MostValues && !context.Tokens.AtLineEnd))
        {
            double value = context.TakeReal("the entry's value");
            zeros += value == 0 ? 1 : 0;
            context.Draft.HasSkippedWeights |= row != column && value is not (0 or 1);
            values++;
            context.SkipComment(CommentMarks);
        }

        context.ExpectLineEnd(CommentMarks);
        if (row == column)
        {
            context.Draft.Note("the diagonal of the matrix is skipped");
            return false;
        }

        if (values > 0 && zeros == values)
        {
            context.Draft.Note("entries that are stored as 0 are no edges");
            return false;
        }

        if (seen?.Add(row.Variable, column.Variable) == false)
        {
            return false;
        }

        context.Builder.Append(row);
        context.Builder.Append(column);
        context.CloseEdge();
        return true;
    }
}
