using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// Covers requests with few routes by column generation and diving (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019): solve the
/// covering program, look for better routes at its prices, fix the routes that it uses most, and repeat. A dive's late choices are its
/// worst, so it is then repeated for half of the routes at a time. Prices see the whole problem at once, as ruin and recreate cannot.
/// Only its table and its matrix of conflicts grow with the square of the requests. Not thread-safe.
/// </summary>
internal sealed class Diving
{
    /// <summary>The share of a route's cost that is its driving, where the rest of the day has to fit around the routes.</summary>
    public const float DrivingInPeak = 0.05f;

    /// <summary>The same where the routes are whole days, and so nearly the answer.</summary>
    public const float DrivingInDay = 0.2f;

    private const int FirstRounds = 60;
    private const int RoundsAfterFreeing = 3;

    // Dives in a row that save nothing. Some early choice is then at fault, and only a fresh start undoes it.
    private const int Patience = 60;

    // A step fixes one route, and at least this share of those still open.
    private const double LeastFixed = 0.007;

    // Shares of the allowance: the most on the root, and that by which a first dive means to end.
    private const double MostOnRoot = 0.4;
    private const double DivedBy = 0.9;

    // A repair starts as if a request worth a whole vehicle had been left out this often, so that it spares the packed peaks.
    private const double AbsencesPerVehicle = 1e5;

    private const float Pull = 0.08f;

    // The program is solved roughly, so its vehicles may be this much too high.
    private const double Tolerance = 0.15;

    private readonly int[] requests;
    private readonly ColumnPool pool;
    private readonly CoveringProgram program;
    private readonly ColumnPricing pricing;
    private readonly SeededRandom random;
    private List<Column> rootColumns;
    private float[] rootPrices;
    private List<Column> current = [];
    private (int Vehicles, float Cost) bestCost = (int.MaxValue, 0);
    private int stalled;
    private long work;

    /// <param name="problem">The whole.</param>
    /// <param name="routes">To start from. Only their requests are covered.</param>
    /// <param name="driving">The share of a mean route's cost that is its driving.</param>
    /// <param name="random">For these dives alone.</param>
    /// <param name="run">The threads, which do not change the result.</param>
    public Diving(FleetProblem problem, IReadOnlyList<int[]> routes, float driving, SeededRandom random, RunContext run)
    {
        requests = [.. Node.RequestsIn(routes)];
        var numbers = requests.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var table = new DenseProblem(problem, requests);
        pool = new ColumnPool(table, new RouteCost(1 - driving, driving * routes.Count / Math.Max(1, problem.Driving(routes))));
        this.random = random;
        work = ((long)table.PlaceCount * table.PlaceCount) + ((long)requests.Length * requests.Length);
        program = new CoveringProgram(pool);
        pricing = new ColumnPricing(table, pool, random, run);
        rootColumns = [.. Node.Renumber(routes, r => numbers[r]).Where(pool.IsFeasible).Select(nodes => pool.ColumnOf(nodes, value: 1))];
        rootPrices = [.. requests.Select(_ => (float)routes.Count / requests.Length)];
    }

    /// <summary>The fewest routes of any dive so far, and of those the shortest. Null until one has ended.</summary>
    public List<int[]>? Best { get; private set; }

    /// <summary>The fewest whole vehicles that the program gives hope for. It is no bound, since better columns may exist.</summary>
    public int RoundedValue { get; private set; }

    /// <summary>What each request is worth while no route is fixed, in the terms of <see cref="Search.RouteElimination"/>.</summary>
    public IEnumerable<(int Request, int Count)> Absences => requests.Zip(rootPrices.Select(price => (int)(AbsencesPerVehicle * price)));

    public long Work => work + program.Work + pricing.Work;

    /// <summary>About the work of a first dive at leisure.</summary>
    public double ExpectedWork => 5 * LeastWorkFor(requests.Length);

    /// <summary>About the work of the hastiest first dive that is still worth making.</summary>
    public static double LeastWorkFor(double requests) => requests * (50_000 + requests);

    /// <summary>Makes one dive. When many in a row have saved nothing, it starts afresh.</summary>
    /// <param name="used">How much of the allowance is gone. A first dive keeps pace with it; a later one is given up at 1.</param>
    public void Dive(Func<double> used)
    {
        var afresh = current.Count == 0 || stalled >= Patience;
        var routes = afresh ? Begin(used) : FreeHalf(used);
        var most = afresh ? int.MaxValue : current.Count;
        var (open, lastStep) = (afresh ? RoundedValue : most - routes.Count, 0.0);
        stalled++;
        while (Array.IndexOf(pool.Closed, false) >= 0)
        {
            // A step's work falls with what is open, so fixing a share s in each takes 1 / s times this step's work in all.
            var before = used();
            var share = Best is null ? Math.Clamp(lastStep / Math.Max(DivedBy - before, 1e-9), LeastFixed, 1) : LeastFixed;
            FixMostUsed(routes, 1 + (int)(share * open));
            var vehicles = Improve(rounds: 1, Pull, () => used() >= 1);
            if (Best is not null && (routes.Count + vehicles > most + Tolerance || used() >= 1))
            {
                return;
            }

            (open, lastStep) = ((int)vehicles, before < 1 ? used() - before : 1);
        }

        current = routes;
        stalled = routes.Count < most ? 0 : stalled;
        var cost = (routes.Count, routes.Sum(route => route.Cost));
        if (cost.CompareTo(bestCost) < 0)
        {
            (Best, bestCost) = (Node.Renumber(routes.Select(column => column.Nodes), number => requests[number]), cost);
        }
    }

    private static List<Column> Copies(List<Column> columns, float? value) =>
        columns.ConvertAll(column => new Column(column.Nodes, column.Cost) { Value = value ?? column.Value });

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
        List<Column> routes = [.. current.OrderBy(route => route.ReducedCost(rootPrices) * random.NextDouble())];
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

    /// <summary>Fixes so many columns with the greatest values.</summary>
    private void FixMostUsed(List<Column> routes, int count)
    {
        var wanted = routes.Count + count;
        foreach (var column in pool.Columns.OrderByDescending(column => column.Value))
        {
            if (routes.Count >= wanted)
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
