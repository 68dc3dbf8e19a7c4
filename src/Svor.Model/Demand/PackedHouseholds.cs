using Svor.Model.Demand.Packing;

namespace Svor.Model.Demand;

/// <summary>Households in about 25 bytes each, with nothing lost.</summary>
internal sealed class PackedHouseholds : PackedList<Household>
{
    private const int Version = 1;

    [Flags]
    private enum Has
    {
        Vehicles = 1,
        Cluster = 1 << 1,
        Weight = 1 << 2,
    }

    public static PackedHouseholds Of(IEnumerable<Household> households)
    {
        var packed = new PackedHouseholds();
        packed.AddRange(households);
        return packed;
    }

    /// <inheritdoc cref="PackedTrips.Read"/>
    public static PackedHouseholds Read(Stream stream)
    {
        var households = new PackedHouseholds();
        households.Load(stream, Version);
        return households;
    }

    /// <summary>Leaves the stream open.</summary>
    public void Write(Stream stream) => Write(stream, Version);

    protected override void Pack(Household item, RecordWriter record)
    {
        record.Text(item.Id);
        record.Whole((int)((item.Vehicles is null ? 0 : Has.Vehicles) | (item.ClusterId is null ? 0 : Has.Cluster)
            | (item.Weight is null ? 0 : Has.Weight)));
        Places.Write(item.Home, record);
        record.Whole(item.Vehicles);
        if (item.ClusterId is not null)
        {
            record.Text(item.ClusterId);
        }

        if (item.Weight is { } weight)
        {
            record.Number(weight);
        }
    }

    protected override Household Unpack(RecordReader record, Household? previous)
    {
        var id = record.Text();
        var has = (Has)record.Whole();
        return new Household(
            id,
            Places.Read(ref record),
            record.Whole(has.HasFlag(Has.Vehicles)),
            has.HasFlag(Has.Cluster) ? record.Text(previous?.ClusterId) : null)
        {
            Weight = has.HasFlag(Has.Weight) ? record.Number() : null,
        };
    }
}
