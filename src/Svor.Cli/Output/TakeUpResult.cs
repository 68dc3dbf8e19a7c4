using System.Text.Json;
using Svor.Files.Reports;
using Svor.Model.Settings;
using Svor.Model.TakeUp;

namespace Svor.Cli.Output;

/// <summary>A take-up study as a table, or as JSON.</summary>
internal static class TakeUpResult
{
    public static void Print(TakeUpCurve curve, bool miles)
    {
        var (unit, km) = miles ? ("miles", Units.KmPerMile) : ("km", 1);
        Terminal.PrintTable(
        [
            ["Take-up", "Served", "Cars today", "Cars needed", "95% interval", "Per 1,000 trips", $"Today, {unit}", $"Shared, {unit}",
                "Areas"],
            .. curve.Rows.Select(string[] (row) =>
            [
                TakeUpReport.Level(row), $"{row.Served:N0}", $"{row.TodayCars:N0}", $"{row.Cars.Total:N0}",
                row.IsEstimated ? $"{row.Cars.Low:N0} to {row.Cars.High:N0}" : "", $"{row.PerThousandTrips(row.Cars.Total):0.0}",
                $"{row.TodayKm / km:N0}", $"{row.Km.Total / km:N0}", $"{row.AreasPlanned} of {row.Areas}",
            ]),
        ]);
        Console.WriteLine();
        if (curve.Rows.Any(row => row.IsEstimated))
        {
            Terminal.Note("a level with an interval is estimated from the areas that were planned. More --effort plans more of them.");
        }
    }

    public static void Write(Utf8JsonWriter json, TakeUpCurve curve) => json.WriteObjects("takeUp", curve.Rows, row =>
    {
        (string, double?)[] figures =
        [
            ("share", row.Share), ("households", row.Households), ("householdsServed", row.Served), ("tripsServed", row.Trips),
            ("todayCars", row.TodayCars), ("cars", row.Cars.Total), ("carsLow", row.Cars.Low), ("carsHigh", row.Cars.High),
            ("carsPer1000Trips", row.PerThousandTrips(row.Cars.Total)), ("todayKm", row.TodayKm), ("km", row.Km.Total),
            ("kmLow", row.Km.Low), ("kmHigh", row.Km.High), ("areas", row.Areas), ("areasPlanned", row.AreasPlanned),
        ];
        foreach (var (key, figure) in figures)
        {
            if (figure is { } known)
            {
                json.WriteNumber(key, known);
            }
            else
            {
                json.WriteNull(key);
            }
        }
    });
}
