namespace Svor.Files.Reports;

/// <summary>The kinds of block that a report is set in.</summary>
internal static class Blocks
{
    private const int MostColumnsOnPhone = 4;

    /// <summary>The sections that there are, after a line of links to them.</summary>
    public static Html Contents(params Section?[] sections)
    {
        Section[] present = [.. sections.OfType<Section>()];
        var links = Html.Each(present, section => $"""<a href="#{section.Id}">{section.Title}</a>""");
        var bodies = Html.Each(present, section => $"<section id=\"{section.Id}\">\n<h2>{section.Title}</h2>\n{section.Body}\n</section>");
        return $"<nav aria-label=\"Contents\">\n{links}</nav>\n{bodies}";
    }

    /// <summary>One of the large numbers under the headline.</summary>
    public static Html KeyFigure(string id, string label, Html value, Html note) =>
        $"""<div id="{id}"><dt>{label}</dt><dd><b>{value}</b> {note}</dd></div>""";

    /// <summary>A short paragraph with a heading, in a list of class <c>points</c>.</summary>
    public static Html Point(string heading, Html text) => $"<div><dt>{heading}</dt><dd>{text}</dd></div>";

    /// <summary>A chart under a title that says what it shows to be so.</summary>
    public static Html Figure(Html finding, Html note, Html chart) =>
        $"<figure>\n<figcaption><h3>{finding}</h3><p class=\"note\">{note}</p></figcaption>\n{chart}\n</figure>";

    /// <summary>Figures two abreast, where there is room.</summary>
    public static Html Row(params Html?[] figures) => $"<div class=\"charts\">\n{Html.Each(figures, figure => figure)}</div>";

    /// <summary>
    /// Each row's first cell is its heading. The rest are numbers. On a phone, a wide table becomes a list with a label at each number.
    /// </summary>
    public static Html Table(string caption, IReadOnlyList<Html> headings, IEnumerable<IReadOnlyList<Html>> rows)
    {
        var wide = headings.Count > MostColumnsOnPhone;
        Html?[] labels = [.. headings.Select(heading => wide ? Label(heading) : null)];
        var head = Html.Each(headings, heading => $"<th scope=\"col\">{heading}</th>");
        var body = Html.Each(rows, row =>
        {
            var cells = Html.Each(row.Index().Skip(1), cell => $"<td{labels[cell.Index]}>{cell.Item}</td>");
            return $"<tr><th scope=\"row\">{row[0]}</th>{cells}</tr>";
        });

        // A table too wide for the screen scrolls by itself, and takes the focus so that the keyboard can scroll it.
        return $"""
            <div class="scroll{(wide ? " wide" : "")}" role="group" aria-label="{caption}" tabindex="0"><table>
            <caption>{caption}</caption>
            <thead><tr>{head}</tr></thead>
            <tbody>{body}</tbody>
            </table></div>
            """;
    }

    /// <summary>A block that stays shut until it is asked for.</summary>
    public static Html Folded(string label, Html content) => $"<details><summary>{label}</summary>\n{content}\n</details>";

    private static Html Label(Html heading) => heading.Text() == heading.Text(miles: true)
        ? Html.Of($" data-label=\"{heading.Text()}\"")
        : $" data-label=\"{heading.Text()}\" data-miles=\"{heading.Text(miles: true)}\"";
}

internal sealed record Section(string Id, string Title, Html Body)
{
    /// <summary>The section without the <see cref="Blocks.Point"/> of this heading.</summary>
    public Section WithoutPoint(string heading)
    {
        var (body, start) = (Body.ToString(), Html.Of($"<div><dt>{heading}</dt>").ToString());
        return body.Split(start) is [var before, var rest]
            ? this with { Body = Html.Trusted(before + rest.Split("</dd></div>", 2)[1]) }
            : this;
    }
}
