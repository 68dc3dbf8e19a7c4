using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// The numbered places of some calendars, with their times to the landmarks. A search asks the travel model about each place once.
/// All times include the place's margin. Not thread-safe.
/// </summary>
internal sealed class CalendarPlaces(ITravelModel travel, Landmarks landmarks)
{
    private readonly Dictionary<StandIn, int> ids = [];
    private readonly List<Entry> entries = [];
    private GeoPoint origin;
    private GeoPoint destination;
    private long search;

    public CalendarPlaces(CalendarPlaces other)
        : this(other.Travel, other.Landmarks) => (ids, entries) = (new(other.ids), [.. other.entries]);

    public Landmarks Landmarks => landmarks;

    private ITravelModel Travel => travel;

    public StandIn this[int id] => CollectionsMarshal.AsSpan(entries)[id].StandIn;

    public int IdOf(StandIn place)
    {
        if (ids.TryAdd(place, entries.Count))
        {
            entries.Add(new Entry { StandIn = place });
        }

        return ids[place];
    }

    public Vector128<short> ToLandmarks(int id) =>
        CollectionsMarshal.AsSpan(entries)[id].ToLandmarks ??= Landmarks.Plus(landmarks.TimesFrom(this[id].Place), this[id].Margin);

    public Vector128<short> FromLandmarks(int id) =>
        CollectionsMarshal.AsSpan(entries)[id].FromLandmarks ??= Landmarks.Plus(landmarks.TimesTo(this[id].Place), this[id].Margin);

    public void StartSearch(GeoPoint from, GeoPoint to)
    {
        origin = from;
        destination = to;
        search++;
    }

    /// <summary>From a place to the search's origin.</summary>
    public int Fetch(int id)
    {
        ref var entry = ref CollectionsMarshal.AsSpan(entries)[id];
        if (entry.Fetch.Search != search)
        {
            entry.Fetch = (search, entry.StandIn.Margin + travel.Seconds(entry.StandIn.Place, origin));
        }

        return entry.Fetch.Seconds;
    }

    /// <summary>From the search's destination to a place.</summary>
    public int Onward(int id)
    {
        ref var entry = ref CollectionsMarshal.AsSpan(entries)[id];
        if (entry.Onward.Search != search)
        {
            entry.Onward = (search, travel.Seconds(destination, entry.StandIn.Place) + entry.StandIn.Margin);
        }

        return entry.Onward.Seconds;
    }

    private struct Entry
    {
        public StandIn StandIn;
        public Vector128<short>? ToLandmarks;
        public Vector128<short>? FromLandmarks;
        public (long Search, int Seconds) Fetch;
        public (long Search, int Seconds) Onward;
    }
}
