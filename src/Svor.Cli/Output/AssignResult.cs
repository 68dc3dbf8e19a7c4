using System.Text.Json;
using Svor.Files;
using Svor.Model.Congestion;
using Svor.Model.Travel.Roads;

namespace Svor.Cli.Output;

/// <summary>An equilibrium's totals, for a person and for a script.</summary>
internal sealed record AssignResult(Equilibrium Found, double TargetGap, int Links, IReadOnlyList<NodeDemand> Demand)
{
    public bool Converged => Found.Gap <= TargetGap;

    private double Vehicles => Demand.Sum(pair => pair.Vehicles);

    private double WithinZones => Demand.Where(pair => pair.Origin == pair.Destination).Sum(pair => pair.Vehicles);

    // The network's times were read as minutes, so this is in whatever unit the file has.
    private double TotalTime => Found.VehicleSeconds / 60;

    public IEnumerable<(string Label, string Text)> Lines() =>
    [
        ("Relative gap", $"{Found.Gap:0.##e0} after {Wording.Count(Found.Iterations, "iteration")}"),
        ("Demand", $"{Vehicles:#,0.##} vehicles" + (WithinZones > 0 ? $"; {WithinZones:#,0.##} stay within a zone" : "")),
        ("Total time", $"{TotalTime:#,0.##}, in the network's unit"),
    ];

    public void Write(Utf8JsonWriter json)
    {
        json.WriteBoolean("converged", Converged);
        json.WriteNumber("relativeGap", Found.Gap);
        json.WriteNumber("iterations", Found.Iterations);
        json.WriteNumber("links", Links);
        json.WriteNumber("demand", Math.Round(Vehicles, 6));
        json.WriteNumber("demandWithinZones", Math.Round(WithinZones, 6));
        json.WriteNumber("totalTime", Math.Round(TotalTime, 6));
    }
}
