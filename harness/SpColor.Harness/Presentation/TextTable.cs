using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SpColor.CommandLine;

namespace SpColor.Harness.Presentation;

/// <summary>Rows of text, and their spelling in each format. A cell is never taken for markup or a formula.</summary>
internal sealed record TextTable(string[] Headers, IReadOnlyList<string[]> Rows)
{
    /// <summary>For formats that have a row on each line: a line break or other control character is spelled out.</summary>
    public static string OnOneLine(string cell) =>
        string.Concat(
            cell.Select(letter =>
                letter switch
                {
                    '\n' => @"\n",
                    '\r' => @"\r",
                    '\t' => @"\t",
                    _ => char.IsControl(letter) ? $@"\x{(int)letter:x2}" : $"{letter}",
                }
            )
        );

    public string ToCsv()
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }))
        {
            foreach (string[] row in Rows.Prepend(Headers))
            {
                Array.ForEach(row, cell => csv.WriteField(CsvText.Disarm(cell)));
                csv.NextRecord();
            }
        }

        return text.ToString();
    }

    public string ToMarkdown()
    {
        static string Escape(string cell) =>
            string.Concat(
                OnOneLine(cell)
                    .Select(letter =>
                        @"\`*_[]<>|&~$".Contains(letter, StringComparison.Ordinal) ? $@"\{letter}" : $"{letter}"
                    )
            );
        IEnumerable<IEnumerable<string>> lines =
        [
            Headers.Select(Escape),
            Headers.Select(_ => "---"),
            .. Rows.Select(row => row.Select(Escape)),
        ];
        return string.Concat(lines.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
    }

    /// <summary>A tabular that needs no package.</summary>
    public string ToLatex()
    {
        // The braces keep a leading [ or * from being read as an argument of the line break before it.
        static string Line(string[] cells) =>
            $"{{}}{string.Join(" & ", cells.Select(cell => string.Concat(OnOneLine(cell).Select(LatexOf))))} \\\\\n";
        return new StringBuilder($"\\begin{{tabular}}{{l{new string('r', Headers.Length - 1)}}}\n\\hline\n")
            .Append(Line(Headers))
            .Append("\\hline\n")
            .AppendJoin("", Rows.Select(Line))
            .Append("\\hline\n\\end{tabular}\n")
            .ToString();
    }

    private static string LatexOf(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{letter}",
            '<' or '>' or '|' => $"${letter}$",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            'α' => @"$\alpha$",
            '–' => "--",
            _ => $"{letter}",
        };
}
