using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using Svor.Model.Plans;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Sections;

/// <summary>What riders and cities ask about: times against those reported, detours, sharing, parking, energy and CO2.</summary>
internal static class RideFigures
{
    private static readonly (string Name, int UpToSeconds)[] Bands =
    [
        ("< −15", -15 * 60 - 1), ("−15 to −5", -5 * 60 - 1), ("±5", 5 * 60), ("5 to 15", 15 * 60), ("> 15", int.MaxValue),
    ];

    /// <param name="plan">What to report.</param>
    /// <param name="published">Whether to leave out what describes single trips: the worst cases, and the counts by band.</param>
    public static Section? Of(PlanDigest plan, bool published) => plan.Summary is { Rides: { } rides, Operation: { } operation }
        ? new Section("rides", "Riders and the city", Row(
            Times(rides, published), published ? null : Shifts(plan), Use(plan, rides, operation), City(plan, operation)))
        : null;

    private static Html Times(RideTotals rides, bool published)
    {
        (string Name, Spread? Spread, int Decimals)[] measures =
        [
            ("Minutes picked up before the reported departure", rides.MinutesEarlier, 1),
            ("Minutes dropped off after the reported arrival", rides.MinutesLater, 1),
            ("Minutes aboard beyond the direct drive", rides.ExtraMinutes, 1),
            ("Time aboard over the direct drive", rides.OverDirect, 2),
        ];
        var columns = published ? 3 : 4;
        Html[] headings = [$"For a trip", $"Median", $"90th percentile", $"Worst"];
        var rows = measures.Select(one => new Html[]
        {
            $"{one.Name}",
            Cell(one.Spread?.Median, one.Decimals),
            Cell(one.Spread?.P90, one.Decimals),
            Cell(one.Spread?.Worst, one.Decimals),
        }[..columns]);
        var unknown = rides.MinutesLater is null ? " A dash stands where the survey reports no such time." : null;
        return $"""
            <div>{Table("Planned rides against the survey", headings[..columns], rows)}
            <p class="note">These are planned times, before any delay. A trip ends late where its drive takes longer than was
            reported, as well as by the slack.{unknown}</p></div>
            """;
    }

    private static Html? Shifts(PlanDigest plan)
    {
        var (departures, arrivals) = (Tally(plan.Tally.DepartureShifts), Tally(plan.Tally.ArrivalShifts));
        var (counted, verb) = arrivals.Sum() > 0 ? (arrivals, "end") : (departures, "start");
        Series[] series = [new("Departures", Colours.Tint, departures), new("Arrivals", Colours.Accent, arrivals)];
        return counted.Sum() == 0 ? null : Figure(
            $"{Capital(Percent(counted[^2] + counted[^1], counted.Sum()))} of trips {verb} over 5 minutes later than reported",
            $"Served trips, by their planned time less the reported one.",
            Plot.Columns("Minutes later", [.. Bands.Select(band => band.Name)], "Trips", [.. series.Where(one => one.Values.Sum() > 0)]));
    }

    private static double[] Tally(Counts shifts)
    {
        var tally = new double[Bands.Length];
        foreach (var (seconds, trips) in shifts.Pairs())
        {
            tally[Array.FindIndex(Bands, band => seconds <= band.UpToSeconds)] += trips;
        }

        return tally;
    }

    private static Html Use(PlanDigest plan, RideTotals rides, OperationTotals operation)
    {
        Html[][] rows =
        [
            [$"Trips shared with another {(plan.Summary.RideRequests ? "request" : "household")}", $"{Percent(rides.SharedShare, 1)}"],
            [$"People aboard, while loaded", Cell(operation.Occupancy, 2)],
            [$"People aboard, over all driving", Cell(operation.OverallOccupancy, 2)],
            [$"Driving that is empty, overnight included", $"{(operation.EmptyShare is { } share ? Percent(share, 1) : "–")}"],
        ];
        return $"""<div>{Table("How full the cars are", [$"Measure", $"In the plan"], rows)}</div>""";
    }

    private static Html City(PlanDigest plan, OperationTotals operation)
    {
        // Records of rides leave out the empty driving between them, so they cannot stand for today.
        var today = plan.Summary.RideRequests ? null : plan.Summary.Today!;
        var settings = plan.Settings;
        Html[][] rows =
        [
            [$"Parking places at night", Cell(today?.Cars, 0), Cell(plan.Summary.Vehicles.Total, 0)],
            [$"Parking places away from home, at the peak", Cell(today?.ParkedAway, 0), Cell(operation.ParkedAway, 0)],
            [$"Energy {PlanDays.Per(settings.Days)}, kWh", Cell(today?.Kwh, 0), Cell(operation.Kwh, 0)],
            [$"CO₂ {PlanDays.Per(settings.Days)}, kg", Cell(today?.Co2Kg, 0), Cell(operation.Co2Kg, 0)],
        ];
        var (kwh, grams) = (settings.SharedKwhPerKm ?? settings.KwhPerKm, settings.SharedCo2PerKm ?? settings.Co2PerKm);
        var shared = (kwh, grams) == (settings.KwhPerKm, settings.Co2PerKm)
            ? Html.Of($"on both sides, so the difference is that of the driving")
            : $"today and {kwh:0.###} kWh and {grams:0.#} g in the plan, so part of the difference comes from the cars, not from sharing";
        return $"""
            <div>{Table("What the city sees", [$"Measure", $"Today", $"In the plan"], rows)}
            <p class="note">A kilometre is taken as {settings.KwhPerKm:0.###} kWh and {settings.Co2PerKm:0.#} g of CO₂ {shared}.
            Making the cars is not counted. A dash stands where the survey cannot tell.</p></div>
            """;
    }

    private static Html Cell(double? value, int decimals) => $"{(value is { } known ? Number(known, decimals) : "–")}";
}
