using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Rows;

/// <summary>Makes a trip of one row. A flawed one keeps what could be read, and says what could not.</summary>
internal sealed class TripRowReader(TripColumns columns, SurveyCodes codes, Mapping mapping)
{
    public TripRow Read(Cells cells, string household)
    {
        var id = columns.Id.Read(cells);
        var person = columns.IsDiary ? columns.Person.Require(cells) : columns.Person.Read(cells);
        var (origin, destination) = (columns.Origin?.Read(cells), columns.Destination.Read(cells));
        var (depart, arrive) = (columns.Depart.Read(cells), columns.Arrive.Read(cells));
        var (earliest, latest) = (columns.Window?.Start.Read(cells), columns.Window?.End.Read(cells));
        var (from, to) = (ReadPurpose(cells, columns.OriginPurpose), ReadPurpose(cells, columns.Purpose));
        var (mode, order) = (ReadMode(cells), cells.Whole(columns.Order));
        var companions = mapping.Party == PartyMeaning.Companions ? 1 : 0;
        var party = cells.Whole(columns.Party, mapping.IsRequests ? 0 : 1 - companions, Trip.MostPeople - companions) + companions;
        var isRide = mapping.IsRequests && to is null;
        CheckDates(cells, depart, arrive);
        var trip = new Trip(id ?? TripRow.NameOf(cells.Row), household)
        {
            PersonId = person,
            Origin = origin,
            Destination = destination,
            Depart = depart?.Seconds,
            Arrive = arrive?.Seconds,
            EarliestDeparture = earliest?.Seconds,
            LatestArrival = latest?.Seconds,
            OriginPurpose = from is null ? null : from.Meaning ?? Purpose.Other,
            Purpose = to is null ? null : to.Meaning ?? Purpose.Other,
            Essential = cells.Truth(columns.Essential) ?? (isRide ? true : null),
            Mode = mode?.Meaning ?? (mapping.IsRequests ? Mode.Taxi : Mode.Unknown),
            People = Math.Max(1, party ?? 1),
            DurationSeconds = cells.Minutes(columns.Duration, ClockTime.Latest)
                ?? (origin == destination ? cells.Whole(columns.Seconds, 0, ClockTime.Latest) : null),

            // Last, so that it has seen every cell.
            Flaw = (columns.Outcome is var (status, reason) ? OutcomeCells.EarlierSkip(cells, status, reason) : null) ?? cells.Flaw,
        };
        return new TripRow(trip, cells.Row)
        {
            Day = columns.Day.Read(cells),
            Date = depart?.Date ?? earliest?.Date,
            Order = order,
            HasId = id is not null,
            LacksParty = mapping.IsRequests ? columns.Party.Exists && party is null or 0
                : party is null && cells[columns.Party] is "0" or "0.0",
            OriginPurpose = from,
            Purpose = to,
            Mode = mode,
        };
    }

    /// <summary>Only the time of day is planned, so an arrival days later would pass for a short ride.</summary>
    private void CheckDates(Cells cells, Moment? depart, Moment? arrive)
    {
        if (!columns.IsDiary && cells.DoubtOnDates is null && depart is { Date: { } left } start && arrive is { Date: { } reached } end
            && (reached < left
                || ((long)(reached.DayNumber - left.DayNumber) * SurveyClock.Day) + end.Seconds - start.Seconds >= SurveyClock.Day))
        {
            var when = reached < left ? "on a date before" : "a day or more after";
            cells.Reject(columns.Arrive.Column, "bad_time", $"is {when} the departure. Correct its date.");
        }
    }

    /// <summary>An unknown word is some other purpose. An unknown number could be any purpose, so it is a flaw.</summary>
    private Code<Purpose>? ReadPurpose(Cells cells, Column column)
    {
        var code = column.Exists ? codes.Purposes.Find(cells[column]) : null;
        if (code is { Meaning: null, IsNumber: true } && cells[columns.Essential].IsEmpty)
        {
            cells.Reject(column, "bad_purpose", $"is not a purpose that Svor knows. {code.Cure}");
        }

        return code;
    }

    private Code<Mode>? ReadMode(Cells cells)
    {
        var code = columns.Mode.Exists ? codes.Modes.Find(cells[columns.Mode]) : null;
        if (code is { Meaning: null })
        {
            cells.Reject(columns.Mode, "bad_mode", $"is not a mode that Svor knows. {code.Cure}");
        }

        return code;
    }
}
