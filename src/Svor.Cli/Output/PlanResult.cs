using Svor.Files;
using Svor.Files.Reports;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Cli.Output;

/// <summary>A plan in a few lines, the answer first.</summary>
internal static class PlanResult
{
    private static readonly (string, string)[] NoLines = [];

    public static IEnumerable<(string Label, string Text)> Lines(PlanDigest plan, bool miles) =>
    [
        .. plan.Summary.RideRequests ? ForRequests(plan, miles) : ForHouseholds(plan, miles),
        .. RealDay.Sentences(plan.Summary).Select(sentence => ("On a real day", sentence)),
        .. RegionSection.Lines(plan.Summary),
        .. CongestionSection.Lines(plan),
        .. Basis(plan, miles),
    ];

    private static IEnumerable<(string Label, string Text)> ForRequests(PlanDigest plan, bool miles)
    {
        var (trips, cars, km) = (plan.Summary.Trips, plan.Summary.Vehicles, plan.Summary.Km);
        var proof = cars.LowerBound == cars.Total
            ? $"proven least for {PlanDays.These(plan.Settings.Days)}"
            : $"the best found; at least {cars.LowerBound:N0} are needed";
        return
        [
            ("Requests", $"{trips.Served:N0} of {trips.Total:N0} served by one operator"),
            ("Cars needed", $"{cars.Total:N0}, {proof}"),
            ("Distance", $"{Far(km.Total, miles)} {PlanDays.Per(plan.Settings.Days)}, {Far(km.Empty + km.Overnight, miles)} of it empty; " +
                $"the direct rides are {Far(km.Before, miles)}"),
            .. Rides(plan),
            ("Cost", $"{RequestSections.CostOfEach(plan):N2} a request, at the assumed prices"),
        ];
    }

    private static IEnumerable<(string Label, string Text)> ForHouseholds(PlanDigest plan, bool miles)
    {
        var (_, clusters, optimal, trips, cars, rentals, km) = plan.Summary;
        var fleets = Wording.Count(clusters, "cluster");
        yield return ("Cars today", CarsToday(plan.Summary.Today!, plan.Summary.Households, plan.Settings.Days));
        yield return ("Cars needed", $"{cars.Total:N0}{Saving(cars.Total, plan.Summary.Today!)}");
        yield return ("Cars needed", $"{cars.Cluster:N0} owned by {fleets}, {cars.Provider:N0} by the provider");
        if (clusters > 0)
        {
            var fleet = cars.LowerBound == cars.Cluster
                ? $"on {PlanDays.These(plan.Settings.Days)}, these clusters cannot do with fewer cars"
                : plan.Settings.OnTime is null
                    ? $"these clusters need at least {cars.LowerBound:N0} cars; {cars.Cluster:N0} is the best found"
                : $"with no room for delays, these clusters would need at least {cars.LowerBound:N0} cars";
            yield return ("Proven", $"{fleet}; least driving in {optimal:N0} of {clusters:N0}");
        }

        var essentialServed = trips.Essential - (trips.Unserved - rentals.Unserved);
        yield return ("Essential trips", $"{essentialServed:N0} of {trips.Essential:N0} served");
        yield return ("Rentals covered", rentals.Requested == 0
            ? "none requested"
            : $"{rentals.Requested - rentals.Unserved:N0} of {rentals.Requested:N0}: " +
              $"{rentals.ByClusterVehicles:N0} by clusters' idle cars, {rentals.ByProvider:N0} by the provider");
        var driven = plan.Summary.Today!.UnknownModes > 0 ? "today, if each party of unknown mode drove" : "by today's drivers and taxis";
        var before = plan.Summary.Today!.Km;
        var change = before > 0 ? $", {Phrases.Change(km.Total, before, "less")} the {Far(before, miles)} {driven}" : "";
        yield return ("Distance", $"{Far(km.Total, miles)} {PlanDays.Per(plan.Settings.Days)}{change}");
        yield return ("Distance", $"{Far(km.Empty, miles)} of it empty and {Far(km.Overnight, miles)} overnight; " +
            $"{Far(km.WithoutParking - km.WithParking, miles)} more without public parking");
        foreach (var line in Rides(plan).Append(City(plan)).Concat(Costs(plan.Summary.Costs!)))
        {
            yield return line;
        }
    }

    private static string Far(double km, bool miles) => (miles ? km / Units.KmPerMile : km) switch
    {
        < 100 and var near => $"{near:0.#}",
        var far => $"{far:N0}",
    } + (miles ? " miles" : " km");

