using Svor.Model.Travel;

namespace Svor.Model.Demand.Packing;

/// <summary>
/// Packs places to the last bit. A zone's id is kept once, with the first point seen in it, which is mostly its centroid.
/// </summary>
internal sealed class PackedPlaces
{
    // A place starts with one number: the form of its coordinates, plus four times its zone's number from one.
    private const int NoPoint = 0;
    private const int SevenDecimals = 1;
    private const int AnyPoint = 2;
    private const int ZonesPoint = 3;
    private const int Forms = 4;

    private const double Scale = 1e7;

    private readonly List<GeoPoint> zones = [];
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);

    public void Write(GeoPoint? place, RecordWriter record)
    {
        if (place is not { } known)
        {
            record.Whole(NoPoint);
            return;
        }

        var zone = known.Zone is null ? 0 : NumberOf(known);
        if (zone > 0 && AreSame(zones[zone - 1].Lat, known.Lat) && AreSame(zones[zone - 1].Lon, known.Lon))
        {
            record.Whole((zone * Forms) + ZonesPoint);
        }
        else
        {
            WritePoint(known, zone, record);
        }
    }

    public GeoPoint? Read(ref RecordReader record)
    {
        var (zone, form) = Math.DivRem(record.Whole(), Forms);
        GeoPoint? point = form switch
        {
            SevenDecimals => new GeoPoint(record.FourBytes() / Scale, record.FourBytes() / Scale),
            AnyPoint => new GeoPoint(record.Number(), record.Number()),
            _ => null,
        };
        return zone == 0 ? point : form == ZonesPoint ? zones[zone - 1] : GeoPoint.InZone(zones[zone - 1].Zone!, point);
    }

    public void WriteZones(RecordWriter record)
    {
        record.Whole(zones.Count);
        foreach (var zone in zones)
        {
            record.Text(zone.Zone);
            WritePoint(zone, 0, record);
        }
    }

    public void ReadZones(ref RecordReader record)
    {
        for (var left = record.Whole(); left > 0; left--)
        {
            NumberOf(GeoPoint.InZone(record.Text(), Read(ref record)));
        }
    }

    private static bool AreSame(double one, double other) => BitConverter.DoubleToInt64Bits(one) == BitConverter.DoubleToInt64Bits(other);

    private static void WritePoint(GeoPoint place, int zone, RecordWriter record)
    {
        var (lat, lon) = ((int)Math.Round(place.Lat * Scale), (int)Math.Round(place.Lon * Scale));
        var form = !place.HasCoordinates ? NoPoint
            : AreSame(lat / Scale, place.Lat) && AreSame(lon / Scale, place.Lon) ? SevenDecimals
            : AnyPoint;
        record.Whole((zone * Forms) + form);
        if (form == SevenDecimals)
        {
            record.FourBytes(lat);
            record.FourBytes(lon);
        }
        else if (form == AnyPoint)
        {
            record.Number(place.Lat);
            record.Number(place.Lon);
        }
    }

    private int NumberOf(GeoPoint place)
    {
        if (!numbers.TryGetValue(place.Zone!, out var number))
        {
            zones.Add(place);
            numbers[place.Zone!] = number = zones.Count;
        }

        return number;
    }
}
