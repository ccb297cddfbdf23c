using SpColor.Problems;

namespace SpColor.Formats.Lists;

/// <summary>A core as <c>--core</c> lists it: the names of an edge on each line, and the lists that it needs in comments.</summary>
internal static class CoreReader
{
    private const string ListMark = "# allowed";

    public static bool IsMarked(Glimpse start) =>
        start.Bytes is [(byte)'c' or (byte)'#', .. var rest] && rest.StartsWith(" spcolor core"u8);

    public static Instance Read(Input input)
    {
        Draft draft = input.Draft;
        var names = new NameTable();
        var row = new Row(new LineReader(input.Text, draft.Cancellation), Separator.Comma) { TakesAnyName = true };
        int VertexIn(int cell) =>
            names.NumberOf(row.TextOf(cell)[(FormulaGuard.IsOn(row.TextOf(cell)) ? 1 : 0)..], draft);
        draft.CurrentLine = () => row.Lines.Number;
        while (row.Lines.Next())
        {
            // Without its comment mark, a list is a row like any other.
            bool isList =
                row.Lines.Current.StartsWith(ListMark, StringComparison.Ordinal)
                && row.Lines.Current[ListMark.Length..] is [',' or ';' or '\t', ..];
            row.Lines.Current[..(isList ? 1 : 0)].Fill(' ');
            row.SplitRecord();
            row.RequireWhole(draft, "names between commas");
            RequireCommas(row, draft);
            if (isList && row.Count > 1)
            {
                int vertex = VertexIn(1);
                draft.Builder.VariableCount = names.Names.Count;
                draft.Restrict(vertex + 1);
                for (int cell = 2; cell < row.Count; cell++)
                {
                    draft.Allow(vertex + 1, Numerals.Whole(row.TextOf(cell)), row.TextOf(cell));
                }
            }
            else if (!isList && row.Count > 0)
            {
                for (int cell = 0; cell < row.Count; cell++)
                {
                    draft.AppendVertex(VertexIn(cell));
                }

                draft.Close(ConstraintKind.NotAllEqual, row.Lines.Number);
            }
        }

        row.WarnOfDoubtfulComment(draft);
        return draft.Finish(new Origin(InstanceFormat.Edges, names.Names) { IsCore = true });
    }

    /// <summary>A spreadsheet may save the file with another separator. Each edge would then be a loop on one long name.</summary>
    private static void RequireCommas(Row row, Draft draft)
    {
        for (int cell = 0; cell < row.Count; cell++)
        {
            if (!row[cell].IsQuoted && row.TextOf(cell).ContainsAny(';', '\t'))
            {
                throw draft.Error(
                    "a core has commas between its names, and quotes around a name with a semicolon or a tab"
                );
            }
        }
    }
}
