using System.Text.Json;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Reports;

/// <summary>
/// What the map and the timetables show, as plan.js reads it. To keep a city small, rows are arrays, things refer to each other by
/// position, a place is written once, and times and outlines are written as steps. Null stands for none.
/// </summary>
internal sealed class ExplorerData(Plan plan, Timeline timeline, ClusterCells cells, Utf8JsonWriter json)
{
    // A hundred-thousandth of a degree is about a metre.
    private const double PartsOfDegree = 1e5;

    // Roads and borders are simplified by ten metres or more, so they need a digit less.
    private const double BackdropPartsOfDegree = 1e4;

    // Of a ride: it is a rental; the survey gives it a window and no reported times.
    private const int RentalFlag = 1;
    private const int WindowFlag = 2;

    private readonly Dictionary<GeoPoint, int> places = [];
    private readonly Dictionary<string, int> clusters = new(StringComparer.Ordinal);
    private readonly Ride[] rides = new Ride[plan.Demand.Parties.Count];

    public void Write()
    {
        json.WriteStartObject();
        json.WriteNumber("firstHour", timeline.FirstHour);
        json.WriteNumber("lastHour", timeline.LastHour);
        json.WriteString("per", PlanDays.Per(plan.Settings.Days));
        json.WriteNumber("depot", Place(plan.Demand.Settings.Depot!.Value));
        List("purposes", Vocabulary.Words(typeof(Purpose)), json.WriteStringValue);

        Rows("clusters", plan.Clusters.Count, i => WriteCluster(i, cells.Of(plan.Clusters[i])?.Ring ?? []));
        Rows("vehicles", plan.Vehicles.Count, WriteVehicle);

        var (survey, outcomes) = (plan.Demand.Survey, plan.Demand.Trips);
        var tripsOf = Enumerable.Range(0, outcomes.Count).ToLookup(trip => survey.Trips[trip].HouseholdId, StringComparer.Ordinal);
        var households = survey.IsRequests ? [] : survey.Households;
        json.WriteBoolean("requests", survey.IsRequests);
        Rows("households", households.Count, i => WriteHousehold(households[i], plan.Costs[i], tripsOf[households[i].Id]));

        var inOrder = new GeoPoint[places.Count];
        foreach (var (place, position) in places)
        {
            inOrder[position] = place;
        }

        json.WritePropertyName("places");
        var mapped = ClusterCells.CanBeMapped(plan);
        WriteSteps(mapped ? inOrder : []);

        var backdrop = mapped ? Backdrop.Of(survey) : new Backdrop([], [], []);
        List("mainRoads", backdrop.MainRoads, line => WriteSteps(line, BackdropPartsOfDegree));
        List("otherRoads", backdrop.OtherRoads, line => WriteSteps(line, BackdropPartsOfDegree));
        List("borders", backdrop.Borders, line => WriteSteps(line, BackdropPartsOfDegree));
        json.WriteString("streetMapHost", Explorer.StreetMapHost);
        json.WriteEndObject();
    }

    private void WriteCluster(int i, IReadOnlyList<GeoPoint> ring)
    {
        clusters[plan.Clusters[i].Id] = i;
        json.WriteStringValue(plan.Clusters[i].Id);
        json.WriteNumberValue(plan.Fleets[i].LowerBound);
        json.WriteBooleanValue(plan.Fleets[i].Optimal);
        WriteSteps(ring);
    }

    private void WriteVehicle(int i)
    {
        var (id, cluster, itinerary) = plan.Vehicles[i];
        json.WriteStringValue(id);
        Numbers([cluster is null ? null : clusters[cluster]]);
        json.WriteNumberValue(Math.Round(plan.Distances[i].Loaded + plan.Distances[i].Empty, 2));
        foreach (var stop in itinerary.Stops)
        {
            rides[stop.PartyId] = new Ride(i, stop.Action == StopAction.Pickup ? stop.Time : rides[stop.PartyId].Pickup, stop.Time);
        }

        var legs = timeline.LegsOf(i);
        var free = 0;
        json.WriteStartArray();
        Numbers(Place(legs[0].From));
        foreach (var leg in legs)
        {
            Numbers((int)leg.Kind, leg.Start - free, leg.End - leg.Start, Place(leg.To));
            free = leg.End;
        }

        json.WriteEndArray();
    }

    private void WriteHousehold(Household household, HouseholdCost cost, IEnumerable<int> trips)
    {
        json.WriteStringValue(household.Id);
        Numbers(
            household.Home is { } home ? Place(home) : null,
            cost.ClusterId is null ? null : clusters[cost.ClusterId],
            household.Vehicles,
            trips.Count(trip => plan.Demand.Trips[trip].Status != TripStatus.Served));
        json.WriteStartArray();
        foreach (var amount in new[] { cost.Today, cost.Member, cost.IncomeShare, cost.Alone })
        {
            Numbers([amount is null ? null : (long)Math.Round(amount.Value)]);
        }

        Numbers(cost.BetterOffAlone ? 1 : 0);
        json.WriteEndArray();
        List(null, trips, row =>
        {
            var (trip, outcome) = (plan.Demand.Survey.Trips[row], plan.Demand.Trips[row]);
            var reported = SurveyClock.Reported(trip);
            var asked = reported ?? SurveyClock.Given(trip);
            var askedEnd = reported is not null && trip.Arrive is null ? null : asked?.End;
            var flags = (outcome.Essential ? 0 : RentalFlag) | (reported is null ? WindowFlag : 0);
            foreach (var seats in outcome.Seats)
            {
                var (vehicle, pickup, dropoff) = rides[seats.PartyId];
                json.WriteStringValue(trip.Id);
                json.WriteStringValue(trip.PersonId);
                Numbers((int?)trip.Purpose, flags, vehicle, pickup, dropoff - pickup);

                // The survey's own times, as minutes on the clock after the planned ones.
                Numbers((asked?.Start / 60) - (pickup / 60), (askedEnd / 60) - (dropoff / 60));
            }
        });
    }

    private int Place(GeoPoint place) => places.TryAdd(place, places.Count) ? places.Count - 1 : places[place];

    private void WriteSteps(IReadOnlyList<GeoPoint> points, double partsOfDegree = PartsOfDegree)
    {
        int lastLat = 0, lastLon = 0;
        json.WriteStartArray();
        foreach (var point in points)
        {
            var (lat, lon) = ((int)Math.Round(point.Lat * partsOfDegree), (int)Math.Round(point.Lon * partsOfDegree));
            Numbers(lat - lastLat, lon - lastLon);
            (lastLat, lastLon) = (lat, lon);
        }

        json.WriteEndArray();
    }

    private void Numbers(params ReadOnlySpan<long?> numbers)
    {
        foreach (var number in numbers)
        {
            if (number is null)
            {
                json.WriteNullValue();
            }
            else
            {
                json.WriteNumberValue(number.Value);
            }
        }
    }

    private void Rows(string name, int count, Action<int> writeCells) => List(name, Enumerable.Range(0, count), row =>
    {
        json.WriteStartArray();
        writeCells(row);
        json.WriteEndArray();
    });

    private void List<T>(string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private readonly record struct Ride(int Vehicle, int Pickup, int Dropoff);
}
