using System.Globalization;
using Svor.Files.Plans;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>A plan under verification: its rows by id, and the violations found so far.</summary>
internal sealed class Audit(StoredPlan plan)
{
    private const long FarFuture = 10_000 * 86_400L;

    public StoredPlan Plan => plan;

    public PlanSettings Settings => plan.Settings;

    /// <summary>False for a plan of the first release, which has no figures for today and does not pool rental income.</summary>
    public bool HasComparisons =>
        plan.TotalKm is not null || plan.Summary is not { Today: null, Rides: null, Operation: null, Costs: null or { Provider: null } };

    public ITravelModel Travel { get; } = TravelModels.For(plan.Settings, plan.Travel);

    public Dictionary<string, StoredTrip> Trips { get; } = plan.Trips.DistinctBy(trip => trip.Id).ToDictionary(trip => trip.Id);

    public Dictionary<string, Household> Households { get; } = plan.Households.DistinctBy(home => home.Id).ToDictionary(home => home.Id);

    /// <summary>The households of each cluster.</summary>
    public ILookup<string?, Household> Members { get; } = plan.Households.ToLookup(household => household.ClusterId);

    public List<Violation> Violations { get; } = [];

    public Evidence Evidence { get; } = new();

    /// <summary>The seconds of a drive that leaves at a time, which a damaged file may put far beyond any day.</summary>
    public int Drive(GeoPoint from, GeoPoint to, long leaves) => Travel.SecondsAt(from, to, (int)(leaves % FarFuture));

    /// <summary>The seconds of a drive that leaves a stop as soon as it may.</summary>
    public int DriveAfter(PartyStop stop, GeoPoint to) => Drive(stop.Place, to, stop.Time + Settings.Boarding);

    /// <summary>Records a violation. Any string among the text's values is a user's id, and is quoted.</summary>
    public void Fail(string rule, FormattableString text)
    {
        object?[] values = [.. text.GetArguments().Select(value => value is string id ? Spelling.Quote(id) : value)];
        Violations.Add(new Violation(rule, string.Format(CultureInfo.InvariantCulture, text.Format, values)));
    }
}
