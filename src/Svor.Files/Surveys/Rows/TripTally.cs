using System.Runtime.InteropServices;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// What the checks of a whole table need to know of its trips, counted as they are added so that none is unpacked for it.
/// </summary>
internal sealed class TripTally
{
    private readonly Dictionary<int, int> departures = [];

    /// <summary>Sound trips with no purpose, which do not say whether they are essential either.</summary>
    public int Purposeless { get; private set; }

    /// <summary>Sound trips with no mode.</summary>
    public int Modeless { get; private set; }

    /// <summary>Trips whose departure could not be read.</summary>
    public int Untimed { get; private set; }

    public int InUnknownZones { get; private set; }

    /// <summary>Trips with both a departure and an arrival.</summary>
    public int Timed { get; private set; }

    /// <summary>Those of them that arrive before they leave.</summary>
    public int Reversed { get; private set; }

    /// <summary>Those of them whose duration is about 60 times as long as they take.</summary>
    public int LastingSixtyfold { get; private set; }

    /// <summary>The first row whose person's id a spreadsheet has rounded.</summary>
    public TripRow? RoundedPerson { get; private set; }

    /// <summary>How many trips leave at each time.</summary>
    public IReadOnlyDictionary<int, int> Departures => departures;

    public static bool IsInUnknownZone(Trip trip) => trip.Flaw?.Code == "unknown_zone";

    public void Add(TripRow row)
    {
        var trip = row.Trip;
        Purposeless += row.Purpose is null && trip is { Essential: null, Flaw: null } ? 1 : 0;
        Modeless += row.Mode is null && trip is { Mode: Mode.Unknown, Flaw: null } ? 1 : 0;
        Untimed += trip is { Depart: null, Flaw.Code: "bad_time" } ? 1 : 0;
        InUnknownZones += IsInUnknownZone(trip) ? 1 : 0;
        if (trip.PersonId is { } person && UniqueIds.IsRounded(person))
        {
            RoundedPerson ??= row;
        }

        if (trip.Depart is { } time)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(departures, time, out _)++;
        }

        if (trip is { Depart: not null, Arrive: not null })
        {
            var ride = SurveyClock.Reported(trip)?.Seconds;
            Timed++;
            Reversed += ride is null ? 1 : 0;
            LastingSixtyfold += ride > 0 && (double?)trip.DurationSeconds / ride is > 50 and < 70 ? 1 : 0;
        }
    }
}
