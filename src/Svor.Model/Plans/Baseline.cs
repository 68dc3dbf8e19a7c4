using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>Works out today's side of every comparison from the served trips alone. O(n log n).</summary>
internal static class Baseline
{
    public static TodaySums Of(TravelDemand demand)
    {
        ServedTrip[] served = [.. ServedTrip.All(demand)];
        var travelling = demand.Parties.Select(party => party.HouseholdId).ToHashSet(StringComparer.Ordinal);
        Household[] households = [.. demand.Survey.Households.Where(household => travelling.Contains(household.Id))];
        var drives = served.Where(row => row.Trip.Mode == Mode.CarDriver).ToLookup(row => row.Trip.HouseholdId, StringComparer.Ordinal);
        var driven =
            from household in households
            from day in drives[household.Id].GroupBy(row => PlanDays.DayOf(Driven(row, demand).Start, demand.Settings.Days))
            select ((long)day.Key, (long)Math.Min(household.Vehicles ?? 0, Drivers(day, demand)));
        return new TodaySums(
            households.Length,
            households.Count(household => household.Vehicles is null),
            households.Sum(household => household.Vehicles ?? 0),
            served.Length,
            served.Count(row => row.Trip.Mode == Mode.Unknown),
            Km(served, demand))
        {
            Driven = Counts.Of(driven),
            Drives = drives.Sum(own => own.Count()),
            UnnamedDrives = drives.Sum(own => own.Count(row => row.Trip.PersonId is null)),
            StaysAway = Counts.OfChanges(households.SelectMany(own => StaysAway(own, drives[own.Id], demand))),
        };
    }

    /// <summary>A passenger adds no car: whoever drove has a trip of their own, or is not in the survey.</summary>
    public static double Km(ServedTrip[] served, TravelDemand demand)
    {
        var drivers = served.Where(row => row.Trip.Mode == Mode.CarDriver).Select(row => row.Party);
        var hired = served.Where(row => row.Trip.Mode is Mode.Taxi or Mode.Unknown)
            .SelectMany(row => row.Outcome.Seats, (_, seats) => seats.PartyId)
            .Distinct()
            .Select(party => demand.Parties[party]);
        return drivers.Concat(hired).Sum(party => demand.Travel.Km(party.Origin, party.Destination));
    }

    /// <summary>Trips that name nobody count as the fewest drivers who could have made them.</summary>
    public static int Drivers(IEnumerable<ServedTrip> drives, TravelDemand demand)
    {
        var named = drives.Select(row => row.Trip.PersonId).OfType<string>().Distinct(StringComparer.Ordinal).Count();
        TimeWindow[] unnamed = [.. drives.Where(row => row.Trip.PersonId is null).Select(row => Driven(row, demand))];
        return unnamed.Length == 0 ? named : Math.Max(Math.Max(1, named), Counts.OfChanges(unnamed).Peak());
    }

    private static IEnumerable<TimeWindow> StaysAway(Household household, IEnumerable<ServedTrip> drives, TravelDemand demand)
    {
        foreach (var driver in drives.GroupBy(row => row.Trip.PersonId, StringComparer.Ordinal))
        {
            var day = driver.Select(row => (row.Party.Destination, Times: Driven(row, demand))).OrderBy(one => one.Times.Start).ToList();
            foreach (var (last, next) in day.Zip(day.Skip(1)))
            {
                if (last.Destination != household.Home && last.Times.End < next.Times.Start)
                {
                    yield return new TimeWindow(last.Times.End, next.Times.Start);
                }
            }
        }
    }

    /// <summary>As reported. The start of its window and the direct drive stand in for times that the survey lacks.</summary>
    private static TimeWindow Driven(ServedTrip row, TravelDemand demand)
    {
        var start = row.Depart ?? row.Party.Window.Start;
        return new TimeWindow(start, row.Arrive ?? demand.Travel.Arrival(row.Party.Origin, row.Party.Destination, start));
    }
}
