using System.Net;
using System.Text;

namespace SpColor.Harness.Presentation;

/// <summary>A self-contained page. Everything given to it is text, and is encoded here.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder body = new(Element("h1", title));

    public HtmlPage Heading(string text) => Append(Element("h2", text));

    public HtmlPage Paragraph(string text) => Append(Element("p", text));

    public HtmlPage Warning(string text) => Append($"<div class=\"warning\">{Element("p", text)}</div>\n");

    public HtmlPage Table(TextTable table)
    {
        static string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell).TrimEnd()))}</tr>\n";
        return Append(
            $"<div class=\"scroll\"><table>\n<thead>{Row("th", table.Headers)}</thead>\n<tbody>\n{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody></table></div>\n"
        );
    }

    /// <summary>As an image, not inline, so that the ids in one SVG cannot clash with another's.</summary>
    public HtmlPage Figure(string svg, string caption) =>
        Append(
            $"<figure><img alt=\"{WebUtility.HtmlEncode(caption)}\" src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\">{Element("figcaption", caption)}</figure>\n"
        );

    public void Save(string path)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("page.css")!);
        File.WriteAllText(
            path,
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Element("title", title)}<style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}</body>
            </html>

            """
        );
    }

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(text)}</{tag}>\n";

    private HtmlPage Append(string html)
    {
        body.Append(html);
        return this;
    }
}