    /// <summary>What the figures rest on: the travel model, and the trips that they leave out.</summary>
    public static IEnumerable<(string Label, string Text)> Basis(PlanDigest plan, bool miles) =>
    [
        .. plan.Settings.Days > 1 ? [("Days", $"{plan.Settings.Days}, served by one fleet; trips are counted over all")] : NoLines,
        .. plan.Areas.Count > 0
            ? [("Areas", $"{plan.Areas.Count}, each planned alone; --areas 1 plans all at once, in more memory")]
            : NoLines,
        Travel(plan.Travel, plan.Settings, plan.SpeedSource, miles),
        .. plan.Tally.Omissions.Select(left => (left.Status.ToString(), $"{Wording.Count(left.Trips, "trip")}: {left.Example.Code}")),
    ];

    public static (string Label, string Text) Travel(TravelDemand demand, bool miles) =>
        Travel(demand.Survey.Travel?.Describe(demand.Settings), demand.Settings, demand.SpeedSource, miles);

    private static (string Label, string Text) Travel(string? model, PlanSettings settings, SpeedSource source, bool miles) =>
        model is not null ? ("Travel", model) : ("Speed", Speed(settings.Speed, source, miles));

    private static string Speed(double? kmh, SpeedSource source, bool miles) =>
        (miles ? $"{kmh / Units.KmPerMile:0.#} mph, " : $"{kmh:0.#} km/h, ")
            + source switch
            {
                SpeedSource.Given => "as given",
                SpeedSource.Fitted => "fitted to the survey's car trips",
                _ => "assumed, since none could be fitted; set it with --speed",
            };

    private static string CarsToday(TodayTotals today, int surveyed, int days)
    {
        var served = today.Households == surveyed
            ? Wording.Count(surveyed, "household")
            : $"the {today.Households:N0} served of {Wording.Count(surveyed, "household")}";
        var unknown = today.UnknownCars > 0 ? $" (unknown for {today.UnknownCars:N0} of them)" : "";
        var when = days > 1 ? " on any one day" : "";
        var driven = today.CarsDriven is { } count ? $"at most {count:N0} driven{when}" : "without modes, the cars driven are unknown";
        return today.Cars is { } cars ? $"{cars:N0} in {served}{unknown}; {driven}" : $"not in the survey, for {served}";
    }

    private static string Saving(int needed, TodayTotals today) => Answer.Saving(needed, today) is { } saving ? $": {saving}" : "";

    private static IEnumerable<(string Label, string Text)> Rides(PlanDigest plan)
    {
        var rides = plan.Summary.Rides!;
        if (rides.MinutesLater is { } later)
        {
            yield return ("Rides", $"arrive a median {later.Median:0} min later than reported; {later.P90:0} at the 90th percentile, " +
                $"{later.Worst:0} at worst");
        }

        if (rides.DueLate > 0)
        {
            yield return ("Rides",
                $"{rides.DueLate:N0} of {rides.Due:N0} to work, school or an appointment end later than the slack allows");
        }

        if (rides.OverDirect is { } aboard)
        {
            yield return ("Rides", $"take a median {aboard.Median:0.0#} times the direct time; {aboard.P90:0.0#} at the 90th percentile, " +
                $"{aboard.Worst:0.0#} at worst; {Phrases.Percent(rides.SharedShare, 1)} are shared");
        }
    }

    private static (string Label, string Text) City(PlanDigest plan)
    {
        var (operation, today) = (plan.Summary.Operation!, plan.Summary.Today!);
        var parked = today.ParkedAway is { } before ? $" ({before:N0} today)" : "";
        return ("City", $"{operation.ParkedAway:N0} parked away from home at the peak{parked}; " +
            $"{operation.Co2Kg:N0} kg of CO2 {PlanDays.Per(plan.Settings.Days)} ({today.Co2Kg:N0} today)");
    }

    private static IEnumerable<(string Label, string Text)> Costs(CostTotals costs)
    {
        const string Label = "Cost a year";
        if (costs.Compared is { } compared)
        {
            var change = compared.Today > 0 ? Phrases.Change((double)compared.Plan, (double)compared.Today, "less") : "against";
            yield return (Label, $"{compared.Plan:N0} for {Wording.Count(compared.Households, "served household")} " +
                $"at the assumed prices, {change} today's {compared.Today:N0}");
            yield return (Label, $"{compared.PayLess:N0} would pay less than today, and {compared.PayMore:N0} more");
        }
        else
        {
            yield return (Label, $"{costs.Total:N0} at the assumed prices; without car counts, today's is unknown");
        }

        yield return (Label, $"{costs.WorseOffAlone:N0} would pay less than alone, " +
            $"and {costs.BetterOffAlone:N0} would be better off alone");
        if (costs.Provider is { BreakEvenPrice: { } price } provider)
        {
            var result = provider.Profit < 0 ? $"bears a loss of {-provider.Profit:N0}, counted above" : $"gains {provider.Profit:N0}";
            yield return (Label, $"the provider {result}; it breaks even at {price:N2} an hour");
        }
    }
}
