using System.Security.Cryptography;
using System.Text;
using Svor.Files.Storage;

namespace Svor.Files.Reports;

/// <summary>A report as one file, which holds its own styles, scripts and data and may ask for nothing else.</summary>
/// <param name="Kind">What the masthead calls it.</param>
/// <param name="Title">For the browser's tab, unless the user gave a title.</param>
/// <param name="Main">All that can be read without scripts.</param>
/// <param name="Miles">Whether the unit switch starts on miles.</param>
internal sealed record Page(string Kind, string Title, Html Main, bool Miles)
{
    public const string FileName = "report.html";

    private static readonly string[] Styles = ["page.css", "charts.css", "explorer.css"];

    /// <summary>What the page says of its survey and its making.</summary>
    public required Provenance Source { get; init; }

    /// <summary>Embedded files that run as one module, in this order.</summary>
    public IReadOnlyList<string> Scripts { get; init; } = [];

    /// <summary>An origin that the scripts may fetch images from once the reader asks for them.</summary>
    public string? ImageSource { get; init; }

    /// <summary>The JSON that the scripts read. Its encoder must escape &lt;, so that no id can close its element.</summary>
    public ReadOnlyMemory<byte>? Data { get; init; }

    /// <summary>The page is made only when it is written, since a host may want no more than the file's name.</summary>
    public static PlanFile File(Func<Page> page) => new(FileName, "text/html; charset=utf-8", stream => page().Write(stream));

    public static string Asset(string name)
    {
        using var text = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream($"Reports/{name}")!);
        return text.ReadToEnd();
    }

    private static string Hash(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    private void Write(Stream stream)
    {
        var style = string.Join('\n', Styles.Select(Asset));
        var script = Bundle.Of(Scripts.Select(Asset));
        var saving = Asset("save.js");

        // Only these very styles and scripts may run. The icon is an empty data: image, without which a browser asks a server for one.
        var images = ImageSource is null ? "data:" : $"data: {ImageSource}";
        var policy = $"default-src 'none'; style-src {Hash(style)}; script-src {Hash(script)} {Hash(saving)}; img-src {images}; " +
            "base-uri 'none'; form-action 'none'";

        // The template is cut at its holes before they are filled, so that no text can be taken for a hole.
        foreach (var part in Asset("page.html").Split(["{{", "}}"], StringSplitOptions.None))
        {
            if (part == "data" && Data is { } data)
            {
                stream.Write("<script type=\"application/json\" id=\"plan\">"u8);
                stream.Write(data.Span);
                stream.Write("</script>"u8);
            }

            stream.Write(Encoding.UTF8.GetBytes(part switch
            {
                "policy" => policy,
                "title" => Html.Of($"{Source.Tab(Title)}").ToString(),
                "style" => style,
                "kind" => Html.Of($"{Kind}").ToString(),
                "units" => $"{Unit("km", !Miles)}{Unit("miles", Miles)}",
                "origin" => Source.Heading().ToString(),
                "unless" => ImageSource is null ? "" : ", unless you switch on the street map",
                "saving" => saving,
                "main" => Main.ToString(),
                "data" => "",
                "script" => Scripts.Count == 0 ? "" : $"<script type=\"module\">{script}</script>",
                _ => part,
            }));
        }
    }

    private static Html Unit(string unit, bool chosen) =>
        $"""<label><input type="radio" name="unit" id="{unit}"{(chosen ? " checked" : "")}>{unit}</label>""";
}
