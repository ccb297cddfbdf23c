using SpColor.CommandLine;
using SpColor.Harness.Presentation;

namespace SpColor.Harness.Theory;

internal static class PaperReport
{
    public const string PageName = "report.html";

    /// <summary>Writes each figure as SVG, PNG and CSV, and the page. Returns the page's path.</summary>
    public static string Write(PaperData data, string folder)
    {
        TextTable comparison = PaperComparison.Of(data),
            samples = PaperComparison.OfSamples(data);
        File.WriteAllText(Path.Combine(folder, "comparison.csv"), comparison.ToCsv());
        File.WriteAllText(Path.Combine(folder, "comparison-samples.csv"), samples.ToCsv());
        HtmlPage page = new HtmlPage("Bicoloring random hypergraphs, recomputed")
            .Paragraph(
                "The numbers and data figures of T. Castellani, V. Napolano, F. Ricci-Tersenghi and R. Zecchina, “Bicoloring random hypergraphs”, computed from its equations as corrected in spcolor's theory page."
            )
            .Paragraph(
                $"spcolor-harness {OptionParser.Version}, seed {data.Lab.Seed}, effort {data.Lab.Effort}. Errors and bars are one standard error. As in the paper, a monochrome edge costs 2."
            )
            .Heading("Published and computed")
            .Table(comparison)
            .Paragraph(
                "The crossing depends on the ensemble at these sizes: with distinct vertices and no signs, a balanced coloring of a small hypergraph violates fewer than a quarter of the edges. Random signs remove that advantage, and leave the large-N limit as it is."
            )
            .Heading("Single samples and the ensemble")
            .Paragraph($"At N = {PaperData.SampleVertices:N0}. For the samples, ± is their standard deviation.")
            .Table(samples)
            .Heading("Figures");
        foreach ((Figure figure, string caption) in new PaperFigures(data).All())
        {
            File.WriteAllText(Path.Combine(folder, $"{figure.Name}.csv"), figure.ToTable().ToCsv());
            page.Figure(FigureRenderer.Save(figure, folder), $"{caption} Data: {figure.Name}.csv");
        }

        string path = Path.Combine(folder, PageName);
        page.Save(path);
        return path;
    }
}
