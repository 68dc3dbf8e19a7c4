using Azure;
using Azure.Storage.Blobs.Models;
using Svor.Files.Areas;
using Svor.Model.Settings;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Erasing;

/// <summary>
/// Rewrites a plan that has stopped answering, so that nothing stored has a household. Nothing is solved again, so the others' times stay.
/// Every step can be repeated.
/// </summary>
internal sealed class HouseholdEraser(StorageAccount storage, RevisionStore revisions, MemberKeyStore keys, LogRedactor log)
{
    private const string Notice =
        "A household has been erased, and with it the survey, the reports and the tables that bookings do not need. Totals still count it. "
        + "Upload the survey without that household to have them made again.";

    /// <summary>
    /// Whether any complete revision has the household. It reads them all, so that a damaged one fails before any is changed.
    /// </summary>
    public async Task<bool> KnowsAsync(string plan, string householdId, CancellationToken cancellation)
    {
        var isKnown = false;
        foreach (var revision in await RevisionsAsync(plan, cancellation))
        {
            isKnown |= await revisions.ReadManifestAsync(plan, revision.Key, cancellation) is { } manifest
                && Read(plan, revision.Key, manifest, householdId).HadHousehold;
        }

        return isKnown;
    }

    public async Task EraseAsync(PlanState state, string householdId, CancellationToken cancellation)
    {
        var plan = state.Run.Plan;
        await keys.RemoveAsync(plan, householdId, cancellation);

        // Another upload than the one that the status names is a later one, which waits to be planned.
        await storage.Surveys.GetBlobClient(PlanName.UploadOf(plan)).TryDeleteAsync(new ETag(state.UploadTag), cancellation);

        List<RangeOpener> folders = [];
        foreach (var revision in await RevisionsAsync(plan, cancellation))
        {
            var manifest = await revisions.ReadManifestAsync(plan, revision.Key, cancellation);
            if (manifest is not null && Read(plan, revision.Key, manifest, householdId) is var rest)
            {
                var isNamed = rest.HadHousehold
                    || manifest.Warnings.Any(warning => warning.Contains(Spelling.Quote(householdId), StringComparison.Ordinal));
                manifest = isNamed ? await RewriteAsync(plan, revision.Key, manifest, rest, cancellation) : manifest;
                folders.Add(revisions.Opener(plan, revision.Key, manifest));
            }

            // Any zip may have rows that its reading left out, and the folder of an attempt that lost is as full as the one that won.
            await storage.Plans.DeleteListedAsync(
                revision.Where(blob => !RevisionStore.IsManifest(blob) && blob.Name.Split('/')[3] != manifest?.Folder), cancellation);
        }

        // The stops that are left are all other people's.
        await log.RedactAsync(
            state, householdId, places => [.. folders.SelectMany(folder => RedactedPlan.StopsAmong(places, folder))], cancellation);
    }

    private RedactedPlan Read(string plan, string revision, RevisionManifest manifest, string householdId) =>
        new(revisions.Opener(plan, revision, manifest), householdId);

    /// <summary>The files go to a new folder, which one write of the manifest makes the revision's.</summary>
    private async Task<RevisionManifest> RewriteAsync(
        string plan, string revision, RevisionManifest old, RedactedPlan rest, CancellationToken cancellation)
    {
        var manifest = await revisions.WriteFilesAsync(plan, revision, new RunOutput(rest.Files(), null, [Notice]), cancellation);
        manifest = manifest with { EmptyCars = [.. old.EmptyCars, .. rest.EmptyCars.Select(car => new EmptyCar(car.Id, car.ClusterId))] };
        await revisions.ReplaceAsync(plan, revision, manifest, cancellation);
        return manifest;
    }

    private async Task<ILookup<string, BlobItem>> RevisionsAsync(string plan, CancellationToken cancellation) =>
        (await storage.PlanBlobsAsync($"revisions/{plan}/", cancellation))
            .ToLookup(blob => blob.Name.Split('/')[2], StringComparer.Ordinal);
}
