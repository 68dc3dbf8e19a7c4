using Svor.Files.Reports;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Public;
using Svor.Files.Storage;
using Svor.Files.Travel;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Plans;

/// <summary>The plan folder. Every host stores these, so equal plans are equal bytes wherever they were made.</summary>
internal static class PlanFiles
{
    /// <summary>The index of a plan that was made in areas.</summary>
    public const string AreasName = "areas.json";

    /// <summary>The tables that every plan has.</summary>
    public static IReadOnlyList<string> TableNames { get; } =
        [TripsCsv.Name, ItinerariesCsv.Name, ClustersCsv.Name, HouseholdsCsv.Name, VehiclesCsv.Name, LegsCsv.Name, CostsCsv.Name];

    /// <summary>The names that a plan folder may have, for a host to know before it has a plan.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. TableNames, PlanReport.Name, PublicReport.Name, PlanGeoJson.Name, TravelBin.Name, CongestionFiles.Name, StressJson.Name,
        AreasName, SummaryJson.Name,
    ];

    /// <summary>The summary comes last, so that a host that stores the files in order never has a summary without the rest.</summary>
    public static IReadOnlyList<PlanFile> Of(Plan plan, bool miles = false)
    {
        var cells = new ClusterCells(plan);
        cells.Prepare();
        var digest = PlanDigest.Of(plan);
        return
        [
            .. Tables(plan), PlanReport.Of(plan, miles, cells), PublicReport.Of(digest, miles), PlanGeoJson.Of(plan, cells),
            .. plan.Demand.Survey.Travel is { } travel ? [TravelBin.Of(travel)] : Array.Empty<PlanFile>(),
            .. CongestionFiles.Of(plan),
            SummaryJson.Of(digest),
        ];
    }

    /// <summary>In the order of <see cref="TableNames"/>.</summary>
    public static PlanFile[] Tables(Plan plan) =>
    [
        TripsCsv.Of(plan), ItinerariesCsv.Of(plan), ClustersCsv.Of(plan), HouseholdsCsv.Of(plan), VehiclesCsv.Of(plan), LegsCsv.Of(plan),
        CostsCsv.Of(plan),
    ];

    /// <summary>
    /// Whether a file is an earlier plan's, and so may be replaced: it has a plan's columns, and a plan's summary beside it.
    /// </summary>
    public static bool IsOfPlan(string name, Func<string, Stream> open)
    {
        try
        {
            if (SummaryJson.VersionOf(PlanReader.ReadSummary(open)) is null)
            {
                return false;
            }
        }
        catch (InputException)
        {
            return false;
        }

        if (name == TravelBin.Name)
        {
            using var stream = open(name);
            return TravelBin.IsOne(stream);
        }

        using var text = new StreamReader(open(name));
        return name switch
        {
            PlanReport.Name or PublicReport.Name => IsReport(text),
            AreasName => text.ReadLine() == "{" && text.ReadLine()?.Contains("\"formatVersion\":", StringComparison.Ordinal) == true,
            StressJson.Name => StressJson.IsOne(text),
            PlanGeoJson.Name => text.ReadLine() == """{"type":"FeatureCollection","features":[""",
            _ => FirstColumns.Begin(name, text),
        };
    }

    /// <summary>Whether a plan's tables have columns of zones.</summary>
    public static bool HasZones(Plan plan) => plan.Demand.Settings.Travel == TravelKind.Skims;

    /// <summary>Whether a page names Svor as its maker, which a report does in its first lines.</summary>
    public static bool IsReport(TextReader page)
    {
        var head = new char[4096];
        return head.AsSpan(0, page.ReadBlock(head)).Contains("""<meta name="generator" content="Svor">""", StringComparison.Ordinal);
    }
}
