using Svor.Model.Fleet.Problem;

namespace Svor.Files.Instances;

/// <summary>Reads the pick-up and delivery formats of Li and Lim, and of Sartori and Buriol.</summary>
internal static class InstanceReader
{
    private const string StopColumns = "id x y demand earliest latest service pickup delivery";
    private const int MostStops = 20_001;

    public static Instance Read(Stream stream, string name)
    {
        using var lines = new InstanceLines(stream, name);
        return lines.Next()?.Contains(':', StringComparison.Ordinal) == true ? ReadSartori(lines) : ReadLiLim(lines);
    }

    private static Instance ReadLiLim(InstanceLines lines)
    {
        var capacity = lines.Numbers(3, "a Li & Lim file starts with vehicles, capacity and speed")[1];
        var stops = ReadStops(lines, until: null);
        return Build(lines, capacity, stops, metric: true, (a, b) => double.Hypot(stops[a].X - stops[b].X, stops[a].Y - stops[b].Y));
    }

    private static Instance ReadSartori(InstanceLines lines)
    {
        double? capacity = null;
        for (; lines.Text is not "NODES"; lines.Next())
        {
            if (lines.Text?.Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                throw lines.Error("expected 'KEY: value' lines and then NODES, as in a Sartori file.");
            }

            capacity = key == "CAPACITY" ? lines.Parse(value, 2) : capacity;
        }

        if (capacity is null)
        {
            throw lines.Error("no capacity is given before NODES. Add a line such as 'CAPACITY: 100'.");
        }

        var stops = ReadStops(lines, until: "EDGES");
        var minutes = new double[stops.Count][];
        for (var from = 0; from < stops.Count; from++)
        {
            lines.Next();
            minutes[from] = lines.Numbers(stops.Count, "a row of EDGES has a time to every stop");
            if (Array.FindIndex(minutes[from], time => time < 0) is var negative and >= 0)
            {
                throw lines.Error("a travel time is negative. Make it zero or more.", column: negative + 1);
            }
        }

        return lines.Next() is null or "EOF"
            ? Build(lines, capacity.Value, stops, metric: false, (a, b) => a == b ? 0 : minutes[a][b])
            : throw lines.Error($"expected EOF after {stops.Count} rows of EDGES. Give one row for each stop.");
    }

    private static List<Stop> ReadStops(InstanceLines lines, string? until)
    {
        List<Stop> stops = [];
        while (lines.Next() != until)
        {
            var cells = lines.Numbers(9, StopColumns);
            stops.Add(new Stop(lines.Number, cells[1], cells[2], cells[3], cells[4], cells[5], cells[6], (int)cells[7], (int)cells[8]));
            var (column, problem) = cells switch
            {
                _ when stops.Count > MostStops => (1, $"there are more than {MostStops} stops. Split the instance."),
                _ when cells[0] != stops.Count - 1 => (1, $"expected stop {stops.Count - 1}. Number the stops in order from 0."),
                _ when !double.IsInteger(cells[3]) => (4, "the demand is not a whole number. Use a smaller unit."),
                _ when cells[4] < 0 || cells[5] < cells[4] => (5, "the window is impossible. Give 0 <= earliest <= latest."),
                _ when cells[6] < 0 => (7, "the service time is negative. Make it zero or more."),
                _ when !double.IsInteger(cells[7]) || !double.IsInteger(cells[8]) =>
                    (double.IsInteger(cells[7]) ? 9 : 8, "this is not a stop's id. Give a whole number, or 0 for none."),
                _ => (0, null),
            };
            if (problem is not null)
            {
                throw lines.Error(problem, column: column);
            }
        }

        return stops.Count > 0 ? stops : throw lines.Error($"there are no stops. List them from the depot on, as: {StopColumns}.");
    }

    private static Instance Build(InstanceLines lines, double capacity, List<Stop> stops, bool metric, Func<int, int, double> travel)
    {
        // As many decimals as the solver's whole numbers can hold. Drives and services are rounded up, so routes stay feasible.
        var horizon = Math.Max(1, stops.Max(stop => stop.Latest));
        var ticks = Math.Pow(10, Math.Floor(Math.Log10(2e8 / horizon)));
        int Up(double time) => (int)Math.Ceiling(Math.Min(time, horizon + 1) * ticks);
        Visit VisitOf(int id) => new(id, Up(stops[id].Earliest), (int)Math.Floor(stops[id].Latest * ticks), Up(stops[id].Service));

        var times = new FormulaTimes(stops.Count, metric, (from, to) => Up(travel(from, to)));
        List<Request> requests = [];
        foreach (var (id, stop) in stops.Index().Skip(1))
        {
            var partner = stop.Pickup == 0 ? stop.Delivery : stop.Pickup;
            if (partner <= 0 || partner >= stops.Count || (stop.Pickup == 0) == (stops[partner].Pickup == 0)
                || stops[partner].Pickup + stops[partner].Delivery != id || stops[partner].Demand != -stop.Demand)
            {
                throw lines.Error(
                    "this stop has no partner. A pick-up and its delivery name each other and have opposite demands.", stop.Line, 8);
            }

            if (stop.Pickup == 0)
            {
                requests.Add(new Request(VisitOf(id), VisitOf(partner), (int)stop.Demand));
                if (stop.Demand < 0 || stop.Demand > capacity || !FitsAlone(requests[^1], VisitOf(0), times))
                {
                    throw lines.Error("a vehicle of its own could not serve this request. Check its demand and its windows.", stop.Line);
                }
            }
        }

        return new Instance(new FleetProblem([.. requests], (int)capacity, times, VisitOf(0)), travel);
    }

    private static bool FitsAlone(Request request, Visit depot, FormulaTimes times)
    {
        var (time, at) = (depot.Early, depot with { Service = 0 });
        foreach (var next in (ReadOnlySpan<Visit>)[request.Pickup, request.Dropoff, depot])
        {
            time = Math.Max(next.Early, time + at.Service + times.Between(at.Place, next.Place));
            at = next;
            if (time > next.Late)
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Stop(
        int Line, double X, double Y, double Demand, double Earliest, double Latest, double Service, int Pickup, int Delivery);
}
