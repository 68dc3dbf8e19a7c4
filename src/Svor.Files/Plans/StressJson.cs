using System.Text.Json;
using Svor.Model.Stress;

namespace Svor.Files.Plans;

/// <summary>What a stress test found, as <c>svor stress --json</c> prints it.</summary>
internal static class StressJson
{
    public const int FormatVersion = 1;

    public static void WriteProperties(Utf8JsonWriter json, StressResult result)
    {
        var options = result.Options;
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteNumber("days", options.Days);
        json.WriteNumber("variability", options.Variability);
        json.WriteNumber("commonShare", options.CommonShare);
        json.WriteNumber("shift", options.Shift);
        json.WriteNumber("drop", options.Drop);
        json.WriteNumber("add", options.Add);
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("onTime", result.OnTime);
        json.WriteNumber("onTimeOwnCar", result.OnTimeOwnCar);
        json.WriteNumber("onTimeOnBadDays", result.OnTimeOnBadDays);
        json.WriteStartObject("vehicles");
        json.WriteNumber("planned", result.Vehicles.Planned);
        json.WriteNumber("mean", result.Vehicles.Mean);
        json.WriteNumber("p95", result.Vehicles.P95);
        json.WriteEndObject();
        json.WriteStartObject("spill");
        json.WriteNumber("trips", result.Spill.Trips);
        json.WriteNumber("toIdleCars", result.Spill.ToIdleCars);
        json.WriteNumber("toProvider", result.Spill.ToProvider);
        json.WriteEndObject();
    }
}
