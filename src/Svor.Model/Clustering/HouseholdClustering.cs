using System.Globalization;
using Svor.Model.Clustering.Overlap;
using Svor.Model.Clustering.Savings;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Clustering;

/// <summary>Groups the households that have essential trips into the clusters that own vehicles together.</summary>
internal static class HouseholdClustering
{
    // The rest is for the fleets and the rentals.
    private const double ShareOfDeadline = 0.4;

    /// <summary>Clusters, and the households within them, keep the survey's order.</summary>
    /// <exception cref="InputException">The clusters are to be given, but no household names one, or their count cannot be had.</exception>
    public static IReadOnlyList<Cluster> Form(TravelDemand demand, RunContext run)
    {
        var parties = demand.Parties.Where(party => party.Essential).ToLookup(party => party.HouseholdId, StringComparer.Ordinal);
        Household[] members = [.. demand.Survey.Households.Where(household => parties.Contains(household.Id))];
        run.Progress?.Invoke(new StageProgress(Stage.Clustering, 0, members.Length));

        ClusterSettings settings = demand.Settings;
        var limits = ClusterLimits.For(settings, members.Length);
        Party[][] days = [.. members.Select(member => parties[member.Id].ToArray())];
        run = run.Share(ShareOfDeadline);
        var names = settings.Clustering switch
        {
            ClusteringMethod.Residence => Numbered(ResidenceClustering.Groups(members, limits, demand.Travel, run.Cancellation)),
            ClusteringMethod.Overlap => Numbered(OverlapClustering.Groups(members, days, demand.Travel, settings.Fleet!, limits, run)),
            ClusteringMethod.Savings => Numbered(SavingsClustering.Groups(members, days, demand.Travel, settings, limits, run)),
            ClusteringMethod.Household => Numbered(Enumerable.Range(0, members.Length)),
            ClusteringMethod.Single => Numbered(members.Select(_ => 0)),
            ClusteringMethod.Given => Given(members, demand.Survey),
            var method => throw new ArgumentOutOfRangeException(nameof(demand), method, "Unknown clustering."),
        };
        var prefix = settings.Clustering == ClusteringMethod.Given ? "" : demand.Survey.IdPrefix;
        Cluster[] clusters = [.. members.Zip(names)
            .GroupBy(member => member.Second, member => member.First.Id, StringComparer.Ordinal)
            .Select(ids => new Cluster(prefix + ids.Key, [.. ids], [.. ids.SelectMany(id => parties[id]).OrderBy(party => party.Id)]))];

        run.Progress?.Invoke(new StageProgress(Stage.Clustering, members.Length, members.Length));
        return clusters;
    }

    public static InputException NoneGiven() =>
        new("Clustering is 'given', but no household has a cluster_id. Fill it in households.csv or choose another clustering.");

    private static List<string> Numbered(List<List<int>> groups) =>
        Numbered(groups.SelectMany((group, label) => group.Select(member => (member, label))).Order().Select(pair => pair.label));

    private static List<string> Numbered(IEnumerable<int> labels)
    {
        Dictionary<int, string> names = [];
        return [.. labels.Select(label => names.GetValueOrDefault(label) ?? (names[label] = Name(names.Count + 1)))];
    }

    private static List<string> Given(Household[] members, Survey survey)
    {
        // Spreadsheets ignore case when they look a value up, so a new name must differ by more than that.
        var taken = survey.Households.Select(household => household.ClusterId).OfType<string>()
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (taken.Count == 0 && survey.Area is null)
        {
            throw NoneGiven();
        }

        var number = 0;
        return [.. members.Select(member => member.ClusterId ?? UnusedName())];

        string UnusedName()
        {
            do
            {
                number++;
            }
            while (taken.Contains(survey.IdPrefix + Name(number)));
            return survey.IdPrefix + Name(number);
        }
    }

    private static string Name(int number) => string.Create(CultureInfo.InvariantCulture, $"c{number}");
}
