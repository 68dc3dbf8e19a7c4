using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Svor.Files.Reports;

namespace Svor.Pipeline.Web;

/// <summary>The operator's page and the members'. Each is one file with no data in it, so that on Azure it is one function.</summary>
internal static class PageHandler
{
    private static readonly string Operators = Join(
        "page.html", ["forms.css"], ["service.js", "report.js", "rental.js", "operations.js", "statement.js", "erasure.js", "plans.js"]);

    private static readonly string Members = Join("member.html", ["forms.css", "member.css"], ["service.js", "member.js"]);

    public static Task<IResult> GetAsync(HttpRequest request) => SendAsync(request, Operators);

    public static Task<IResult> GetMembersAsync(HttpRequest request) => SendAsync(request, Members);

    private static string Join(string page, string[] styles, string[] scripts) => Asset(page)
        .Replace("{{style}}", string.Join('\n', styles.Select(Asset).Prepend(Page.Asset("page.css"))), StringComparison.Ordinal)
        .Replace("{{script}}", string.Join('\n', scripts.Select(Asset)), StringComparison.Ordinal);

    private static Task<IResult> SendAsync(HttpRequest request, string page)
    {
        // A nonce and not hashes, because a framed report inherits this policy, and may be one that another version wrote.
        var nonce = RandomNumberGenerator.GetHexString(32);
        request.HttpContext.Response.Headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; connect-src 'self'; img-src data:; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        return Task.FromResult(Results.Text(page.Replace("{{nonce}}", nonce, StringComparison.Ordinal), "text/html; charset=utf-8"));
    }

    private static string Asset(string name)
    {
        using var text = new StreamReader(typeof(PageHandler).Assembly.GetManifestResourceStream($"Web/{name}")!);
        return text.ReadToEnd();
    }
}
