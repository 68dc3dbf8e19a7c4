using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// A round of ruin and recreate. It cuts the day into windows and each window into neighbourhoods. While vehicles are being taken out,
/// only those with unserved requests are searched, so the work goes to the hours that set the fleet. The first round builds the routes.
/// </summary>
internal sealed class WindowRound : CityRound
{
    // In a part. One that needs a table of its own is smaller, since that costs the square of its size.
    private static readonly (int Shared, int Own) MostToBuild = (45000, 1500);
    private static readonly (int Shared, int Own) MostToBuildInHaste = (4000, 400);
    private static readonly (int Shared, int Own) MostToEliminateIn = (3000, 1000);
    private static readonly (int Shared, int Own) MostToAnnealIn = (1000, 600);

    // A deadline that leaves less than this calls for haste.
    private const double SecondsToBuildRequest = 6e-5;

    // A window has between one and two times this many requests for each vehicle.
    private const int RequestsPerPiece = 8;

    private readonly FleetProblem problem;
    private readonly DenseProblem? table;
    private readonly CityState state;
    private readonly double? temperature;
    private readonly List<CityPart> parts;
    private readonly DayCut? cut;
    private readonly List<Piece> resting = [];
    private readonly List<int> waiting = [];

    /// <param name="problem">On its table's places, if it has one.</param>
    /// <param name="table">That table.</param>
    /// <param name="state">What the round starts from.</param>
    /// <param name="steps">The work to share out.</param>
    /// <param name="temperature">For cutting driving. Null while vehicles are being taken out.</param>
    /// <param name="limits">The seed and the threads.</param>
    public WindowRound(FleetProblem problem, DenseProblem? table, CityState state, double steps, double? temperature, SolverLimits limits)
        : base(state, limits)
    {
        this.problem = problem;
        this.table = table;
        this.state = state;
        this.temperature = temperature;
        if (state.Round == 0)
        {
            parts = FirstParts();
            return;
        }

        cut = new DayCut(problem, CityRoutes.Timed(problem, state.Routes, limits.Run), CutTimes());
        var unserved = state.Unserved.ToLookup(request => cut.WindowOf(problem.Requests[request]));
        parts = Funded([.. cut.Windows.SelectMany((pieces, window) => PartsOf(pieces, [.. unserved[window]]))], steps);
    }

    public override IReadOnlyList<double> Parts => field ??= parts.ConvertAll(part => part.Steps);

    public override CityState Join(CityState counted, IReadOnlyList<PartResult> results, RunContext run)
    {
        List<Piece> pieces = [.. resting, .. results.SelectMany(result => result.Pieces)];
        var floors = cut is null ? new int[problem.Requests.Length] : state.Floors;
        int[] absences = [.. cut is null ? floors : state.Absences];
        foreach (var pair in results.SelectMany(result => result.Absences.Chunk(2)))
        {
            // Old failures fade.
            absences[pair[0]] = (floors[pair[0]] + pair[1]) / 2;
        }

        return counted with
        {
            Routes = cut?.Join(pieces) ?? pieces.ConvertAll(piece => piece.Nodes),
            Unserved = [.. waiting, .. results.SelectMany(result => result.Unserved)],
            Absences = absences,
            Floors = floors,
        };
    }

    protected override PartResult Search(int index, SeededRandom random, RunContext run)
    {
        var part = parts[index];
        if (cut is not null && run.Deadline?.HasPassed == true)
        {
            return new PartResult(part.Pieces, [.. part.Unserved], [], 0);
        }

        return part.Search(problem, table, cut?.Joints ?? [], state.Absences, random, (solution, unserved, absences) =>
        {
            if (cut is null)
            {
                Construction.Build(solution, unserved, run);
                unserved.Clear();
                return;
            }

            unserved.RemoveAll(request => solution.TryPlace(request, solution.All));
            var cooling = new Cooling(state.MeanLeg);
            var worker = new SearchWorker(solution, unserved, absences, cooling, EliminationRule.Many) { Remembers = false };
            worker.Eliminate(int.MaxValue, IsOver);
            if (unserved.Count == 0 && temperature is not null)
            {
                worker.Anneal(() => IsOver() ? null : temperature);
            }

            bool IsOver()
            {
                run.Cancellation.ThrowIfCancellationRequested();
                return solution.Work > part.Steps || run.Deadline?.HasPassed == true;
            }
        });
    }

