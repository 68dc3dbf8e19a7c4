using Svor.Model.Demand.Packing;

namespace Svor.Model.Demand;

/// <summary>Trips in about 50 bytes each, a fifth of what they take as objects, with nothing lost.</summary>
internal sealed class PackedTrips : PackedList<Trip>
{
    private const int Version = 1;

    private readonly OrderedDictionary<Reason, int> flaws = [];

    /// <summary>Which values a trip has. The commonest come first, so that they fit one byte.</summary>
    [Flags]
    private enum Has
    {
        Person = 1,
        Depart = 1 << 1,
        Arrive = 1 << 2,
        OriginPurpose = 1 << 3,
        Purpose = 1 << 4,
        HouseholdInId = 1 << 5,
        Duration = 1 << 6,
        EarliestDeparture = 1 << 7,
        LatestArrival = 1 << 8,
        Essential = 1 << 9,
        Company = 1 << 10,
        Flaw = 1 << 11,
    }

    public static PackedTrips Of(IEnumerable<Trip> trips)
    {
        var packed = new PackedTrips();
        packed.AddRange(trips);
        return packed;
    }

    /// <summary>Reads what <see cref="Write"/> wrote, and no further.</summary>
    /// <exception cref="InvalidDataException">It was written in another version.</exception>
    /// <exception cref="EndOfStreamException">It is cut short.</exception>
    public static PackedTrips Read(Stream stream)
    {
        var trips = new PackedTrips();
        var tables = trips.Load(stream, Version);
        for (var left = tables.Whole(); left > 0; left--)
        {
            trips.NumberOf(new Reason(tables.Text(), tables.Text()));
        }

        return trips;
    }

    /// <summary>Each trip's household, which is much quicker to get than the trip.</summary>
    public IEnumerable<string> HouseholdIds()
    {
        string? household = null;
        for (var index = 0; index < Count; index++)
        {
            var record = Record(index);
            yield return household = ReadHousehold(ref record, record.Text(), (Has)record.Whole(), household);
        }
    }

    /// <summary>Leaves the stream open.</summary>
    public void Write(Stream stream) => Write(stream, Version, tables =>
    {
        tables.Whole(flaws.Count);
        foreach (var flaw in flaws.Keys)
        {
            tables.Text(flaw.Code);
            tables.Text(flaw.Text);
        }
    });

    protected override void Pack(Trip item, RecordWriter record)
    {
        var isInId = item.Id.StartsWith(item.HouseholdId, StringComparison.Ordinal);
        var has = If(item.PersonId is not null, Has.Person) | If(isInId, Has.HouseholdInId)
            | If(item.Depart is not null, Has.Depart) | If(item.Arrive is not null, Has.Arrive)
            | If(item.OriginPurpose is not null, Has.OriginPurpose) | If(item.Purpose is not null, Has.Purpose)
            | If(item.EarliestDeparture is not null, Has.EarliestDeparture) | If(item.LatestArrival is not null, Has.LatestArrival)
            | If(item.DurationSeconds is not null, Has.Duration) | If(item.Essential is not null, Has.Essential)
            | If(item.People != 1, Has.Company) | If(item.Flaw is not null, Has.Flaw);
        record.Text(item.Id);
        record.Whole((int)has);
        if (isInId)
        {
            record.Whole(item.HouseholdId.Length);
        }
        else
        {
            record.Text(item.HouseholdId);
        }

        if (item.PersonId is not null)
        {
            record.Text(item.PersonId);
        }

        Places.Write(item.Origin, record);
        Places.Write(item.Destination, record);
        record.Whole(item.Depart);
        record.Whole(item.Arrive);
        record.Whole(item.EarliestDeparture);
        record.Whole(item.LatestArrival);
        record.Whole((int?)item.OriginPurpose);
        record.Whole((int?)item.Purpose);
        record.Whole(item.Essential is { } essential ? (essential ? 1 : 0) : null);
        record.Whole((int)item.Mode);
        record.Whole(item.People != 1 ? item.People : null);
        record.Whole(item.DurationSeconds);
        record.Whole(item.Flaw is { } flaw ? NumberOf(flaw) : null);

        static Has If(bool isSo, Has flag) => isSo ? flag : 0;
    }

    protected override Trip Unpack(RecordReader record, Trip? previous)
    {
        var id = record.Text();
        var has = (Has)record.Whole();
        return new Trip(id, ReadHousehold(ref record, id, has, previous?.HouseholdId))
        {
            PersonId = has.HasFlag(Has.Person) ? record.Text(previous?.PersonId) : null,
            Origin = Places.Read(ref record),
            Destination = Places.Read(ref record),
            Depart = record.Whole(has.HasFlag(Has.Depart)),
            Arrive = record.Whole(has.HasFlag(Has.Arrive)),
            EarliestDeparture = record.Whole(has.HasFlag(Has.EarliestDeparture)),
            LatestArrival = record.Whole(has.HasFlag(Has.LatestArrival)),
            OriginPurpose = (Purpose?)record.Whole(has.HasFlag(Has.OriginPurpose)),
            Purpose = (Purpose?)record.Whole(has.HasFlag(Has.Purpose)),
            Essential = has.HasFlag(Has.Essential) ? record.Whole() == 1 : null,
            Mode = (Mode)record.Whole(),
            People = record.Whole(has.HasFlag(Has.Company)) ?? 1,
            DurationSeconds = record.Whole(has.HasFlag(Has.Duration)),
            Flaw = has.HasFlag(Has.Flaw) ? flaws.GetAt(record.Whole()).Key : null,
        };
    }

    private static string ReadHousehold(ref RecordReader record, string id, Has has, string? likely)
    {
        if (!has.HasFlag(Has.HouseholdInId))
        {
            return record.Text(likely);
        }

        var start = id.AsSpan(0, record.Whole());
        return likely is not null && start.SequenceEqual(likely) ? likely : start.ToString();
    }

    private int NumberOf(Reason flaw)
    {
        flaws.TryAdd(flaw, 0, out var number);
        return number;
    }
}
