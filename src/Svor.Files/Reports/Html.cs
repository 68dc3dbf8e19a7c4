using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Svor.Files.Reports;

/// <summary>
/// Markup, made from an interpolated string. Its literal parts are markup and the text in its holes is escaped, so that a survey's ids
/// stay text. Numbers are written in the invariant culture, whole ones with commas.
/// </summary>
[InterpolatedStringHandler]
internal sealed partial class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + (8 * formattedCount));

    public static Html Of(Html html) => html;

    /// <summary>Markup that is Svor's own, such as an embedded file.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    /// <summary>A line of markup for each item.</summary>
    public static Html Each<T>(IEnumerable<T> items, Func<T, Html?> line)
    {
        var html = new Html(0, 0);
        foreach (var item in items)
        {
            html.markup.Append(line(item)?.markup).Append('\n');
        }

        return html;
    }

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? html) => markup.Append(html?.markup);

    public void AppendFormatted(string? text) => markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(int count) => AppendFormatted(count, "N0");

    public void AppendFormatted(double number, string format) => markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    /// <summary>The words without their markup, with distances in one unit.</summary>
    public string Text(bool miles = false)
    {
        var oneUnit = UnitSpan().Replace(ToString(), span => span.Groups["unit"].Value == (miles ? "mi" : "km") ? span.Value : "");
        var words = WebUtility.HtmlDecode(Tag().Replace(oneUnit.Replace("<br>", " ", StringComparison.Ordinal), ""));
        return string.Join(' ', words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    public override string ToString() => markup.ToString();

    [GeneratedRegex("""<span class="(?<unit>km|mi)">[^<]*</span>""")]
    private static partial Regex UnitSpan();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