    private int PartsFor(int requests, (int Shared, int Own) most) => 1 + ((requests - 1) / (table is null ? most.Own : most.Shared));

    private List<CityPart> FirstParts()
    {
        var isShort = state.Seconds < problem.Requests.Length * SecondsToBuildRequest;
        var (shared, own) = isShort ? MostToBuildInHaste : MostToBuild;
        var sets = new Likeness(problem, Random).Split([.. Enumerable.Range(0, problem.Requests.Length)], table is null ? own : shared);
        return [.. sets.Select(requests => new CityPart([], [.. requests])).OrderByDescending(part => part.Requests)];
    }

    /// <summary>Windows hold equally many requests, so they are short at the peaks. They lie elsewhere in every round.</summary>
    private int[] CutTimes()
    {
        int[] due = [.. problem.Requests.Select(request => request.Pickup.Late)];
        Array.Sort(due);
        var size = 1 + (int)(RequestsPerPiece * (1 + Random.NextDouble()) * state.Routes.Count);
        var first = Random.Next(size);
        return [.. due.Where((_, i) => i % size == first).Distinct()];
    }

    /// <summary>Splits a window by where its vehicles are when an unserved request is due, or at some other moment.</summary>
    private List<CityPart> PartsOf(List<Piece> pieces, List<int> unserved)
    {
        int[] served = [.. Node.RequestsIn(pieces.Select(piece => piece.Nodes))];
        if (pieces.Count == 0 || unserved.Count + (temperature is null ? 0 : served.Length) == 0)
        {
            resting.AddRange(pieces);
            waiting.AddRange(unserved);
            return [];
        }

        var focus = unserved.Count > 0 ? unserved[Random.Next(unserved.Count)] : served[Random.Next(served.Length)];
        var time = problem.Requests[focus].Pickup.Late;
        var count = PartsFor(served.Length + unserved.Count + pieces.Count, temperature is null ? MostToEliminateIn : MostToAnnealIn);
        List<CityPart> split =
        [
            .. new Partition(problem, Random).Bisect([.. pieces], count, piece => PlaceAt(piece, time), piece => 2 + piece.Nodes.Length)
                .Select(near => new CityPart(near, [])),
        ];
        foreach (var request in unserved)
        {
            // The nearest of a few vehicles, not of all, so that a request that is stuck meets other parts too.
            var pickup = problem.Requests[request].Pickup;
            Enumerable.Range(0, 2 * split.Count).Select(_ => split[Random.Next(split.Count)])
                .MinBy(part => problem.Times.Between(PlaceAt(part.Pieces[Random.Next(part.Pieces.Length)], pickup.Late), pickup.Place))!
                .Unserved.Add(request);
        }

        return split;
    }

    private int PlaceAt(Piece piece, int time) =>
        piece.Nodes.Length > 0
            ? problem.PlaceOf(piece.Nodes.FirstOrDefault(node => Node.VisitOf(problem.Requests, node).Late >= time, piece.Nodes[^1]))
            : cut!.Joints[Math.Max(piece.Head, piece.Tail)].Enter.Place;

    /// <summary>
    /// Shares the work out: by the unserved while vehicles are being taken out, so that it goes to the hours that set the fleet, and
    /// then by size. Where it would not pay for setting every part up, some of them rest.
    /// </summary>
    private List<CityPart> Funded(List<CityPart> all, double steps)
    {
        Random.Shuffle(CollectionsMarshal.AsSpan(all));
        var (setup, funded) = (0.0, new List<CityPart>());
        foreach (var part in all.OrderByDescending(part => part.Unserved.Count))
        {
            if (Claim(part) > 0 && (setup < steps / 3 || funded.Count == 0))
            {
                setup += part.SetupSteps(problem, table);
                funded.Add(part);
            }
            else
            {
                resting.AddRange(part.Pieces);
                waiting.AddRange(part.Unserved);
            }
        }

        var each = Math.Max(steps - setup, steps / 2) / funded.Sum(Claim);
        return [.. funded.Select(part => part with { Steps = each * Claim(part) }).OrderByDescending(part => part.Steps)];

        double Claim(CityPart part) => temperature is null ? Math.Sqrt(part.Unserved.Count) : part.Requests;
    }
}
