using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Travel.TimeOfDay;

/// <summary>Straight lines, driven at a speed that changes through the day.</summary>
/// <param name="speeds">Km/h from each second of the day on, from midnight.</param>
internal sealed class SpeedProfile(IReadOnlyList<(int Start, double Kmh)> speeds) : TravelData
{
    private readonly DrivingClock clock = new(new DayPeriods(speeds.Select(speed => speed.Start)), [.. speeds.Select(speed => speed.Kmh)]);

    public override TravelKind Kind => TravelKind.Speeds;

    /// <summary>Over the day's seconds.</summary>
    public double MeanKmh => speeds.Index().Sum(one => one.Item.Kmh * (clock.Periods.EndOf(one.Index) - one.Item.Start)) / DayPeriods.Day;

    private double Highest => speeds.Max(speed => speed.Kmh);

    private double Lowest => speeds.Min(speed => speed.Kmh);

    public static SpeedProfile Read(BinaryReader reader) =>
        new([.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadInt32(), reader.ReadDouble()))]);

    /// <summary>A drive gets one tick more, so that it is long enough wherever in a tick it starts.</summary>
    public override ITravelModel ModelFor(PlanSettings settingsAsUsed)
    {
        var quickest = new StraightLineTravel(Highest, settingsAsUsed.Detour);
        return Lowest == Highest ? quickest : new ProfileTravel(new PaddedTravel(quickest, 1, 1), clock);
    }

    public override string Describe(PlanSettings settingsAsUsed) =>
        Invariant($"straight lines at {Lowest:0.#} to {Highest:0.#} km/h through the day, from speeds.csv");

    public override void Write(BinaryWriter writer)
    {
        writer.Write(speeds.Count);
        foreach (var (start, kmh) in speeds)
        {
            writer.Write(start);
            writer.Write(kmh);
        }
    }
}
