namespace Svor.Model.Travel;

/// <summary>Another model's times with time to spare: a factor on each drive, and some seconds more. Distances stay as they are.</summary>
internal sealed class PaddedTravel(ITravelModel travel, double factor, int extraSeconds) : ITravelModel
{
    // A drive of no time between two places would gain seconds that staying put does not, but so does every way round.
    public bool ObeysTriangleInequality => travel.ObeysTriangleInequality;

    public int Seconds(GeoPoint origin, GeoPoint destination) => origin == destination ? 0 : Padded(travel.Seconds(origin, destination));

    public double Km(GeoPoint origin, GeoPoint destination) => travel.Km(origin, destination);

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places)
    {
        var table = travel.SecondsTable(places);
        for (var cell = 0; cell < table.Length; cell++)
        {
            table[cell] = table[cell] == 0 && places[cell / places.Count] == places[cell % places.Count] ? 0 : Padded(table[cell]);
        }

        return table;
    }

    private int Padded(int seconds) => (int)Math.Min(ITravelModel.Unreachable, Math.Ceiling(seconds * factor) + extraSeconds);
}
