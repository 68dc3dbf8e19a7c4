using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Files.Surveys.Places;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using static Svor.Model.Demand.SurveyClock;

namespace Svor.Files.Surveys.Rows;

/// <summary>Reads the table of trips: chooses its rows and its day, and gives every row its trip.</summary>
internal sealed class TripTable
{
    private const int QuarterHour = 15 * 60;

    private const string IdCure =
        "Give each trip its own id. If trips are numbered within a person, list the columns that make an id in mapping.json: " +
        """{"trips": {"columns": {"trip_id": ["household_id", "person_id", "trip_id"]}}}.""";

    private readonly Table table;
    private readonly string file;
    private readonly Mapping mapping;
    private readonly bool flat;
    private readonly RowFilter filter;
    private readonly SurveyCodes codes;
    private readonly LeftOutRows leftOut = new();

    public TripTable(Table table, Mapping mapping, Zones zones, bool flat)
    {
        this.table = table;
        file = table.File;
        this.mapping = mapping;
        this.flat = flat;
        codes = new SurveyCodes(mapping);
        Columns = new TripColumns(table, mapping, zones);
        filter = new RowFilter(Columns.Fields);
    }

    public TripColumns Columns { get; }

    /// <summary>How many days follow each other on the trips' clock. Null unless each was to be planned.</summary>
    public int? Days { get; private set; }

    /// <param name="isLeftOut">Whether the mapping left a household out, and so its trips.</param>
    /// <param name="notes">Hears what was read, guessed and left out.</param>
    /// <exception cref="InputException">There is no trip, times or days are in doubt, an id is repeated or codes are unmapped.</exception>
    public (IReadOnlyList<Trip> Trips, PlaceSource Origins, PlaceSource Destinations) Read(Func<string, bool> isLeftOut, SurveyNotes notes)
    {
        Columns.Fields.Check();
        SettlePeriods(notes);
        var cells = new Cells(table);
        var rows = ReadRows(cells, isLeftOut, notes);
        if (rows.Count == 0)
        {
            throw Columns.Fields.NoRows("trip");
        }

        var days = new SurveyDays(rows, file, cells.DoubtOnDates, mapping.IsRequests);
        rows = days.Choose(mapping.Day, leftOut, notes);
        Days = days.Count;
        var ids = CheckIdsAndCodes(rows, notes);
        notes.AddRows(file, rows.Count, "trip", filter);
        notes.AddCount(NoteKind.Guessed, file, rows.CountKinds(row => !row.HasId), "trip", "with no trip_id, named by row, as in row2.");
        TripChecks.Apply(rows, Columns, mapping, notes);

        // A plan's own table was checked when it was a survey.
        if (Columns.Outcome is not ({ Exists: true }, { Exists: true }))
        {
            new TimeChecks(table, rows, Columns, mapping).Apply(notes);
            UnknownZones.Check(rows, file, notes);
            rows = CountRiders(DaySequence.Move(rows), notes);
        }
        else
        {
            rows = DaySequence.Move(rows);
        }

        rows = leftOut.Among(rows, ids);
        var origins = (Columns.Origin ?? Columns.Destination).Finish(rows.OriginNumbers);
        var destinations = Columns.Destination.Finish(rows.Numbers);
        return (Spread(rows, notes), origins, destinations);
    }

    private void SettlePeriods(SurveyNotes notes)
    {
        if (mapping is { Periods: null, FallbackPeriods: { } periods } && Columns.Depart.IsInHours
            && TimeChecks.OutrunsTheDay(table, Columns.Depart.Column))
        {
            Columns.Depart.Periods = Columns.Arrive.Periods = periods;
            notes.Add(NoteKind.Guessed, $"{file}, column {Columns.Depart.Name}: the numbers run too high for hours, so they are read as " +
                $"{periods}. For other periods, set \"periods\" in mapping.json.");
        }
    }

