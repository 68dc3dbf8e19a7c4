using Svor.Model.Plans;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Files.Verification;

/// <summary>The summary's figures for today, for riders and for the city are what the evidence gives.</summary>
internal static class Figures
{
    public static IEnumerable<Violation> Check(Evidence found, PlanSummary summary, double? totalKm, PlanSettings settings) =>
        from figure in Today(found, summary.Today!, settings)
            .Concat(Rides(found, summary.Rides!))
            .Concat(Operation(found, summary.Operation!, summary.Km, totalKm, settings))
        where figure.Stated.HasValue != figure.Found.HasValue || Math.Abs(figure.Stated - figure.Found ?? 0) > figure.Tolerance
        select new Violation("summary", Invariant(
            $"summary.json gives {Shown(figure.Stated)} for {Spelling.Quote(figure.Key)}; the tables give {Shown(figure.Found):0.###}."));

    private static object Shown(double? value) => (object?)value ?? Spelling.Quote("null");

    private static Figure[] Today(Evidence found, TodayTotals today, PlanSettings settings)
    {
        var hasCars = found["unknownCars"] < found["households"];
        var hasDrivers = found["drives"] > 0 && found["unnamedDrives"] == 0;
        return
        [
            new("today.households", today.Households, found["households"]),
            new("today.cars", today.Cars, hasCars ? found["cars"] : null),
            new("today.carsDriven", today.CarsDriven, hasCars && found["unknownModes"] < found["served"] ? found.Most("driven") : null),
            new("today.unknownCars", today.UnknownCars, found["unknownCars"]),
            new("today.unknownModes", today.UnknownModes, found["unknownModes"]),
            new("today.km", today.Km, found["km"], 0.06),
            new("today.parkedAway", today.ParkedAway, hasDrivers ? found.MostAtOnce("staysToday") : null),
            new("today.kwh", today.Kwh, today.Km * settings.KwhPerKm, 0.06),
            new("today.co2Kg", today.Co2Kg, today.Km * settings.Co2PerKm / 1000, 0.06),
        ];
    }

    private static Figure[] Rides(Evidence found, RideTotals rides) =>
    [
        .. Spread(found, "minutesEarlier", rides.MinutesEarlier),
        .. Spread(found, "minutesLater", rides.MinutesLater),
        .. Spread(found, "extraMinutes", rides.ExtraMinutes),
        .. Spread(found, "overDirect", rides.OverDirect),
        new("rides.due", rides.Due, found["due"]),
        new("rides.dueLate", rides.DueLate, found["dueLate"]),
        new("rides.shared", rides.Shared, found["shared"]),
        new("rides.sharedShare", rides.SharedShare, found["shared"] / Math.Max(1, found["served"]), 0.0006),
    ];

    private static Figure[] Spread(Evidence found, string name, Spread? stated) =>
    [
        new($"rides.{name}.trips", stated?.Trips ?? 0, found.Total(name)),
        new($"rides.{name}.median", stated?.Median, found.Rank(name, 0.5m), 0.0051),
        new($"rides.{name}.p90", stated?.P90, found.Rank(name, 0.9m), 0.0051),
        new($"rides.{name}.worst", stated?.Worst, found.Rank(name, 1), 0.0051),
    ];

    private static Figure[] Operation(Evidence found, OperationTotals stated, Distances km, double? totalKm, PlanSettings settings)
    {
        var total = km.WithParking + km.Overnight;
        return
        [
            new("km.total", totalKm, total, 0.001),
            new("operation.occupancy", stated.Occupancy, km.Loaded > 0 ? found["personKm"] / km.Loaded : null, 0.0006),
            new("operation.overallOccupancy", stated.OverallOccupancy, total > 0 ? found["personKm"] / total : null, 0.0006),
            new("operation.emptyShare", stated.EmptyShare, total > 0 ? (km.Empty + km.Overnight) / total : null, 0.0006),
            new("operation.parkedAway", stated.ParkedAway, found.MostAtOnce("stays")),
            new("operation.kwh", stated.Kwh, total * (settings.SharedKwhPerKm ?? settings.KwhPerKm), 0.06),
            new("operation.co2Kg", stated.Co2Kg, total * (settings.SharedCo2PerKm ?? settings.Co2PerKm) / 1000, 0.06),
        ];
    }

    /// <summary>A figure, and how far the summary's rounding may take it from the truth.</summary>
    private readonly record struct Figure(string Key, double? Stated, double? Found, double Tolerance = 0);
}
