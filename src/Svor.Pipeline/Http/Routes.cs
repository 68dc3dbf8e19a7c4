using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Svor.Pipeline.Web;

namespace Svor.Pipeline.Http;

/// <summary>Whom a route is for.</summary>
internal enum Audience
{
    Anyone,
    Renter,

    /// <summary>The household that the route names. Its own key opens these, as does the operator's.</summary>
    Member,
    Operator,
}

/// <summary>A route of the API. Its name is also that of its function in the Functions app.</summary>
internal sealed record Route(
    string Name, string Method, string Template, Audience Audience, Func<IServiceProvider, HttpRequest, Task<IResult>> Handle)
{
    /// <summary>A route that does not is answered while storage is down.</summary>
    public bool UsesStorage { get; init; } = true;
}

/// <summary>The paths under <see cref="Routes.Prefix"/>, as constants because trigger attributes need them so.</summary>
internal static class Templates
{
    public const string Health = "health";
    public const string OpenApi = "openapi.json";
    public const string Page = "ui";
    public const string MemberPage = "ui/member";
    public const string Survey = "surveys/{name}";
    public const string Plans = "plans";
    public const string Plan = "plans/{name}";
    public const string PlanFile = "plans/{name}/files/{*file}";
    public const string NearestCluster = "plans/{name}/clusters/nearest";
    public const string Rentals = "plans/{name}/rentals";
    public const string Rental = "plans/{name}/rentals/{id}";
    public const string Quotes = "plans/{name}/quotes";
    public const string RentalBatches = "plans/{name}/rental-batches";
    public const string VehicleDay = "plans/{name}/vehicles/{id}";
    public const string Vehicles = "plans/{name}/vehicles";
    public const string Outages = "plans/{name}/vehicles/{id}/outages";
    public const string Outage = "plans/{name}/vehicles/{id}/outages/{outage}";
    public const string Statements = "plans/{name}/statements";
    public const string Conflicts = "plans/{name}/conflicts";
    public const string HouseholdDay = "plans/{name}/households/{id}";
    public const string Calendar = "plans/{name}/households/{id}/calendar.ics";
    public const string HouseholdKey = "plans/{name}/households/{id}/key";
    public const string Trips = "plans/{name}/households/{id}/trips";
    public const string Trip = "plans/{name}/households/{id}/trips/{trip}";
}

/// <summary>The whole API. <c>svor serve</c> maps this table, and a test holds the Functions app's triggers to it.</summary>
internal static class Routes
{
    public const string Prefix = "api";

    public static IReadOnlyList<Route> All { get; } =
    [
        Declare<HealthHandler>("GetHealth", "GET", Templates.Health, Audience.Anyone, handler => handler.GetAsync),
        new("GetOpenApi", "GET", Templates.OpenApi, Audience.Renter, (_, _) => OpenApiHandler.GetAsync()) { UsesStorage = false },
        new("GetPage", "GET", Templates.Page, Audience.Operator, (_, request) => PageHandler.GetAsync(request)) { UsesStorage = false },
        new("GetMemberPage", "GET", Templates.MemberPage, Audience.Anyone, (_, request) => PageHandler.GetMembersAsync(request))
        {
            UsesStorage = false,
        },
        Declare<SurveyHandler>("PutSurvey", "PUT", Templates.Survey, Audience.Operator, handler => handler.PutAsync),
        Declare<PlanHandler>("ListPlans", "GET", Templates.Plans, Audience.Operator, handler => handler.ListAsync),
        Declare<PlanHandler>("GetPlan", "GET", Templates.Plan, Audience.Operator, handler => handler.GetAsync),
        Declare<PlanHandler>("GetPlanFile", "GET", Templates.PlanFile, Audience.Operator, handler => handler.GetFileAsync),
        Declare<ClusterHandler>(
            "GetNearestCluster", "GET", Templates.NearestCluster, Audience.Operator, handler => handler.GetNearestAsync),
        Declare<RentalHandler>("BookRental", "POST", Templates.Rentals, Audience.Renter, handler => handler.BookAsync),
        Declare<RentalHandler>("GetRental", "GET", Templates.Rental, Audience.Renter, handler => handler.GetAsync),
        Declare<RentalHandler>("QuoteRental", "POST", Templates.Quotes, Audience.Renter, handler => handler.QuoteAsync),
        Declare<RentalHandler>("BookRentalBatch", "POST", Templates.RentalBatches, Audience.Renter, handler => handler.BookBatchAsync),
        Declare<RentalHandler>("ListRentals", "GET", Templates.Rentals, Audience.Operator, handler => handler.ListAsync),
        Declare<RentalHandler>("CancelRental", "DELETE", Templates.Rental, Audience.Renter, handler => handler.CancelAsync),
        Declare<VehicleHandler>("GetVehicleDay", "GET", Templates.VehicleDay, Audience.Operator, handler => handler.GetDayAsync),
        Declare<RentalHandler>("ChangeRental", "PATCH", Templates.Rental, Audience.Renter, handler => handler.ChangeAsync),
        Declare<ErasureHandler>("ErasePlan", "DELETE", Templates.Plan, Audience.Operator, handler => handler.ErasePlanAsync),
        Declare<ErasureHandler>(
            "EraseHousehold", "DELETE", Templates.HouseholdDay, Audience.Operator, handler => handler.EraseHouseholdAsync),
        Declare<StatementHandler>("GetStatement", "GET", Templates.Statements, Audience.Operator, handler => handler.GetAsync),
        Declare<OperatorHandler>("ListVehicles", "GET", Templates.Vehicles, Audience.Operator, handler => handler.ListVehiclesAsync),
        Declare<OperatorHandler>("AddOutage", "POST", Templates.Outages, Audience.Operator, handler => handler.AddOutageAsync),
        Declare<OperatorHandler>("EndOutage", "DELETE", Templates.Outage, Audience.Operator, handler => handler.EndOutageAsync),
        Declare<OperatorHandler>("ListConflicts", "GET", Templates.Conflicts, Audience.Operator, handler => handler.ListConflictsAsync),
        Declare<HouseholdHandler>("GetHouseholdDay", "GET", Templates.HouseholdDay, Audience.Member, handler => handler.GetDayAsync),
        Declare<CalendarHandler>("GetCalendar", "GET", Templates.Calendar, Audience.Member, handler => handler.GetAsync),
        Declare<MemberKeyHandler>("IssueMemberKey", "POST", Templates.HouseholdKey, Audience.Operator, handler => handler.IssueAsync),
        Declare<MemberKeyHandler>("RevokeMemberKey", "DELETE", Templates.HouseholdKey, Audience.Operator, handler => handler.RevokeAsync),
        Declare<HouseholdHandler>("AddTrip", "POST", Templates.Trips, Audience.Member, handler => handler.AddTripAsync),
        Declare<HouseholdHandler>("DropTrip", "DELETE", Templates.Trip, Audience.Member, handler => handler.DropAsync),
        Declare<HouseholdHandler>("StayAtHome", "DELETE", Templates.Trips, Audience.Member, handler => handler.DropAsync),
    ];

    private static Route Declare<THandler>(
        string name, string method, string template, Audience audience, Func<THandler, Func<HttpRequest, Task<IResult>>> action)
        where THandler : notnull =>
        new(name, method, template, audience, (services, request) => action(services.GetRequiredService<THandler>())(request));
}
