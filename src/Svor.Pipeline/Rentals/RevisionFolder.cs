using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>The plan folder of a complete revision. Each file, or part of one, is read as it arrives. Thread-safe.</summary>
internal sealed class RevisionFolder(RevisionStore revisions, string plan, string revision, RevisionManifest manifest)
{
    public RevisionManifest Manifest => manifest;

    public IEnumerable<LiveVehicle> EmptyCars =>
        manifest.EmptyCars.Select(car => new LiveVehicle(car.Id, []) { ClusterId = car.ClusterId });

    public BlobClient BlobOf(string file) => revisions.FileOf(plan, revision, manifest, file);

    public Stream Open(string file) => BlobOf(file).DownloadStreaming(new BlobDownloadOptions()).Value.Content;
}
