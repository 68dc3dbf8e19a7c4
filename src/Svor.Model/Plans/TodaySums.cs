using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>Today's side of a plan, or of some of its areas. The names are those of <see cref="TodayTotals"/>.</summary>
internal sealed record TodaySums(int Households, int UnknownCars, int Cars, int Trips, int UnknownModes, double Km)
{
    /// <summary>The cars that can have been driven on each day.</summary>
    public required Counts Driven { get; init; }

    /// <summary>The served trips that a driver made.</summary>
    public int Drives { get; init; }

    /// <summary>Those of them that name nobody.</summary>
    public int UnnamedDrives { get; init; }

    /// <summary>When cars are left away from home, and fetched.</summary>
    public required Counts StaysAway { get; init; }

    public static TodaySums operator +(TodaySums a, TodaySums b) => new(
        a.Households + b.Households,
        a.UnknownCars + b.UnknownCars,
        a.Cars + b.Cars,
        a.Trips + b.Trips,
        a.UnknownModes + b.UnknownModes,
        a.Km + b.Km)
    {
        Driven = a.Driven + b.Driven,
        Drives = a.Drives + b.Drives,
        UnnamedDrives = a.UnnamedDrives + b.UnnamedDrives,
        StaysAway = a.StaysAway + b.StaysAway,
    };

    public TodayTotals Totals(PlanSettings settings)
    {
        var hasCars = UnknownCars < Households;
        int? driven = hasCars && UnknownModes < Trips ? (int)Driven.Times.DefaultIfEmpty().Max() : null;
        var km = Math.Round(Km, 1);
        return new TodayTotals(Households, hasCars ? Cars : null, driven, km)
        {
            UnknownCars = UnknownCars,
            UnknownModes = UnknownModes,
            ParkedAway = Drives > 0 && UnnamedDrives == 0 ? StaysAway.Peak() : null,
            Kwh = Math.Round(km * settings.KwhPerKm, 1),
            Co2Kg = Math.Round(km * settings.Co2PerKm / 1000, 1),
        };
    }
}
