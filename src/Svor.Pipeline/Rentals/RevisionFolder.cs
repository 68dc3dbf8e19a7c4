using Azure.Storage.Blobs;
using Svor.Files.Areas;
using Svor.Model.Rentals.Live;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Rentals;

/// <summary>The plan folder of a complete revision. Each file, or part of one, is read as it arrives. Thread-safe.</summary>
internal sealed class RevisionFolder(RevisionStore revisions, string plan, string revision, RevisionManifest manifest)
{
    public string Plan => plan;

    public string Revision => revision;

    public RevisionManifest Manifest => manifest;

    public IEnumerable<LiveVehicle> EmptyCars =>
        manifest.EmptyCars.Select(car => new LiveVehicle(car.Id, []) { ClusterId = car.ClusterId });

    public BlobClient BlobOf(string file) => revisions.FileOf(plan, revision, manifest, file);

    public Stream Open(string file) => Open(file, range: null);

    public Stream Open(string file, ByteRange? range) => revisions.Opener(plan, revision, manifest)(file, range);

    /// <summary>Only of a plan in areas.</summary>
    public AreaIndex ReadAreas()
    {
        using var stream = Open(AreaIndex.Name);
        return AreaIndex.Read(stream);
    }
}
