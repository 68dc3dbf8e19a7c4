using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Svor.Pipeline.Http;

namespace Svor.Functions;

/// <summary>A function for each of <see cref="Routes.All"/>, so that a key can be given for the renters' routes alone.</summary>
/// <remarks>The members' routes are anonymous to the host alone: <see cref="MemberGate"/> guards them.</remarks>
internal sealed class HttpTriggers(Api api)
{
    [Function(nameof(GetHealth))]
    public Task<IResult> GetHealth([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Templates.Health)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetOpenApi))]
    public Task<IResult> GetOpenApi([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.OpenApi)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetPage))]
    public Task<IResult> GetPage([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Page)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(PutSurvey))]
    public Task<IResult> PutSurvey([HttpTrigger(AuthorizationLevel.Function, "put", Route = Templates.Survey)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ListPlans))]
    public Task<IResult> ListPlans([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Plans)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetPlan))]
    public Task<IResult> GetPlan([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Plan)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetPlanFile))]
    public Task<IResult> GetPlanFile([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.PlanFile)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetNearestCluster))]
    public Task<IResult> GetNearestCluster(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.NearestCluster)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(BookRental))]
    public Task<IResult> BookRental([HttpTrigger(AuthorizationLevel.Function, "post", Route = Templates.Rentals)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetRental))]
    public Task<IResult> GetRental([HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Rental)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(QuoteRental))]
    public Task<IResult> QuoteRental(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = Templates.Quotes)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(BookRentalBatch))]
    public Task<IResult> BookRentalBatch(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = Templates.RentalBatches)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ListRentals))]
    public Task<IResult> ListRentals(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Rentals)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(CancelRental))]
    public Task<IResult> CancelRental(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = Templates.Rental)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetVehicleDay))]
    public Task<IResult> GetVehicleDay(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.VehicleDay)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ChangeRental))]
    public Task<IResult> ChangeRental(
        [HttpTrigger(AuthorizationLevel.Function, "patch", Route = Templates.Rental)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ErasePlan))]
    public Task<IResult> ErasePlan([HttpTrigger(AuthorizationLevel.Function, "delete", Route = Templates.Plan)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(EraseHousehold))]
    public Task<IResult> EraseHousehold(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = Templates.HouseholdDay)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetStatement))]
    public Task<IResult> GetStatement(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Statements)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ListVehicles))]
    public Task<IResult> ListVehicles(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Vehicles)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(AddOutage))]
    public Task<IResult> AddOutage(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = Templates.Outages)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(EndOutage))]
    public Task<IResult> EndOutage(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = Templates.Outage)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(ListConflicts))]
    public Task<IResult> ListConflicts(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = Templates.Conflicts)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetHouseholdDay))]
    public Task<IResult> GetHouseholdDay(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Templates.HouseholdDay)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetCalendar))]
    public Task<IResult> GetCalendar(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Templates.Calendar)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(GetMemberPage))]
    public Task<IResult> GetMemberPage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Templates.MemberPage)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(IssueMemberKey))]
    public Task<IResult> IssueMemberKey(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = Templates.HouseholdKey)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(RevokeMemberKey))]
    public Task<IResult> RevokeMemberKey(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = Templates.HouseholdKey)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(AddTrip))]
    public Task<IResult> AddTrip(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Templates.Trips)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(DropTrip))]
    public Task<IResult> DropTrip(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Templates.Trip)] HttpRequest request) =>
        api.AnswerAsync(request);

    [Function(nameof(StayAtHome))]
    public Task<IResult> StayAtHome(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Templates.Trips)] HttpRequest request) =>
        api.AnswerAsync(request);
}
