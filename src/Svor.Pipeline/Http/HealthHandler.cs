using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

internal sealed class HealthHandler(StorageAccount storage, Disks disks)
{
    public async Task<IResult> GetAsync(HttpRequest request)
    {
        await storage.ProbeAsync(request.HttpContext.RequestAborted);
        return !await storage.Rentals.ExistsAsync(request.HttpContext.RequestAborted) ? throw new MissingHistoryException()
            : disks.CanSave ? Results.Json(new { Status = "healthy" }, Exchange.Json)
            : Problem.DiskFull;
    }
}
