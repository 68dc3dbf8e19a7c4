using System.Text;
using System.Text.Json;
using Svor.Files.Plans;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Http;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Serving;

/// <summary>
/// Quotes a rental on a made-up plan of one car, in memory. Half of a first answer's time goes on compiling code, and this does that
/// while the service is still waiting for storage.
/// </summary>
internal static class Rehearsal
{
    private const string Request = """
        {"origin": {"lat": 0, "lon": 0.01}, "destination": {"lat": 0, "lon": 0},
         "earliestDeparture": "2030-05-06T09:00:00", "latestArrival": "2030-05-06T10:00:00"}
        """;

    private static readonly Dictionary<string, string> Folder = new()
    {
        [SummaryJson.Name] = """{"formatVersion": 1, "settings": {"speed": 30}}""",
        [TripsCsv.Name] = "trip_id,household_id,essential,party\nt,h,true,1\n",
        [HouseholdsCsv.Name] = "household_id,cluster_id,home_lat,home_lon,vehicles\nh,c,0,0,1\n",
        [ItinerariesCsv.Name] = """
            vehicle_id,cluster_id,action,trip_id,time,lat,lon,party_id,people
            v,c,pickup,t,08:00:00,0,0,0,1
            v,c,dropoff,t,08:10:00,0,0.01,0,1
            """,
    };

    /// <summary>The quote as JSON.</summary>
    public static async Task<string> RunAsync()
    {
        var (area, stops) = await LiveAreaReader.ReadAsync(Open, []);
        var settings = SummaryJson.SettingsOf(PlanReader.ReadSummary(Open));
        var served = ServiceArea.Around(stops.Select(stop => stop.Place));
        var fleet = new LiveFleet("rehearsal", area, served, TravelModels.For(settings), settings) { HidesOwners = true };
        var ledger = new Ledger(DateOnly.MinValue, fleet);
        ledger.Begin(fleet, DateTimeOffset.UnixEpoch);
        var quote = ledger.Quote(RentalRequestJson.Read(StreamOf(Request), fleet.Clock));
        return JsonSerializer.Serialize(QuoteView.Of(quote.Booking!), Exchange.Json);
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static MemoryStream Open(string file) => StreamOf(Folder[file]);
}
