using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Model.Populations;

/// <summary>One way to count a population, beside the survey's weighted counts for the same share of the region.</summary>
/// <param name="Key">Its name for scripts.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Rows">Those with a count on either side.</param>
internal sealed record Breakdown(string Key, string Title, IReadOnlyList<(string Label, double Survey, double Drawn)> Rows)
{
    /// <summary>The share of the population's count that would have to change rows for it to match the survey's.</summary>
    public double Misplaced => (Rows.Sum(row => row.Survey), Rows.Sum(row => row.Drawn)) is ( > 0 and var survey, > 0 and var drawn)
        ? Rows.Sum(row => Math.Abs((row.Survey / survey) - (row.Drawn / drawn))) / 2
        : 0;
}

/// <summary>
/// Counts households as they are drawn, and their trips of the planned modes, to show how well they keep the survey's totals. Areas
/// are not the cells that were drawn from, so that nothing matches by construction. Not thread-safe.
/// </summary>
internal sealed class PopulationTotals
{
    private const int Areas = 16;
    private static readonly int[] LengthsKm = [1, 2, 5, 10, 20, 50];

    private readonly Population population;
    private readonly PlaneTree centres;
    private readonly bool[] isPlanned;
    private readonly Dictionary<(Counted By, int Row), (double Survey, double Drawn)> counts = [];

    public PopulationTotals(Population population, double share)
    {
        this.population = population;
        isPlanned = [.. Enum.GetValues<Mode>().Select(population.Demand.Settings.Modes.Contains)];
        Spot[] spots = [.. population.Sources.SelectMany(source => source.Places.Visits.Take(1), (_, visit) => visit.Spot)];
        centres = new PlaneTree([.. population.Terrain.Cells(spots, Areas).Select(cell =>
            new PlanePoint(cell.Average(spot => spots[spot].At.X), cell.Average(spot => spots[spot].At.Y)))]);
        foreach (var source in population.Sources)
        {
            Count(source.Household, source.Trips, share * source.Weight, 0);
        }
    }

    private enum Counted
    {
        Homes,
        Destinations,
        Hour,
        Purpose,
        Length,
    }

    public long Households { get; private set; }

    /// <summary>Of every mode.</summary>
    public long Trips { get; private set; }

    public void Add(Household household, Trip[] trips)
    {
        Households++;
        Trips += trips.Length;
        Count(household, trips, 0, 1);
    }

    public IReadOnlyList<Breakdown> Breakdowns() =>
    [
        Of(Counted.Homes, "homes by area", area => Invariant($"area {area + 1}")),
        Of(Counted.Destinations, "destinations by area", area => Invariant($"area {area + 1}")),
        Of(Counted.Hour, "trips by hour", hour => Invariant($"{hour:00}:00")),
        Of(Counted.Purpose, "trips by purpose", purpose => purpose < 0 ? "none stated" : Spelling.Of((Purpose)purpose)),
        Of(Counted.Length, "trips by length", band => band < LengthsKm.Length
            ? Invariant($"{LengthsKm.ElementAtOrDefault(band - 1)} to {LengthsKm[band]} km")
            : Invariant($"over {LengthsKm[^1]} km")),
    ];

    private Breakdown Of(Counted by, string title, Func<int, string> label) => new(
        Spelling.Of(by),
        title,
        [
            .. counts.Where(count => count.Key.By == by).OrderBy(count => count.Key.Row)
                .Select(count => (label(count.Key.Row), count.Value.Survey, count.Value.Drawn)),
        ]);

    private void Count(Household household, Trip[] trips, double surveyed, double drawn)
    {
        Note(Counted.Homes, Area(household.Home));
        foreach (var trip in trips.Where(trip => isPlanned[(int)trip.Mode]))
        {
            Note(Counted.Destinations, Area(trip.Destination));
            Note(Counted.Hour, SurveyClock.Start(trip) / SurveyClock.Hour % 24);
            Note(Counted.Purpose, (int?)trip.Purpose ?? -1);
            if (trip is { Origin: { } from, Destination: { } to })
            {
                var km = population.Demand.Travel.Skims()?.Km(from, to) ?? (from.MetresTo(to) / 1000);
                Note(Counted.Length, LengthsKm.Count(edge => edge <= km));
            }
        }

        void Note(Counted by, int? row)
        {
            if (row is { } known)
            {
                var before = counts.GetValueOrDefault((by, known));
                counts[(by, known)] = (before.Survey + surveyed, before.Drawn + drawn);
            }
        }
    }

    private int? Area(GeoPoint? place) => place is { } known ? centres.Nearest(population.Terrain.PointOf(known)) : null;
}
