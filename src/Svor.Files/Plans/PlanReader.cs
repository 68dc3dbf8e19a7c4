using System.Text.Json;
using Svor.Files.Tables.Csv;
using Svor.Files.Travel;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Plans;

/// <summary>
/// Reads a plan folder back. Its methods take a function that opens a file of the folder by name, and close what it opens.
/// </summary>
internal static class PlanReader
{
    /// <summary>The files that <see cref="Read"/> needs of every plan.</summary>
    public static IReadOnlyList<string> Needed { get; } =
        [TripsCsv.Name, ItinerariesCsv.Name, ClustersCsv.Name, HouseholdsCsv.Name, SummaryJson.Name];

    /// <summary>Reads a plan in one piece, or one area. Areas share their travel data, so a caller that has it may give it.</summary>
    /// <exception cref="InputException">A file is missing or damaged, or the plan is from a later Svor.</exception>
    public static StoredPlan Read(Func<string, Stream> open, TravelData? travel = null)
    {
        var json = ReadSummary(open);
        var (settings, summary) = SummaryJson.Read(json);
        return new StoredPlan(
            settings,
            summary,
            ReadTable(open, TripsCsv.Name, TripsCsv.Read),
            ReadTable(open, ItinerariesCsv.Name, ItinerariesCsv.Read),
            ReadTable(open, ClustersCsv.Name, ClustersCsv.Read),
            ReadTable(open, HouseholdsCsv.Name, HouseholdsCsv.Read))
        {
            Travel = travel ?? ReadTravel(open, settings.Travel),
            HouseholdsWithoutHome = SummaryJson.Count(json, SummaryJson.WithoutHomeKey),
            ProviderCurve = SummaryJson.Curve(json),
            SpeedSource = SummaryJson.SpeedSourceOf(json),
            TotalKm = SummaryJson.TotalKm(json),
        };
    }

    /// <summary>With the tables that renting does not need: costs if its summary gives them, and legs if it gives today's totals.</summary>
    /// <exception cref="InputException">As <see cref="Read"/>.</exception>
    public static StoredPlan ReadWithCosts(Func<string, Stream> open, TravelData? travel = null)
    {
        var plan = Read(open, travel);
        return plan.Summary.Costs is null ? plan : plan with
        {
            Vehicles = ReadTable(open, VehiclesCsv.Name, VehiclesCsv.Read),
            Costs = ReadTable(open, CostsCsv.Name, CostsCsv.Read),
            Legs = plan.Summary.Today is null ? null : ReadTable(open, LegsCsv.Name, LegsCsv.Read),
        };
    }

    /// <summary>summary.json as plain JSON, whatever its format version.</summary>
    /// <exception cref="InputException">It is missing, or not JSON.</exception>
    public static JsonElement ReadSummary(Func<string, Stream> open)
    {
        using var stream = Open(open, SummaryJson.Name);
        return JsonFile.Read(stream, SummaryJson.Name);
    }

    /// <summary>Null for straight lines.</summary>
    /// <exception cref="InputException">travel.bin is missing, damaged or of another kind.</exception>
    public static TravelData? ReadTravel(Func<string, Stream> open, TravelKind? kind)
    {
        if (kind is null or TravelKind.StraightLine)
        {
            return null;
        }

        using var stream = Open(open, TravelBin.Name);
        return TravelBin.Read(stream) is var data && data.Kind == kind
            ? data
            : throw new InputException($"{TravelBin.Name} is not of the model that {SummaryJson.Name} names. Plan the survey again.");
    }

    private static List<T> ReadTable<T>(Func<string, Stream> open, string name, Func<CsvTable, List<T>> read)
    {
        using var table = new CsvTable(name, Open(open, name));
        return read(table);
    }

    public static Stream Open(Func<string, Stream> open, string name)
    {
        try
        {
            return open(name);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException($"{name} is missing from the plan, or may not be read.");
        }
    }
}
