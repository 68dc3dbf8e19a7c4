using System.Globalization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>When a car is out of service. A new outage also says what moved to other cars, and what could not.</summary>
internal sealed record OutageView(string Id, string VehicleId, DateTimeOffset From, DateTimeOffset To)
{
    public IReadOnlyList<PromiseView>? Moved { get; init; }

    public IReadOnlyList<PromiseView>? Conflicts { get; init; }

    public static OutageView Of(Outage outage, LocalClock clock) =>
        new(outage.Id, outage.VehicleId, clock.TimeOf(outage.From), clock.TimeOf(outage.To));
}

/// <summary>A car, with its outages that have not ended. The provider's cars have no cluster.</summary>
internal sealed record VehicleView(string Id, string? ClusterId, IReadOnlyList<OutageView> Outages);

/// <summary>The fleet, its outages, and the promises that no car can keep.</summary>
internal sealed class OperatorHandler(PlanStateStore states, RentalDesk desk)
{
    private const int LimitBytes = 1 << 10;
    private const int PageSize = 500;

    public Task<IResult> ListVehiclesAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var after = request.Query["after"].ToString();
        var onlyOut = request.Query["out"].ToString() switch
        {
            "" or "false" => false,
            "true" => true,
            _ => throw ProblemException.InvalidRequest("Give out once, as true or false."),
        };
        var items = await desk.DecideAsync(plan, Read, 1, cancellation);
        return Page(items, item => item.Id, Exchange.PathOf(plan, onlyOut ? "/vehicles?out=true&" : "/vehicles?"));

        List<VehicleView> Read(Ledger ledger)
        {
            var fleet = ledger.Serving;
            if (after.Length > 0 && fleet.Find(after) is null)
            {
                throw ProblemException.InvalidRequest("after names no vehicle of the serving revision. Start from the first page.");
            }

            var outages = ledger.Outages.Values.Where(outage => outage.To > Math.Max(outage.From, ledger.Now))
                .OrderBy(outage => outage.From)
                .ToLookup(outage => outage.VehicleId, outage => OutageView.Of(outage, fleet.Clock));
            var cars = onlyOut
                ? outages.Select(car => car.Key).Where(id => string.CompareOrdinal(id, after) > 0).Order(StringComparer.Ordinal)
                    .Select(fleet.Find).OfType<LiveVehicle>()
                : fleet.Vehicles(after.Length > 0 ? after : null);
            return [.. cars.Take(PageSize + 1).Select(car => new VehicleView(car.Id, car.ClusterId, [.. outages[car.Id]]))];
        }
    });

    public Task<IResult> ListConflictsAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var after = request.Query["after"].ToString();
        var conflicts = await desk.DecideAsync(plan, PromiseView.ConflictsIn, 1, cancellation);
        var items = conflicts.Where(item => string.CompareOrdinal(PlaceOf(item), after) > 0).OrderBy(PlaceOf, StringComparer.Ordinal);
        return Page([.. items.Take(PageSize + 1)], PlaceOf, Exchange.PathOf(plan, "/conflicts?"));

        // A page can follow a conflict that has since been mended.
        static string PlaceOf(PromiseView item) =>
            string.Create(
                CultureInfo.InvariantCulture, $"{item.Pickup.ToUnixTimeSeconds():D12}-{item.Id[..Math.Min(200, item.Id.Length)]}");
    });

    public Task<IResult> AddOutageAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var vehicleId = request.RouteValue("id");
        using var body = new MemoryStream();
        await request.CopyBodyAsync(body, LimitBytes, "Send from and to alone.");
        var view = await desk.DecideAsync(plan, ledger => Add(ledger, vehicleId, body), 1, cancellation);
        request.HttpContext.Response.Headers.Location =
            Exchange.PathOf(plan, $"/vehicles/{Uri.EscapeDataString(vehicleId)}/outages/{view.Id}");
        return Results.Json(view, Exchange.Json, statusCode: StatusCodes.Status201Created);
    });

    public Task<IResult> EndOutageAsync(HttpRequest request) => states.AtDeskAsync(request, (plan, cancellation) =>
    {
        var (vehicleId, id) = (request.RouteValue("id"), request.RouteValue("outage"));
        return desk.DecideAsync(plan, End, 1, cancellation);

        IResult End(Ledger ledger)
        {
            if (ledger.Outages.GetValueOrDefault(id) is not { } outage || outage.VehicleId != vehicleId)
            {
                return new Problem(StatusCodes.Status404NotFound, "outage_not_found", $"The vehicle has no outage {Spelling.Quote(id)}.");
            }

            ledger.BringBack(outage);
            return Results.NoContent();
        }
    });

    private static OutageView Add(Ledger ledger, string vehicleId, Stream body)
    {
        var clock = ledger.Serving.Clock;
        if ((ledger.Serving.Find(vehicleId) ?? ledger.Timetable.FleetOn(ledger.Timetable.DateOf(ledger.Now)).Find(vehicleId)) is null)
        {
            throw new ProblemException(VehicleHandler.NotFound(vehicleId));
        }

        var (from, to) = RentalRequestJson.ReadOutage(body, clock);
        if (to <= ledger.Now)
        {
            throw new ProblemException(StatusCodes.Status409Conflict, "in_the_past", "The outage is over already. Give a later to.");
        }

        // The same outage again is a repeated request, and changes nothing.
        var other = ledger.OutagesOf(vehicleId).Find(one => Math.Max(one.From, ledger.Now) < to && Math.Max(from, ledger.Now) < one.To);
        if (other is not null && (other.From, other.To) != (from, to))
        {
            throw new ProblemException(
                StatusCodes.Status409Conflict, "outage_overlaps",
                    $"The vehicle's outage {other.Id} has some of this time. Add only the rest.");
        }

        var outage = other ?? new Outage(Guid.NewGuid().ToString("N"), vehicleId, from, to);
        var moves = PromiseView.Of(other is null ? ledger.TakeOutOfService(outage) : [], ledger.Timetable);
        return OutageView.Of(outage, clock) with
        {
            Moved = moves.FindAll(move => move.VehicleId is not null),
            Conflicts = moves.FindAll(move => move.VehicleId is null),
        };
    }

    /// <summary>A page, from items that have one more if another page follows. The path is ready for a query's next key.</summary>
    private static IResult Page<T>(List<T> found, Func<T, string> placeOf, string path)
    {
        var nextLink = found.Count > PageSize ? $"{path}after={Uri.EscapeDataString(placeOf(found[PageSize - 1]))}" : null;
        return Results.Json(new { items = found.Take(PageSize), nextLink }, Exchange.Json);
    }
}
