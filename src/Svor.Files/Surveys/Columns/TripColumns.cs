using Svor.Files.Mappings;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Columns;

/// <summary>Where a table keeps each fact about a trip. In a diary of places, a row's place is the destination.</summary>
internal sealed class TripColumns
{
    public TripColumns(Table table, Mapping mapping, Zones zones)
    {
        var fields = Fields = new FieldColumns(table.Header, table.File, mapping.Trips);
        var diary = IsDiary = mapping.Trips.Rows == RowKind.Places;
        if (!mapping.IsRequests)
        {
            fields.Require("household_id", "If the rows are ride requests, which have none, give null for it there.");
        }

        (Id, Household, Person, Day) = (Ids("trip_id"), Ids("household_id"), Ids("person_id"), Ids("day"));
        Origin = diary ? null : new PlaceColumns(fields, "origin_", mapping.Projection, zones);
        Destination = new PlaceColumns(fields, diary ? "place_" : "dest_", mapping.Projection, zones);

        // Several days, or long drives one after another, push a plan's times past any that a survey may report.
        var isOfPlan = table.Header.Has("status") && table.Header.Has("vehicle_id") && table.Header.Has("latest_arrival");
        var latest = isOfPlan && !Day.Exists ? Trip.MostSeconds : ClockTime.Latest;
        (Depart, Arrive) = (new TimeColumns(fields, "depart", mapping, latest), new TimeColumns(fields, "arrive", mapping, latest));
        (Purpose, Essential, Mode) = (fields.Find("purpose"), fields.Find("essential"), fields.Find("mode"));
        (Party, Duration) = (fields.Find("party"), fields.Find("duration_minutes"));
        Seconds = mapping.IsRequests ? table.Header.Find("trip_seconds") : new Column("trip_seconds", -1);
        if (diary)
        {
            fields.Require("person_id", "A diary of places must say whose they are.");
            Order = fields.Find("place_number");
        }
        else
        {
            OriginPurpose = fields.Find("origin_purpose");
            Window = FindWindow(mapping, latest);
            Outcome = Window is null ? null : (table.Header.Find("status"), table.Header.Find("reason"));
        }

        if (Window is null && !Depart.Exists)
        {
            fields.Require("depart", diary ? "" : "Or give windows in earliest_departure and latest_arrival.");
        }

        if (!Essential.Exists && !mapping.IsRequests)
        {
            fields.Require("purpose", "Or give a column essential with true or false.");
        }

        IdColumns Ids(string field) => IdColumns.Of(fields, field);
    }

    public FieldColumns Fields { get; }

    public bool IsDiary { get; }

    public IdColumns Id { get; }

    public IdColumns Household { get; }

    public IdColumns Person { get; }

    public IdColumns Day { get; }

    public Column Order { get; } = new("place_number", -1);

    public PlaceColumns? Origin { get; }

    public PlaceColumns Destination { get; }

    public TimeColumns Depart { get; }

    public TimeColumns Arrive { get; }

    public (TimeColumns Start, TimeColumns End)? Window { get; }

    /// <summary>What became of the trip, in a table that a plan wrote.</summary>
    public (Column Status, Column Reason)? Outcome { get; }

    public Column OriginPurpose { get; } = new("origin_purpose", -1);

    public Column Purpose { get; }

    public Column Essential { get; }

    public Column Mode { get; }

    public Column Party { get; }

    public Column Duration { get; }

    /// <summary>How long a recorded ride took, which counts where its ends are given as one place.</summary>
    public Column Seconds { get; }

    /// <summary>Whether a row says nothing of a trip, as that of a person who stayed at home.</summary>
    public bool IsBlank(Cells cells) =>
        Destination.IsBlank(cells) && Origin?.IsBlank(cells) != false && Depart.IsBlank(cells) && Window?.Start.IsBlank(cells) != false
        && cells[Purpose].IsEmpty && cells[Mode].IsEmpty;

    private (TimeColumns, TimeColumns)? FindWindow(Mapping mapping, int latest)
    {
        const string Cure = "A window needs both earliest_departure and latest_arrival.";
        var start = new TimeColumns(Fields, "earliest_departure", mapping, latest);
        var end = new TimeColumns(Fields, "latest_arrival", mapping, latest);
        if (!start.Exists && !end.Exists)
        {
            return null;
        }

        Fields.Require("earliest_departure", Cure);
        Fields.Require("latest_arrival", Cure);
        return (start, end);
    }
}
