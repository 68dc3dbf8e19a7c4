using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Covers requests with few routes by column generation and diving (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019): solve the
/// covering program, look for better routes at its prices, fix the route that it uses most, and repeat. A dive's late choices are its
/// worst, so it is then repeated for half of the routes at a time. Prices see the whole problem at once, as ruin and recreate cannot.
/// A dive takes time quadratic in the requests. Not thread-safe.
/// </summary>
internal sealed class Diving
{
    private const int FirstRounds = 60;
    private const int RoundsAfterFreeing = 10;

    // Dives in a row that save nothing. Some early choice is then at fault, and only a fresh start undoes it.
    private const int Patience = 60;

    // A step fixes one route, and one more for every so many open requests.
    private const int RequestsPerFixing = 1000;
    private const int RequestsPerFixingInHaste = 100;

    // Shares of the allowance.
    private const double MostOnRoot = 0.4;
    private const double HurryFrom = 0.7;

    private const float Pull = 0.04f;
    private const float WholeValue = 0.9f;

    // The program is solved roughly, so its vehicles may be this much too high.
    private const double Tolerance = 0.15;

    // Added to each route's reduced cost, in vehicles, so that good routes are freed too.
    private const double Noise = 0.3;

    private readonly int[] requests;
    private readonly ColumnPool pool;
    private readonly CoveringProgram program;
    private readonly ColumnPricing pricing;
    private readonly SeededRandom random;
    private List<Column> rootColumns;
    private float[] rootPrices;
    private List<Column> current = [];
    private int stalled;
    private long work;

    /// <summary>Starts from some of a problem's routes, and covers their requests alone.</summary>
    public Diving(DenseProblem problem, List<int[]> routes, SeededRandom random)
    {
        requests = [.. Node.RequestsIn(routes)];
        var numbers = requests.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var table = problem.Subset(requests);
        pool = new ColumnPool(table);
        this.random = random;
        work = ((long)table.PlaceCount * table.PlaceCount) + (2L * requests.Length * requests.Length);
        program = new CoveringProgram(pool);
        pricing = new ColumnPricing(table, pool, random);
        rootColumns = [.. Node.Renumber(routes, r => numbers[r]).Where(pool.IsFeasible).Select(nodes => new Column(nodes) { Value = 1 })];
        rootPrices = [.. requests.Select(_ => (float)routes.Count / requests.Length)];
    }

    /// <summary>The fewest routes of any dive so far. Null until one has ended.</summary>
    public List<int[]>? Best { get; private set; }

    /// <summary>The fewest whole vehicles that the program gives hope for. It is no bound, since better columns may exist.</summary>
    public int RoundedValue { get; private set; }

    /// <summary>What each request is worth, in vehicles, while no route is fixed.</summary>
    public IEnumerable<(int Request, float Price)> Prices => requests.Zip(rootPrices);

    public long Work => work + program.Work + pricing.Work;

    public double ExpectedWork => WorkFor(requests.Length);

    /// <summary>About the work of a first dive.</summary>
    public static double WorkFor(double requests) => 100 * requests * (requests + 1500);

    /// <summary>Makes one dive. When many in a row have saved nothing, it starts afresh.</summary>
    /// <param name="used">How much of the allowance is gone. At 1 the dive is given up, so a first one hurries before that.</param>
    public void Dive(Func<double> used)
    {
        var afresh = current.Count == 0 || stalled >= Patience;
        var routes = afresh ? Begin(used) : FreeHalf(used);
        var most = afresh ? int.MaxValue : current.Count;
        stalled++;
        while (Array.IndexOf(pool.Closed, false) >= 0)
        {
            var perFixing = Best is null && used() > HurryFrom ? RequestsPerFixingInHaste : RequestsPerFixing;
            FixMostUsed(routes, 1 + (pool.Closed.Count(closed => !closed) / perFixing));
            if (routes.Count + Improve(rounds: 1, Pull, () => used() >= 1) > most + Tolerance || used() >= 1)
            {
                return;
            }
        }

        current = routes;
        stalled = routes.Count < most ? 0 : stalled;
        Best = Best?.Count <= routes.Count ? Best : Node.Renumber(routes.Select(column => column.Nodes), number => requests[number]);
    }

    private static List<Column> Copies(List<Column> columns, float? value) =>
        columns.ConvertAll(column => new Column(column.Nodes) { Value = value ?? column.Value });

    private List<Column> Begin(Func<double> used)
    {
        Restore(rootColumns, closed: []);
        var until = used() + ((1 - used()) * MostOnRoot);
        RoundedValue = (int)Math.Ceiling(Improve(FirstRounds, pull: 0, () => used() >= until) - Tolerance);
        rootColumns = Copies(pool.Columns, value: null);
        rootPrices = [.. program.Prices];
        return [];
    }

    /// <summary>Returns the routes that stay fixed.</summary>
    private List<Column> FreeHalf(Func<double> used)
    {
        List<Column> routes = [.. current.OrderBy(route => (route.ReducedCost(rootPrices) + Noise) * random.NextDouble())];
        var half = routes.Count / 2;
        Restore([.. Copies(routes[half..], value: 1), .. Copies(rootColumns, value: 0)], closed: routes[..half]);
        Improve(RoundsAfterFreeing, pull: 0, () => used() >= 1);
        return routes[..half];
    }

    private void Restore(List<Column> columns, List<Column> closed)
    {
        Array.Clear(pool.Closed);
        closed.ForEach(pool.Close);
        pool.Refill(columns);
        rootPrices.CopyTo(program.Prices, 0);
    }

    /// <summary>Fixes so many columns with the greatest values, and any others that are nearly whole.</summary>
    private void FixMostUsed(List<Column> routes, int count)
    {
        var wanted = routes.Count + count;
        foreach (var column in pool.Columns.OrderByDescending(column => column.Value))
        {
            if (routes.Count >= wanted && column.Value < WholeValue)
            {
                break;
            }

            if (!column.Requests.Any(request => pool.Closed[request]))
            {
                pool.Close(column);
                routes.Add(column);
            }
        }

        pool.Refill(pool.Columns);
    }

    /// <summary>Returns the vehicles that the open requests need, in the program.</summary>
    private double Improve(int rounds, float pull, Func<bool> stop)
    {
        var vehicles = program.Solve(pull);
        for (var round = 0; round < rounds && !stop(); round++)
        {
            pricing.AddColumns(program.Prices);
            vehicles = program.Solve(pull);
            work += 1000 + (20 * pool.Columns.Count);
            pool.Prune(program.Prices);
        }

        return vehicles;
    }
}
