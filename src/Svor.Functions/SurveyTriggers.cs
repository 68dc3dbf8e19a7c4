using System.Diagnostics.CodeAnalysis;
using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Functions;

/// <summary>
/// Two ways to hear of an upload: polling, for a local host, and Event Grid, which Flex Consumption demands. With both enabled, events
/// get lost, so every deployment disables one with the setting <c>AzureWebJobs.NAME.Disabled</c>.
/// </summary>
internal sealed class SurveyTriggers(SurveyIntake intake, RunSupervisor supervisor, Retention retention, Erasures erasures)
{
    public const string Connection = "AzureWebJobsStorage";

    private const string Uploads = StorageAccount.SurveysContainer + "/{name}";

    [Function(nameof(SurveyPolled))]
    public Task SurveyPolled(
        [BlobTrigger(Uploads, Source = BlobTriggerSource.LogsAndContainerScan, Connection = Connection)] BlobClient upload,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) => intake.AcceptAsync(upload.Name, new DurableClientStarter(client), cancellation);

    [Function(nameof(SurveyAnnounced))]
    public Task SurveyAnnounced(
        [BlobTrigger(Uploads, Source = BlobTriggerSource.EventGrid, Connection = Connection)] BlobClient upload,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) => intake.AcceptAsync(upload.Name, new DurableClientStarter(client), cancellation);

    [Function(nameof(PruneOldData))]
    [SuppressMessage("Style", "IDE0060", Justification = "The parameter declares the trigger.")]
    public Task PruneOldData([TimerTrigger("0 30 3 * * *")] TimerInfo timer, CancellationToken cancellation) =>
        retention.PruneAsync(Retention.DaysOf(Environment.GetEnvironmentVariable(Retention.Setting)), cancellation);

    /// <summary>
    /// Makes up for triggers that were lost or poisoned, for orchestrations that were, and for erasures that were cut off.
    /// </summary>
    [Function(nameof(SuperviseRuns))]
    [SuppressMessage("Style", "IDE0060", Justification = "The parameter declares the trigger.")]
    public Task SuperviseRuns(
        [TimerTrigger("0 * * * * *", UseMonitor = false)] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) => Task.WhenAll(
            intake.AcceptAllAsync(new DurableClientStarter(client), cancellation),
            erasures.SweepAsync(cancellation),
            supervisor.SweepAsync(new DurableClientStarter(client), cancellation));
}
