using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Clustering.Savings;

/// <summary>Some hundreds of households, numbered from zero, that are clustered among themselves on one thread.</summary>
internal sealed class Block
{
    private const int MostHouseholds = 700;

    public Block(
        Household[] households, Party[][] days, ITravelModel travel, FleetSettings settings, ClusterLimits limits, SeededRandom random)
    {
        Problem = new DenseProblem(new PartyProblem([.. days.SelectMany(day => day)], travel, settings).Problem);
        Homes = new Homes(households, limits.RadiusKm, travel);
        MaxHouseholds = limits.MaxHouseholds;
        Random = random;
        Inserter = new Inserter(Problem, random);
        Owners = [.. days.SelectMany((day, household) => day.Select(_ => household))];
        Days = [.. Owners.Index().GroupBy(pair => pair.Item, pair => pair.Index, (_, day) => day.OrderByDescending(Ride).ToArray())];
        Busy = [.. Days.Select(day => day.Sum(request => (long)Ride(request)))];
        TicksPerSecond = [.. days.SelectMany(day => day).Select(party =>
            travel is ProfileTravel profile ? profile.Clock.Rates(party.Window.Start, party.Window.End).Most : 1)];
    }

    public DenseProblem Problem { get; }

    public Homes Homes { get; }

    public int MaxHouseholds { get; }

    public SeededRandom Random { get; }

    public Inserter Inserter { get; }

    /// <summary>Each request's household.</summary>
    public int[] Owners { get; }

    /// <summary>Each household's requests, the longest first, since that is the likeliest not to fit.</summary>
    public int[][] Days { get; }

    /// <summary>The seconds that each household spends aboard, at least.</summary>
    public long[] Busy { get; }

    /// <summary>How fast the problem's clock runs in each request's window, which is less than one only under a profile.</summary>
    public double[] TicksPerSecond { get; }

    /// <summary>Halves the households by where they live until each part's tables are small.</summary>
    public static IEnumerable<int[]> Split(int[] part, Household[] members, Party[][] days, int mostParties)
    {
        var places = part.SelectMany(member => days[member]).SelectMany(party => new[] { party.Origin, party.Destination }).Distinct();
        var isFew = part.Length <= MostHouseholds && part.Sum(member => days[member].Length) <= mostParties;
        if (part.Length <= 1 || (isFew && places.Count() < DenseProblem.MaxPlaces))
        {
            return [part];
        }

        // Homes that are only zones stay in the survey's order.
        var sorted = part;
        if (part.All(member => Home(member).HasCoordinates))
        {
            var map = new FlatMap(part.Select(Home));
            var points = part.ToDictionary(member => member, member => map.Project(Home(member)));
            var width = points.Values.Max(p => p.X) - points.Values.Min(p => p.X);
            var height = points.Values.Max(p => p.Y) - points.Values.Min(p => p.Y);
            sorted = [.. part.OrderBy(member => width > height ? points[member].X : points[member].Y)];
        }

        var half = part.Length / 2;
        return [.. Split(sorted[..half], members, days, mostParties), .. Split(sorted[half..], members, days, mostParties)];

        GeoPoint Home(int member) => members[member].Home ?? days[member][0].Origin;
    }

    private int Ride(int request) => Problem.Requests[request].Dropoff.Early - Problem.Requests[request].Pickup.Early;
}
