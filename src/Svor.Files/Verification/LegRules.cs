using Svor.Files.Plans;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>legs.csv gives each vehicle an unbroken day that can be driven, and that carries whom its itinerary does.</summary>
internal static class LegRules
{
    private const string Rule = "legs";
    private const double KmTolerance = 0.001;

    public static void Check(Audit audit, List<VehicleDay> days, IReadOnlyList<StoredLeg> rows)
    {
        var legsOf = rows.ToLookup(row => row.VehicleId, row => row.Leg);
        foreach (var stranger in legsOf.Select(legs => legs.Key).Except(days.Select(day => day.Id)))
        {
            audit.Fail(Rule, $"legs.csv has vehicle {stranger}, which has no itinerary.");
        }

        foreach (var day in days)
        {
            Leg[] legs = [.. legsOf[day.Id]];
            if ((FaultInChain(audit, day, legs) ?? FaultInRides(audit, day, legs)) is { } fault)
            {
                audit.Fail(Rule, $"Vehicle {day.Id} in legs.csv: {new Unquoted(fault)}.");
            }
        }
    }

    private static string? FaultInChain(Audit audit, VehicleDay day, Leg[] legs)
    {
        for (var i = 0; i < legs.Length; i++)
        {
            var leg = legs[i];
            if (i > 0 && (leg.Start != legs[i - 1].End || leg.From != legs[i - 1].To))
            {
                return $"leg {i + 1} does not start when and where the one before it ends";
            }

            // A drive from the depot is cut off at midnight, and an overnight one may have no road.
            var drive = audit.Drive(leg.From, leg.To, leg.Start);
            var isExcused = (leg is { Kind: LegKind.Empty, Start: 0 } && day.ClusterId is null)
                || (leg.Kind == LegKind.Overnight && drive >= ITravelModel.Unreachable);
            if (leg.End - leg.Start < (isExcused ? 0 : drive) || (leg.Kind == LegKind.Idle && leg.From != leg.To))
            {
                return $"leg {i + 1} cannot be driven in its time";
            }

            if (Math.Abs(leg.Km - (leg.From == leg.To ? 0 : audit.Travel.Km(leg.From, leg.To))) > KmTolerance)
            {
                return $"leg {i + 1} has the wrong distance";
            }
        }

        var home = day.ClusterId is null ? audit.Settings.Depot : day.Stops[0].Place;
        return legs is [var first, ..] && (first.From != home || legs[^1].To != home) ? "its day does not end where it starts" : null;
    }

    /// <summary>
    /// Between each stop and the next, if anyone is aboard, there is a leg with those people. No other leg carries anyone.
    /// </summary>
    private static string? FaultInRides(Audit audit, VehicleDay day, Leg[] legs)
    {
        List<(LegKind, long, long, GeoPoint, GeoPoint, long)> expected = [];
        var aboard = 0L;
        foreach (var (index, stop) in day.Stops.Index())
        {
            var kind = stop.Trip.Essential ? LegKind.Loaded : LegKind.Rented;
            aboard += stop.Action == StopAction.Pickup ? stop.People : -stop.People;
            var next = aboard > 0 && index + 1 < day.Stops.Count ? day.Stops[index + 1] : null;
            var end = next?.Time ?? stop.Time + audit.Settings.Boarding;
            var to = next?.Place ?? stop.Place;
            if (end > stop.Time || to != stop.Place)
            {
                expected.Add((kind, stop.Time, end, stop.Place, to, next is null ? stop.People : aboard));
            }
        }

        var stated = legs.Where(leg => leg.People > 0 || leg.Kind is LegKind.Loaded or LegKind.Rented)
            .Select(leg => (leg.Kind, (long)leg.Start, (long)leg.End, leg.From, leg.To, (long)leg.People));
        return stated.SequenceEqual(expected) ? null : "its loaded and rented legs are not those of its itinerary";
    }

    /// <summary>Svor's own words, where <see cref="Audit.Fail"/> would take a string for a user's id.</summary>
    private sealed record Unquoted(string Text)
    {
        public override string ToString() => Text;
    }
}
