using Svor.Files.Storage;
using Svor.Tests;

namespace Svor.Files.Tests.Reports;

/// <summary>Opens reports from disk, as their readers do. The tests of a collection share one browser.</summary>
public sealed class ReportBrowser : IAsyncDisposable
{
    private readonly BrowserFixture browser = new();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("svor-reports-");
    private int opened;

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        folder.Delete(recursive: true);
    }

    internal Task<WatchedPage> OpenAsync(PlanFile report, int width = 1280, bool scripts = true, params PlanFile[] beside)
    {
        var home = Path.Combine(folder.FullName, $"{opened++}");
        foreach (var file in beside.Append(report))
        {
            var path = Path.Combine(home, file.Name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = File.Create(path);
            file.Write(stream);
        }

        return browser.OpenAsync(new Uri(Path.Combine(home, report.Name)).AbsoluteUri, width, scripts);
    }
}

[CollectionDefinition(nameof(ReportBrowser))]
public sealed class SharesReportBrowser : ICollectionFixture<ReportBrowser>;
