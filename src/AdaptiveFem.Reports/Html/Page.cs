using System.Net;
using System.Text;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Reports.Html;

/// <summary>
/// An HTML page that needs no other file, written from top to bottom. Every method but <see cref="AddMarkup"/> escapes
/// its text, so nothing that a user named becomes markup.
/// </summary>
internal sealed class Page
{
    /// <summary>Lets the page run its own script and style, and load nothing.</summary>
    private const string SecurityPolicy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private readonly StringBuilder _html = new();

    /// <summary>Begins the page with its title and a sentence that says how the run went.</summary>
    public Page(string title, string verdict, bool isGood)
    {
        string head = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <title>{Escaped(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escaped(title)}</h1>
            <p class="verdict {(isGood ? "good" : "short")}">{Escaped(verdict)}</p>
            """;
        AddMarkup(head);
    }

    /// <summary>The text of a file of this folder, which is built into the assembly.</summary>
    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Adds a line as it is. It must hold nothing that a user wrote.</summary>
    public void AddMarkup(string markup) => _html.Append(markup).Append('\n');

    public void AddHeading(string heading) => AddMarkup(Element("h2", heading));

    public void AddParagraph(string text) => AddMarkup(Element("p", text));

    public void AddCode(string text) => AddMarkup(Element("pre", text));

    /// <summary>The style is a class of report.css.</summary>
    public void AddFacts(IEnumerable<Fact> facts, string? style = null)
    {
        var entries = facts.Select(fact => Element("dt", fact.Label) + Element("dd", fact.Text));
        AddMarkup($"<dl{ClassOf(style)}>{string.Concat(entries)}</dl>");
    }

    /// <inheritdoc cref="AddFacts"/>
    public void AddTable(Column[] columns, string? style = null)
    {
        AddMarkup($"<table{ClassOf(style)}><tr>{Elements("th", columns.Select(column => column.Name))}</tr>");
        for (int row = 0; row < columns[0].Cells.Length; row++)
            AddMarkup($"<tr>{Elements("td", columns.Select(column => column.Cells[row]))}</tr>");
        AddMarkup("</table>");
    }

    /// <summary>
    /// Adds a list under a heading that links can reach by its name in lower case; nothing if it is empty.
    /// </summary>
    public void AddList(string heading, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
            return;
        AddMarkup($"""<h2 id="{Escaped(heading.ToLowerInvariant())}">{Escaped(heading)}</h2>""");
        AddMarkup($"<ul>{Elements("li", items)}</ul>");
    }

    public void AddPlates(IEnumerable<Plate> plates)
    {
        AddMarkup("""<div class="plates">""");
        foreach (var plate in plates)
            AddPlate(plate, style: null);
        AddMarkup("</div>");
    }

    /// <summary>Adds a picture that has a row to itself, since it has much to read.</summary>
    public void AddWidePlate(Plate plate) => AddPlate(plate, style: "wide");

    /// <summary>Ends the page, and gives all of it.</summary>
    public string Finish()
    {
        AddMarkup("</body>\n</html>");
        return _html.ToString();
    }

    private void AddPlate(Plate plate, string? style)
    {
        // The picture is megabytes of text, so it is not copied into a longer string first.
        _html.Append(Invariant($"<figure{ClassOf(style)}><img alt=\"{Escaped(plate.Caption)}\" "));
        _html.Append("src=\"data:image/png;base64,").Append(Convert.ToBase64String(plate.Png));
        AddMarkup($"\">{Element("figcaption", plate.Caption)}</figure>");
    }

    private static string ClassOf(string? style) => style is null ? "" : $" class=\"{Escaped(style)}\"";

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);

    private static string Element(string tag, string text) => $"<{tag}>{Escaped(text)}</{tag}>";

    private static string Elements(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => Element(tag, text)));
}
