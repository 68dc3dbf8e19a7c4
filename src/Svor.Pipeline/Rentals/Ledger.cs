using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// What a plan's log comes to. Changes made here take effect at once, so that the next request of a group sees them, but can be
/// undone until they are stored. Not thread-safe.
/// </summary>
internal sealed class Ledger(DateOnly archivedBefore, LiveFleet serving)
{
    private readonly Dictionary<string, LiveFleet> fleets = new(StringComparer.Ordinal) { [serving.Revision] = serving };
    private readonly DatedTable<string, Entry> entries = new();
    private readonly DatedTable<string, CarDay> days = new();
    private readonly DatedTable<(string Household, string Trip), MemberChange> changes = new();
    private readonly Dictionary<string, Entry> conflicts = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Outage> outages = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Receipt> receipts = new(StringComparer.Ordinal);
    private readonly List<(object Item, Action Undo)> journal = [];
    private Timetable? timetable;

    public static TimeSpan ReceiptLife => TimeSpan.FromHours(24);

    /// <summary>Of earlier dates, only the conflicts are held here.</summary>
    public DateOnly ArchivedBefore => archivedBefore;

    public LiveFleet Serving { get; private set; } = serving;

    public RevisionHistory History { get; private set; } = RevisionHistory.Empty;

    /// <summary>An index of what is held here. It is made anew whenever a date's revision changes.</summary>
    public Timetable Timetable => timetable ??= NewTimetable(CancellationToken.None);

    /// <summary>The time of the decisions since <see cref="Begin"/>.</summary>
    public DateTimeOffset At { get; private set; }

    /// <summary>The first whole second that is still to come.</summary>
    public long Now => At.ToUnixTimeSeconds() + 1;

    /// <summary>How many changes there have been since <see cref="Begin"/>.</summary>
    public int Changes => journal.Count;

    public IEnumerable<Entry> Entries => entries.All;

    public IEnumerable<Entry> RentalsWithoutCar => conflicts.Values;

    public IEnumerable<CarDay> Days => days.All;

    public IEnumerable<CarDay> DutiesWithoutCar => days.Keyed(CarDay.NoCar);

    public IEnumerable<MemberChange> MemberChanges => changes.All;

    public IReadOnlyDictionary<string, Outage> Outages => outages;

    public Entry? Find(string id) => Booking.DateOf(id) is { } date ? entries.Find(date, id) : null;

    public IEnumerable<Entry> EntriesOn(DateOnly date) => entries.On(date);

    public IEnumerable<CarDay> DaysOn(DateOnly date) => days.On(date);

    public IEnumerable<MemberChange> ChangesOn(DateOnly date) => changes.On(date);

    public MemberChange? ChangeOf(DateOnly date, string householdId, string tripId) => changes.Find(date, (householdId, tripId));

    public Receipt? ReceiptOf(string key) =>
        receipts.GetValueOrDefault(key) is { } receipt && At - receipt.At < ReceiptLife ? receipt : null;

    /// <summary>The revisions that dates from this one on have, and that <see cref="Learn"/> has not been given.</summary>
    public List<string> UnknownRevisions(DateOnly from) => [.. History.From(from).Where(revision => !fleets.ContainsKey(revision))];

    public void Learn(LiveFleet fleet) => timetable = fleets.TryAdd(fleet.Revision, fleet) ? null : timetable;

    /// <summary>Starts a commit, and makes all earlier changes final.</summary>
    public void Begin(LiveFleet fleet, DateTimeOffset now)
    {
        journal.Clear();
        Learn(fleet);
        timetable = fleet.Revision == Serving.Revision ? timetable : null;
        timetable?.Calendars.Tidy();
        (Serving, At) = (fleets[fleet.Revision], now);
    }

    /// <summary>Takes back all changes but the first so many.</summary>
    public void Undo(int kept = 0)
    {
        while (journal.Count > kept)
        {
            journal[^1].Undo();
            journal.RemoveAt(journal.Count - 1);
        }
    }

    public void Put(Entry entry) => Put(entry, item => Swap(entry, item));

    public void Put(CarDay day) => Put(day, item => Swap(day, item));

    public void Put(MemberChange change) => Put(change, item => changes.Swap(change.Date, (change.HouseholdId, change.TripId), item));

    public void Put(Receipt receipt) => Put(receipt, item => Swap(receipts, receipt.Key, item));

