using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Model.Areas;

/// <summary>Where the plan that is followed had each household, and where one that is new or has moved belongs.</summary>
internal delegate int? EarlierArea(Household household);

/// <summary>One area's share of a survey.</summary>
/// <param name="Tag">Its id, and its parties' numbers.</param>
/// <param name="Households">Positions in the survey, rising.</param>
/// <param name="Trips">The same.</param>
internal sealed record AreaRows(AreaTag Tag, List<int> Households, List<int> Trips)
{
    /// <summary>
    /// Shares a survey out by where its households live, so that each area has about as many trips to plan. Given clusters stay whole.
    /// Trips of no known household are dealt out evenly.
    /// </summary>
    /// <exception cref="InputException">There are too few households for so many areas.</exception>
    public static AreaRows[] Of(Survey survey, PlanSettings settings, int count, ITravelModel travel, EarlierArea? earlier)
    {
        var positions = new Dictionary<string, int>(survey.Households.Count, StringComparer.Ordinal);
        var (places, sizes) = (new GeoPoint?[survey.Households.Count], new double[survey.Households.Count]);
        foreach (var (position, household) in survey.Households.Index())
        {
            positions[household.Id] = position;
            places[position] = household.Home;
        }

        var (householdOf, people) = (new int[survey.Trips.Count], new int[survey.Households.Count]);
        var isMapped = places.All(place => place?.HasCoordinates != false);
        foreach (var (row, trip) in survey.Trips.Index())
        {
            isMapped &= trip.Origin?.HasCoordinates != false && trip.Destination?.HasCoordinates != false;
            if ((householdOf[row] = positions.GetValueOrDefault(trip.HouseholdId, -1)) is >= 0 and var position)
            {
                places[position] ??= trip.Origin;
                sizes[position] += AreaRules.MayBePlanned(trip, settings) ? 1 : 0;
                people[position] += trip.People;
            }
        }

        var leaders = Leaders(survey, settings, sizes);
        var areaOf = (earlier is null ? null : Kept(survey, earlier, leaders, sizes, count)) ?? Cut(places, sizes, count, travel);
        var tag = new AreaTag("", 0, count) { IsWeighted = survey.IsWeighted(), IsMapped = isMapped };
        AreaRows[] areas = [.. Enumerable.Range(0, count).Select(area => new AreaRows(tag with { Id = AreaTag.IdOf(area) }, [], []))];
        for (var position = 0; position < areaOf.Length; position++)
        {
            areas[areaOf[leaders[position]]].Households.Add(position);
        }

        for (var row = 0; row < householdOf.Length; row++)
        {
            areas[householdOf[row] < 0 ? (int)((long)row * count / householdOf.Length) : areaOf[leaders[householdOf[row]]]].Trips.Add(row);
        }

        // An area has no more parties than people who travel.
        var firstParty = 0;
        return Array.ConvertAll(areas, area =>
        {
            var numbered = area with { Tag = area.Tag with { FirstParty = firstParty } };
            firstParty = checked(firstParty + area.Households.Sum(position => people[position]));
            return numbered;
        });
    }

    /// <summary>The household that decides each one's area: itself, or the first of its given cluster, which takes on its size.</summary>
    private static int[] Leaders(Survey survey, PlanSettings settings, double[] sizes)
    {
        int[] leaders = [.. Enumerable.Range(0, sizes.Length)];
        if (settings.Clustering != ClusteringMethod.Given)
        {
            return leaders;
        }

        Dictionary<string, int> firsts = new(StringComparer.Ordinal);
        foreach (var (position, household) in survey.Households.Index())
        {
            if (household.ClusterId is { } cluster && !firsts.TryAdd(cluster, position))
            {
                leaders[position] = firsts[cluster];
                sizes[firsts[cluster]] += sizes[position];
                sizes[position] = 0;
            }
        }

        return firsts.Count > 0 ? leaders : throw Clustering.HouseholdClustering.NoneGiven();
    }

    /// <summary>Null if that would leave an area with nothing to plan.</summary>
    private static int[]? Kept(Survey survey, EarlierArea earlier, int[] leaders, double[] sizes, int count)
    {
        var last = 0;
        int[] areaOf = [.. survey.Households.Select(household => last = earlier(household) ?? last)];
        return leaders.Where(leader => sizes[leader] > 0).Select(leader => areaOf[leader]).Distinct().Count() == count ? areaOf : null;
    }

    private static int[] Cut(GeoPoint?[] places, double[] sizes, int count, ITravelModel travel) =>
        sizes.Count(size => size > 0) is var most && most < count
            ? throw new InputException(Invariant($"There are to be {count} areas, but the trips that can be planned fill at most {most}. ")
                + "Set areas to fewer.")
            : HomeAreas.Split(places, sizes, count, travel);
}
