using System.Text.Json;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Stress;

namespace Svor.Files.Plans;

/// <summary>What a stress test found, as <c>svor stress --json</c> prints it.</summary>
internal static class StressJson
{
    public const string Name = "stress.json";
    public const int FormatVersion = 1;

    public static PlanFile Of(StressResult result, string folder) => new(folder + Name, "application/json", stream =>
        JsonFile.Write(stream, json =>
        {
            json.WriteStartObject();
            WriteProperties(json, result);
            json.WriteEndObject();
        }));

    /// <summary>The folders among these files that hold a plan, each as the start of its files' names.</summary>
    public static IEnumerable<string> PlanFolders(IEnumerable<string> names) =>
        names.Where(name => Path.GetFileName(name) == SummaryJson.Name).Select(name => name[..^SummaryJson.Name.Length]);

    /// <summary>Adds the file to each plan of a plan folder or a study. The test is of the plan as it reads back, in every host.</summary>
    public static IReadOnlyList<PlanFile> AddTo(IReadOnlyList<PlanFile> files, StressRequest? request, RunContext run)
    {
        return request is null
            ? files
            : [.. PlanFolders(files.Select(file => file.Name)).Select(folder => Test(folder, request)), .. files];

        PlanFile Test(string folder, StressRequest asked)
        {
            var plan = PlanReader.Read(name =>
            {
                var content = new MemoryStream();
                files.First(file => file.Name == folder + name).Write(content);
                content.Position = 0;
                return content;
            });
            return Of(new StressTest(new RebuiltPlan(plan).ForStress(), asked.For(plan.Settings)).Run(run), folder);
        }
    }

    public static bool IsOne(TextReader text)
    {
        var head = new char[1024];
        return head.AsSpan(0, text.ReadBlock(head)).Contains("\"onTimeOwnCar\":", StringComparison.Ordinal);
    }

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