    public void Put(Outage outage) => Put(outage, item =>
    {
        var old = Swap(outages, outage.Id, item);
        timetable?.SetOutages(outage.VehicleId, outages.Values.Where(one => one.VehicleId == outage.VehicleId));
        return old;
    });

    public void Put(Era era)
    {
        var (history, lapsed) = (History, days.All.Where(day => !History.Eras.IsEmpty && day.Date >= era.From).ToList());
        History = History.With(era);
        timetable = history.Eras.IsEmpty && era.Revision == Serving.Revision ? timetable : null;
        lapsed.ForEach(day => Swap(day, null));
        journal.Add((era, Restore));

        void Restore()
        {
            (History, timetable) = (history, null);
            lapsed.ForEach(day => Swap(day, day));
        }
    }

    /// <summary>Takes in what has been stored, for good.</summary>
    public void Replay(List<Pin> pins, List<Entry> stored, List<Receipt> kept, Operations? operations)
    {
        operations?.Eras.ForEach(Put);
        foreach (var pin in pins)
        {
            (History, timetable) = (History.With(pin), null);
        }

        operations?.Days.ForEach(Put);
        operations?.Changes.ForEach(Put);
        operations?.Outages.ForEach(Put);
        stored.ForEach(Put);
        kept.ForEach(Put);
        journal.Clear();
    }

    /// <summary>The changes since <see cref="Begin"/>. A plan's first commit also says which revision it was decided on.</summary>
    public Commit ToCommit()
    {
        if (History.Latest is null)
        {
            Put(new Era(Serving.Revision, DateOnly.MinValue));
        }

        return new Commit(Guid.NewGuid(), At, [], Last<Entry>(entry => entry.Booking.Id), Last<Receipt>(receipt => receipt.Key))
        {
            FormatVersion = Operations.Format,
            Operations = new(
                Last<Era>(era => era), Last<CarDay>(day => (day.Date, day.VehicleId)),
                Last<MemberChange>(change => (change.Date, change.HouseholdId, change.TripId)), Last<Outage>(outage => outage.Id)),
        };

        List<T> Last<T>(Func<T, object> key) => [.. journal.Select(step => step.Item).OfType<T>().GroupBy(key, (_, all) => all.Last())];
    }

    public Snapshot ToSnapshot(int segment) =>
        new(segment, archivedBefore, [.. History.Pins.Select(pin => new Pin(pin.Key, pin.Value))], [.. entries.All], [.. receipts.Values])
        {
            FormatVersion = Operations.Format,
            Operations = new([.. History.Eras], [.. days.All], [.. changes.All], [.. outages.Values]),
        };

    /// <summary>A timetable that shares nothing changeable with this ledger, and so can be searched on another thread.</summary>
    public Timetable NewTimetable(CancellationToken cancellation)
    {
        var (history, known, newest) = (History, new Dictionary<string, LiveFleet>(fleets, StringComparer.Ordinal), Serving);
        var made = new Timetable(newest, date => known.GetValueOrDefault(history.On(date) ?? "") ?? newest) { Cancellation = cancellation };
        entries.All.Select(entry => entry.Hold).OfType<Hold>().ToList().ForEach(made.Add);
        days.All.ToList().ForEach(day => made.SetDuties(day.VehicleId, day.Date, day.Duties));
        outages.Values.GroupBy(outage => outage.VehicleId).ToList().ForEach(car => made.SetOutages(car.Key, car));
        return made;
    }

    private static T? Swap<T>(Dictionary<string, T> items, string key, T? item)
        where T : class
    {
        items.Remove(key, out var old);
        if (item is not null)
        {
            items[key] = item;
        }

        return old;
    }

    private void Put<T>(T item, Func<T?, T?> swap)
        where T : class
    {
        var old = swap(item);
        journal.Add((item, () => swap(old)));
    }

    private CarDay? Swap(CarDay key, CarDay? day)
    {
        timetable?.SetDuties(key.VehicleId, key.Date, day?.Duties);
        return days.Swap(key.Date, key.VehicleId, day);
    }

    private Entry? Swap(Entry key, Entry? entry)
    {
        var old = entries.Swap(key.Date, key.Booking.Id, entry);
        Swap(conflicts, key.Booking.Id, entry is { IsConflict: true } ? entry : null);
        if (old?.Hold is { } released)
        {
            timetable?.Remove(released);
        }

        if (entry?.Hold is { } taken)
        {
            timetable?.Add(taken);
        }

        return old;
    }
}
