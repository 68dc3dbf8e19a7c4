using System.Text.Json;
using Svor.Files.Storage;
using Svor.Files.Tables.Csv;
using Svor.Files.Tables.Times;
using Svor.Model.Congestion;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Plans;

/// <summary>The congestion loop's rounds in a plan folder: congestion.csv, and a key of summary.json.</summary>
internal static class CongestionFiles
{
    public const string Name = "congestion.csv";

    public static CsvLayout<CongestionRound> Layout { get; } = new CsvLayout<CongestionRound>()
        .Whole("round", round => round.Number)
        .Whole("cluster_vehicles", round => round.ClusterVehicles)
        .Whole("provider_vehicles", round => round.ProviderVehicles)
        .Whole("unserved_trips", round => round.Unserved)
        .Number("mean_trip_seconds", round => Rounded(round.MeanTripSeconds, 1), "0.#")
        .Whole("legs", round => round.Legs)
        .Number("time_change", round => Rounded(round.Change, 6), "0.######")
        .Number("relative_gap", round => Rounded(round.Gap, 8), "0.########");

    /// <summary>No file for a plan that was made without congestion.</summary>
    public static IEnumerable<PlanFile> Of(Plan plan) => plan.Congestion is { } loop ? [PlanFile.Csv(Name, Layout, loop.Rounds)] : [];

    public static void WriteSummary(Utf8JsonWriter json, CongestionRecord? loop)
    {
        if (loop is null)
        {
            return;
        }

        json.WriteStartObject("congestion");
        json.WriteBoolean("settled", loop.IsSettled());
        json.WriteString("outcome", Spelling.Of(loop.Outcome));
        json.WriteString("peakStart", ClockTime.Format(loop.PeakStart));
        json.WriteStartArray("rounds");
        foreach (var round in loop.Rounds)
        {
            json.WriteStartObject();
            json.WriteNumber("round", round.Number);
            json.WriteNumber("clusterVehicles", round.ClusterVehicles);
            json.WriteNumber("providerVehicles", round.ProviderVehicles);
            json.WriteNumber("unservedTrips", round.Unserved);
            json.WriteNumber("meanTripSeconds", Rounded(round.MeanTripSeconds, 1));
            json.WriteNumber("legs", round.Legs);
            json.WriteNumber("timeChange", Rounded(round.Change, 6));
            json.WriteNumber("relativeGap", Rounded(round.Gap, 8));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static decimal Rounded(double value, int decimals) => Math.Round(decimal.CreateSaturating(value), decimals);
}
