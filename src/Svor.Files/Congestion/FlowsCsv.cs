using Svor.Files.Storage;
using Svor.Files.Tables.Csv;
using Svor.Model.Congestion;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Congestion;

/// <summary>An assignment's result: a row for each link, in the network's order, with its vehicles an hour and its minutes.</summary>
internal static class FlowsCsv
{
    // Enough for a reader to work out a relative gap of 1e-10 from the file.
    private const string Decimals = "0.############";

    public static PlanFile Of(string name, RoadNetwork network, Equilibrium equilibrium) => PlanFile.Csv(
        name,
        new CsvLayout<int>()
            .Text("from", link => network.Nodes[network.Links[link].From].Id)
            .Text("to", link => network.Nodes[network.Links[link].To].Id)
            .Number("flow", link => decimal.CreateSaturating(equilibrium.Flows[link]), Decimals)
            .Number("time", link => decimal.CreateSaturating(equilibrium.Seconds[link] / 60), Decimals),
        Enumerable.Range(0, network.Links.Count));
}
