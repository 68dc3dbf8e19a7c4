using Microsoft.AspNetCore.Http;
using Svor.Model.Settings;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Both routes answer when the data is gone. If their client leaves first, supervision finishes the work.</summary>
internal sealed class ErasureHandler(
    PlanStateStore states, SurveyIntake intake, RentalDesk desk, Erasures erasures, HouseholdEraser households)
{
    public async Task<IResult> ErasePlanAsync(HttpRequest request)
    {
        var name = request.RouteValue("name");
        return PlanName.IsValid(name) && await erasures.ErasePlanAsync(name, request.HttpContext.RequestAborted)
            ? Results.NoContent()
            : PlanLookup.NotFound(name);
    }

    public async Task<IResult> EraseHouseholdAsync(HttpRequest request)
    {
        var (id, cancellation) = (request.RouteValue("id"), request.HttpContext.RequestAborted);
        var state = await states.RequireAsync(request);

        // An upload whose trigger is still to come must not be planned after the answer.
        state = await intake.ClaimAsync(state.Run.Plan, cancellation) ?? state;
        if (state is { Erasure: null, IsUnfinished: false })
        {
            // Bookings that cannot be read could not be rewritten either, and the plan would stay shut.
            state.RequireServingRevision();
            await states.AtDeskAsync(request, (plan, token) => desk.DecideAsync(plan, _ => Results.NoContent(), 1, token));
            if (!await households.KnowsAsync(state.Run.Plan, id, cancellation))
            {
                return new Problem(
                    StatusCodes.Status404NotFound, "household_not_found", $"No revision of the plan has a household {Spelling.Quote(id)}.");
            }
        }

        return await erasures.EraseHouseholdAsync(state, id, cancellation)
            ? Results.NoContent()
            : new Problem(
                StatusCodes.Status409Conflict, PlanLookup.NotReady, "The plan is busy with an upload or another erasure. Try again later.");
    }
}
