namespace Svor.Cli.Tests.Manual;

public sealed class LinkTests
{
    private static readonly string[] Docs =
        [.. Directory.GetFiles(Path.Combine(Workspace.Repository, "docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}")];

    [Fact]
    public void Every_link_and_anchor_of_the_manual_leads_somewhere()
    {
        var broken =
            from page in Docs.Append("README.md").Append("CONTRIBUTING.md")
            from link in MarkdownPage.Read(page).Links
            where !Resolves(page, link)
            select $"{page}: {link}";

        Assert.True(!broken.Any(), $"These lead nowhere:\n{string.Join('\n', broken)}");
    }

    [Fact]
    public void The_readme_leads_to_every_page() =>
        Assert.Empty(Docs.Except(MarkdownPage.Read("README.md").Links.Select(link => link.Split('#')[0])));

    [Theory]
    [InlineData("../README.md#svor", true)]
    [InlineData("#the-command-line", true)]
    [InlineData("../samples", true)]
    [InlineData("../README.md#the-command-line", false)]
    [InlineData("README.md", false)]
    public void A_link_is_followed_from_its_own_page(string link, bool resolves) =>
        Assert.Equal(resolves, Resolves("docs/command-line.md", link));

    [Fact]
    public void Code_holds_neither_links_nor_headings()
    {
        var page = new MarkdownPage("# `trips.csv`, read\n[`a`](a.md) `x[0](y)`\n```sh\n# [b](b.md)\n```\n## trips.csv read\n");

        Assert.Equal(["a.md"], page.Links);
        Assert.Equal(["tripscsv-read", "tripscsv-read-1"], page.Anchors);
    }

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = Path.Combine(Workspace.Repository, parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]));
        return Path.Exists(target) && (parts is not [_, var anchor] || MarkdownPage.Read(target).Anchors.Contains(anchor));
    }
}
