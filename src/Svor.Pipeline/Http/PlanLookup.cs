using Microsoft.AspNetCore.Http;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Finds the plan that a route names, or says why it cannot answer.</summary>
internal static class PlanLookup
{
    public const string NotReady = "plan_not_ready";

    public static async Task<PlanState> RequireAsync(this PlanStateStore states, HttpRequest request)
    {
        var name = request.RouteValue("name");
        return (PlanName.IsValid(name) ? await states.ReadAsync(name, request.HttpContext.RequestAborted) : null)
            ?? throw new ProblemException(NotFound(name));
    }

    public static Problem NotFound(string name) =>
        new(StatusCodes.Status404NotFound, "plan_not_found", $"There is no plan {Spelling.Quote(name)}.");

    public static PlanState RequireNoErasure(this PlanState state) => state.Erasure is null
        ? state
        : throw new ProblemException(StatusCodes.Status409Conflict, NotReady, "An erasure is under way. Try again when it has ended.");

    public static string RequireServingRevision(this PlanState state) =>
        state.RequireNoErasure().ServingRevision ?? throw new ProblemException(
            StatusCodes.Status409Conflict,
            NotReady,
            state.IsUnfinished ? "The plan is still being made. Try again later." : "The plan has failed. Its status says why.");

    /// <summary>The manifest of the revision that serves.</summary>
    public static async Task<RevisionManifest> RequireManifestAsync(
        this RevisionStore revisions, PlanState state, CancellationToken cancellation) =>
        await revisions.ReadManifestAsync(state.Run.Plan, state.RequireServingRevision(), cancellation)
        ?? throw new ProblemException(StatusCodes.Status409Conflict, NotReady, "The plan's files have been deleted from storage.");

    /// <summary>
    /// Runs a handler that asks the rental desk, with the plan's name. The desk reads the plan's status once for a whole group of
    /// requests, so it is read here only to say why a plan does not serve.
    /// </summary>
    public static async Task<IResult> AtDeskAsync(
        this PlanStateStore states, HttpRequest request, Func<string, CancellationToken, Task<IResult>> answer)
    {
        try
        {
            return await answer(request.RouteValue("name"), request.HttpContext.RequestAborted);
        }
        catch (PlanNotServingException)
        {
            (await states.RequireAsync(request)).RequireServingRevision();
            return new Problem(StatusCodes.Status409Conflict, NotReady, "The plan has only just been completed. Try again.");
        }
    }
}
