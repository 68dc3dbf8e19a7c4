using Azure.Storage.Blobs.Models;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

internal sealed class SurveyHandler(StorageAccount storage, PlanStateStore states, SurveyIntake intake, PlanHandler plans)
{
    public const int LimitBytes = 100 << 20;

    /// <summary>Stores the zip for the trigger to find. It is claimed here too, so that the very next status is this upload's.</summary>
    public async Task<IResult> PutAsync(HttpRequest request)
    {
        var (name, cancellation) = (request.RouteValue("name"), request.HttpContext.RequestAborted);
        if (!PlanName.IsValid(name))
        {
            return new Problem(StatusCodes.Status400BadRequest, "invalid_name", PlanName.Rule);
        }

        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            return new Problem(
                StatusCodes.Status415UnsupportedMediaType, "not_a_zip", "Send the zip itself as the body, not a form that holds it.");
        }

        await using var zip = ScratchFile.Create();
        await request.CopyBodyAsync(
            zip, LimitBytes, $"Put a larger survey straight into the blob container '{StorageAccount.SurveysContainer}'.");
        if (zip.Length == 0)
        {
            return new Problem(StatusCodes.Status400BadRequest, "not_a_zip", "The body is empty. Send the survey's zip as the body.");
        }

        (await states.ReadAsync(name, cancellation))?.RequireNoErasure();
        var options = new BlobUploadOptions { HttpHeaders = new() { ContentType = "application/zip" } };
        await storage.Surveys.GetBlobClient(PlanName.UploadOf(name)).UploadInBlocksAsync(zip, options, cancellation);
        var state = await intake.ClaimAsync(name, cancellation);
        request.HttpContext.Response.Headers.Location = Exchange.PathOf(name);
        var plan = state is null ? null : await plans.DescribeAsync(state, cancellation);
        return Results.Json(plan, Exchange.Json, statusCode: StatusCodes.Status202Accepted);
    }
}
