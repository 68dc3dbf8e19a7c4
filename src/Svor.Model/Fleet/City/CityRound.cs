using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// One round's parts, which can be searched in any order and anywhere. They follow from the state and the seed alone. Thread-safe.
/// </summary>
internal sealed class CityRound
{
    // In a part. One that needs a table of its own is smaller, since that costs the square of its size.
    private static readonly (int Shared, int Own) MostToBuild = (45000, 1500);
    private static readonly (int Shared, int Own) MostToBuildInHaste = (4000, 400);
    private static readonly (int Shared, int Own) MostToEliminateIn = (3000, 1000);
    private static readonly (int Shared, int Own) MostToAnnealIn = (1000, 600);

    // A deadline that leaves less than this calls for haste.
    private const double SecondsToBuildRequest = 6e-5;

    // A window has between one and two times this many requests for each vehicle.
    private static readonly (int Early, int Later) RequestsPerPiece = (8, 24);

    private const double EarlyRidePrice = 6;

    private readonly FleetProblem problem;
    private readonly DenseProblem? table;
    private readonly CityState state;
    private readonly double? temperature;
    private readonly SeededRandom random;
    private readonly ulong seed;
    private readonly DayCut? cut;
    private readonly List<Piece> resting = [];
    private readonly List<int> waiting = [];

    /// <param name="problem">On its table's places, if it has one.</param>
    /// <param name="table">That table.</param>
    /// <param name="state">What the round starts from.</param>
    /// <param name="steps">The work to share out.</param>
    /// <param name="temperature">For cutting driving. Null while vehicles are being taken out.</param>
    /// <param name="limits">The seed and the threads.</param>
    public CityRound(FleetProblem problem, DenseProblem? table, CityState state, double steps, double? temperature, SolverLimits limits)
    {
        this.problem = problem;
        this.table = table;
        this.state = state;
        this.temperature = temperature;
        random = new SeededRandom(SeededRandom.Scramble(((ulong)limits.Seed << 32) + (ulong)state.Round));
        seed = random.NextBits();
        if (state.Round == 0)
        {
            Parts = FirstParts();
            return;
        }

        cut = new DayCut(problem, CitySearch.Timed(problem, state.Routes, limits.Run), CutTimes());
        var unserved = state.Unserved.ToLookup(request => cut.WindowOf(problem.Requests[request]));
        Parts = Funded([.. cut.Windows.SelectMany((pieces, window) => PartsOf(pieces, [.. unserved[window]]))], steps);
    }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<CityPart> Parts { get; }

    public PartResult Search(int index, RunContext run)
    {
        var (part, cooling) = (Parts[index], new Cooling(state.MeanLeg) { RidePrice = state.IsEarly(problem) ? EarlyRidePrice : 0 });
        if (cut is not null && run.Deadline?.HasPassed == true)
        {
            return new PartResult(part.Pieces, [.. part.Unserved], [], 0);
        }

        var own = new SeededRandom(SeededRandom.Scramble(seed + (ulong)index));
        return part.Search(problem, table, cut?.Joints ?? [], state.Absences, own, (solution, unserved, absences) =>
        {
            if (cut is null)
            {
                Construction.Build(solution, unserved, run);
                unserved.Clear();
                return;
            }

            unserved.RemoveAll(request => solution.TryPlace(request, solution.All));
            var worker = new SearchWorker(solution, unserved, absences, cooling) { Remembers = false };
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

    /// <summary>The whole days and the unserved, given the result of each part.</summary>
    public (List<int[]> Routes, List<int> Unserved) Join(IReadOnlyList<PartResult> results)
    {
        List<Piece> pieces = [.. resting, .. results.SelectMany(result => result.Pieces)];
        var days = cut?.Join(pieces) ?? pieces.ConvertAll(piece => piece.Nodes);
        return (days, [.. waiting, .. results.SelectMany(result => result.Unserved)]);
    }

    private int PartsFor(int requests, (int Shared, int Own) most) => 1 + ((requests - 1) / (table is null ? most.Own : most.Shared));

    private List<CityPart> FirstParts()
    {
        var isShort = state.Seconds < problem.Requests.Length * SecondsToBuildRequest;
        var (shared, own) = isShort ? MostToBuildInHaste : MostToBuild;
        var sets = new Likeness(problem, random).Split([.. Enumerable.Range(0, problem.Requests.Length)], table is null ? own : shared);
        return [.. sets.Select(requests => new CityPart([], [.. requests])).OrderByDescending(part => part.Requests)];
    }

    /// <summary>Windows hold equally many requests, so they are short at the peaks. They lie elsewhere in every round.</summary>
    private int[] CutTimes()
    {
        int[] due = [.. problem.Requests.Select(request => request.Pickup.Late)];
        Array.Sort(due);
        var perPiece = state.IsEarly(problem) ? RequestsPerPiece.Early : RequestsPerPiece.Later;
        var size = 1 + (int)(perPiece * (1 + random.NextDouble()) * state.Routes.Count);
        var first = random.Next(size);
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

        var focus = unserved.Count > 0 ? unserved[random.Next(unserved.Count)] : served[random.Next(served.Length)];
        var time = problem.Requests[focus].Pickup.Late;
        var count = PartsFor(served.Length + unserved.Count + pieces.Count, temperature is null ? MostToEliminateIn : MostToAnnealIn);
        List<CityPart> parts =
        [
            .. new Partition(problem, random).Bisect([.. pieces], count, piece => PlaceAt(piece, time), piece => 2 + piece.Nodes.Length)
                .Select(some => new CityPart(some, [])),
        ];
        foreach (var request in unserved)
        {
            // The nearest of a few vehicles, not of all, so that a request that is stuck meets other parts too.
            var pickup = problem.Requests[request].Pickup;
            Enumerable.Range(0, 2 * parts.Count).Select(_ => parts[random.Next(parts.Count)])
                .MinBy(part => problem.Times.Between(PlaceAt(part.Pieces[random.Next(part.Pieces.Length)], pickup.Late), pickup.Place))!
                .Unserved.Add(request);
        }

        return parts;
    }

    private int PlaceAt(Piece piece, int time) =>
        piece.Nodes.Length > 0
            ? problem.PlaceOf(piece.Nodes.FirstOrDefault(node => Node.VisitOf(problem.Requests, node).Late >= time, piece.Nodes[^1]))
            : cut!.Joints[Math.Max(piece.Head, piece.Tail)].Enter.Place;

    /// <summary>
    /// Shares the work out: by the unserved while vehicles are being taken out, so that it goes to the hours that set the fleet, and
    /// then by size. Where it would not pay for setting every part up, some of them rest.
    /// </summary>
    private List<CityPart> Funded(List<CityPart> parts, double steps)
    {
        random.Shuffle(CollectionsMarshal.AsSpan(parts));
        var (setup, funded) = (0.0, new List<CityPart>());
        foreach (var part in parts.OrderByDescending(part => part.Unserved.Count))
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
