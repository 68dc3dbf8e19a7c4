using Svor.Files.Storage;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>trips.csv: a row for each of the survey's trips, served or with the reason why not.</summary>
internal static class TripsCsv
{
    public const string Name = "trips.csv";

    private const char VehicleSeparator = ';';

    public static CsvLayout<Row> Layout { get; } = new CsvLayout<Row>()
        .Text("trip_id", row => row.Trip.Id)
        .Text("household_id", row => row.Trip.HouseholdId)
        .Truth("essential", row => row.Demand.Essential)
        .Whole("party", row => row.Trip.People)
        .Place("origin_", row => row.Trip.Origin)
        .Place("dest_", row => row.Trip.Destination)
        .Time("earliest_departure", row => row.Demand.Window?.Start)
        .Time("latest_arrival", row => row.Demand.Window?.End)
        .Word<TripStatus>("status", row => row.Demand.Status)
        .Text("reason", row => row.Demand.Reason is { } reason ? reason.Code + OutcomeCells.AfterCode + reason.Text : null)
        .Text("vehicle_id", row => row.Vehicles)
        .Text("person_id", row => row.Trip.PersonId)
        .Minutes("duration_minutes", row => row.Demand.Window is null ? null : row.Demand.HoldSeconds)

        // Read as a survey, the file needs these to choose the same trips and to fit the same speed.
        .Word<Mode>("mode", row => row.Trip.Mode)
        .Time("depart", row => OutcomeCells.KeepsSkip(row.Demand.Reason, row.Demand.Status) ? null : row.Depart)
        .Time("arrive", row => OutcomeCells.KeepsSkip(row.Demand.Reason, row.Demand.Status) ? null : row.Arrive);

    public static PlanFile Of(Plan plan) => PlanFile.Csv(
        Name,
        Layout.WithZone(PlanFiles.HasZones(plan), "origin_", row => row.Trip.Origin)
            .WithZone(PlanFiles.HasZones(plan), "dest_", row => row.Trip.Destination)
            .Truth("due", row => row.Trip.IsDue),
        Rows(plan));

    public static List<StoredTrip> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var statuses = new Glossary<TripStatus>();
        var (id, household, person) = (header.Require("trip_id"), header.Require("household_id"), header.Require("person_id"));
        var (essential, party, duration) = (header.Require("essential"), header.Require("party"), header.Require("duration_minutes"));
        var (originLat, originLon) = (header.Require("origin_lat"), header.Require("origin_lon"));
        var (destLat, destLon) = (header.Require("dest_lat"), header.Require("dest_lon"));
        var (originZone, destZone) = (header.Find("origin_zone"), header.Find("dest_zone"));
        var (earliest, latest) = (header.Require("earliest_departure"), header.Require("latest_arrival"));
        var (status, reason, vehicle) = (header.Require("status"), header.Require("reason"), header.Require("vehicle_id"));
        var mode = header.Find("mode");
        var due = header.Find("due");
        var modes = new Glossary<Mode>();
        var (depart, arrive) = (header.Find("depart"), header.Find("arrive"));
        return cells.ReadAll(() => new StoredTrip(
            cells.Text(cells.Filled(id)) ?? "",
            cells.Text(household) ?? "",
            cells.Text(person),
            cells.Truth(cells.Filled(essential)) ?? false,
            cells.Whole(cells.Filled(party), min: 1) ?? 1,
            cells.Place(originLat, originLon, originZone),
            cells.Place(destLat, destLon, destZone),
            ReadWindow(cells, earliest, latest),
            cells.Minutes(duration, int.MaxValue) ?? 0,
            cells.Word(cells.Filled(status), statuses) ?? default,
            OutcomeCells.ReadReason(cells, reason),
            cells.Text(vehicle)?.Split(VehicleSeparator) ?? [])
        {
            Mode = cells.Word(mode, modes) ?? Mode.Unknown,
            Depart = cells.Time(depart, int.MaxValue),
            Arrive = cells.Time(arrive, int.MaxValue),
            IsDue = cells.Truth(due) ?? false,
        });
    }

    private static TimeWindow? ReadWindow(Cells cells, Column earliest, Column latest)
    {
        var (start, end) = (cells.Time(earliest, int.MaxValue), cells.Time(latest, int.MaxValue));
        if (start <= end)
        {
            return new TimeWindow(start!.Value, end!.Value);
        }

        if (start is not null || end is not null)
        {
            cells.Reject(latest, "bad_time", "makes no window with earliest_departure.");
        }

        return null;
    }

    private static IEnumerable<Row> Rows(Plan plan)
    {
        var vehicleOfParty = new string?[plan.Demand.Parties.Count];
        foreach (var vehicle in plan.Vehicles)
        {
            foreach (var stop in vehicle.Itinerary.Stops)
            {
                vehicleOfParty[stop.PartyId] = vehicle.Id;
            }
        }

        foreach (var (trip, demand) in plan.Demand.Survey.Trips.Zip(plan.Demand.Trips))
        {
            var vehicles = demand.Seats.Select(seats => vehicleOfParty[seats.PartyId]).OfType<string>().Distinct();
            yield return new Row(trip, demand, string.Join(VehicleSeparator, vehicles));
        }
    }

    internal sealed record Row(Trip Trip, TripOutcome Demand, string Vehicles)
    {
        public int? Depart => OnSurveyDay?.Start ?? Trip.Depart;

        public int? Arrive => Trip.Arrive is null ? null : OnSurveyDay?.End ?? Trip.Arrive;

        /// <summary>01:10 and 25:10 are one time, and must give one plan.</summary>
        private TimeWindow? OnSurveyDay => SurveyClock.Reported(Trip) is { End: <= ClockTime.Latest } times ? times : null;
    }
}