    private TripRows CountRiders(TripRows rows, SurveyNotes notes)
    {
        if (mapping.IsRequests)
        {
            var uncounted = rows.CountKinds(row => row.LacksParty);
            notes.AddCount(NoteKind.Guessed, file, uncounted, "request", $"with {Columns.Party.Name} 0 or empty, taken as one rider.");
        }

        return !mapping.IsRequests && Columns.Party.Exists ? GroupSizes.Apply(rows, Columns, mapping.Party, notes) : rows;
    }

    private TripRows ReadRows(Cells cells, Func<string, bool> isLeftOut, SurveyNotes notes)
    {
        var reader = new TripRowReader(Columns, codes, mapping);
        var rows = new TripRows(table.Form.Lines);
        var atHome = 0;
        while (cells.NextRow())
        {
            if (flat && cells.Flaw is null && Columns.IsBlank(cells))
            {
                atHome++;
                continue;
            }

            var household =
                mapping.IsRequests ? Columns.Id.Read(cells) ?? TripRow.NameOf(cells.Row) : Columns.Household.Require(cells) ?? "";
            if ((filter.Refusal(cells) ?? (isLeftOut(household) ? LeftOutRows.OfHousehold : null)) is { } reason)
            {
                leftOut.Add(cells.Row, Columns.Id.Read(cells), household, reason);
            }
            else
            {
                rows.Add(reader.Read(cells, household));
            }
        }

        var trips = Columns.IsDiary ? PlaceDiary.Link(rows) : rows;
        notes.AddCount(NoteKind.Read, file, rows.Count - trips.Count, "row", "where a person's day starts; each other place ends a trip.");
        notes.AddCount(NoteKind.Ignored, file, atHome, "row", "with no place, time, purpose or mode, read as staying at home.");
        notes.AddCount(NoteKind.Ignored, file, leftOut.OfHouseholds, "row", "of households that the mapping leaves out.");
        return trips;
    }

    private UniqueIds CheckIdsAndCodes(TripRows rows, SurveyNotes notes)
    {
        var ids = new UniqueIds(file, Columns.Id.Name, IdCure, rows.Count + leftOut.Count);
        for (var index = 0; index < rows.Count; index++)
        {
            ids.Add(rows.IdAt(index), rows.Numbers[index]);
        }

        foreach (var (row, count) in rows.Kinds)
        {
            // A diary's origin is another row's destination, and is counted there.
            row.OriginPurpose?.Count += Columns.IsDiary ? 0 : count;
            row.Purpose?.Count += count;
            row.Mode?.Count += count;
        }

        ids.Check();
        codes.Check(file, purposesMatter: rows.Trips.Any(trip => trip.Essential is null), notes);
        return ids;
    }

    private IReadOnlyList<Trip> Spread(TripRows rows, SurveyNotes notes)
    {
        var trips = rows.Trips;
        var departures = rows.Tally.Departures.Keys;
        var wholeHours = Columns.Depart.IsInHours && departures.All(time => time % Hour == 0);
        var rounded = Columns.Depart.Name == RideRequests.RoundedDeparture && departures.All(time => time % QuarterHour == 0);
        var periods = Columns.Depart.AreNumbers ? Columns.Depart.Periods : null;
        var period = (mapping.SpreadMinutes ?? periods?.Minutes) * 60 ?? (wholeHours ? Hour : rounded ? QuarterHour : 0);
        if (period == 0)
        {
            return trips;
        }

        notes.Add(NoteKind.Guessed, $"{file}: departures are spread over the {period / 60} minutes that follow them. " +
            "In mapping.json, \"spreadMinutes\": 0 leaves them as written.");

        if (Columns.Arrive.Exists && (periods is not null || trips.All(trip => trip.Arrive % period is null or 0)))
        {
            notes.Add(NoteKind.Guessed, $"{file}: arrivals name only their period too, so a trip takes as long as the drive.");
            trips = trips.Changed((trip, _) => trip with { Arrive = null });
        }

        return DepartureSpread.Apply(trips, period);
    }
}
