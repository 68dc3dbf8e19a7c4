using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Files.Tables.Csv;
using Svor.Model.Studies;
using Svor.Model.TakeUp;

namespace Svor.Files.Studies;

/// <summary>The folder of a take-up study: a study of the survey's own plan, with take-up.csv, and a report of the curve.</summary>
internal static class TakeUpFiles
{
    public const string Name = "take-up.csv";

    public static CsvLayout<TakeUpRow> Layout { get; } = new CsvLayout<TakeUpRow>()
        .Number("take_up", row => (decimal)row.Share, "0.########")
        .Whole("households", row => row.Households)
        .Whole("households_served", row => (long)row.Served)
        .Whole("trips_served", row => (long)row.Trips)
        .Whole("today_cars", row => (long?)row.TodayCars)
        .Whole("cars", row => (long)row.Cars.Total)
        .Whole("cars_low", row => (long)row.Cars.Low)
        .Whole("cars_high", row => (long)row.Cars.High)
        .Number("today_cars_per_1000_trips", row => (decimal?)row.PerThousandTrips(row.TodayCars), "0.#")
        .Number("cars_per_1000_trips", row => (decimal?)row.PerThousandTrips(row.Cars.Total), "0.#")
        .Whole("today_km", row => (long)row.TodayKm)
        .Whole("km", row => (long)row.Km.Total)
        .Whole("km_low", row => (long)row.Km.Low)
        .Whole("km_high", row => (long)row.Km.High)
        .Whole("areas", row => row.Areas)
        .Whole("areas_planned", row => row.AreasPlanned);

    public static IReadOnlyList<PlanFile> Of(Study study, TakeUpCurve curve, bool miles) =>
    [
        PlanFile.Csv(Name, Layout, curve.Rows),
        .. StudyFiles.Of(study, miles).Select(file =>
            file.Name == StudyReport.Name ? TakeUpReport.Of(curve, PlanDigest.Of(study.Main.Plan), study.Main.Folder, miles) : file),
    ];

    public static bool IsOne(TextReader file) => FirstColumns.Begin(file, Layout.Header);
}
