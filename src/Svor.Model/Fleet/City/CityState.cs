using System.Text.Json.Serialization;
using Svor.Model.Fleet.Peak;

namespace Svor.Model.Fleet.City;

/// <summary>A search of a city between two of its rounds. It holds all that the next depends on, so that any process can go on.</summary>
/// <param name="Round">How many have been searched. The first builds the routes.</param>
/// <param name="Routes">The vehicles that are kept.</param>
/// <param name="Unserved">The requests in none of them.</param>
/// <param name="Absences">How often each request has been left out.</param>
/// <param name="Best">The best routes so far that serve everyone.</param>
internal sealed record CityState(int Round, IReadOnlyList<int[]> Routes, int[] Unserved, int[] Absences, IReadOnlyList<int[]> Best)
{
    public static CityState Start { get; } = new(0, [], [], [], []);

    /// <summary>That of the best routes.</summary>
    public long Driving { get; init; }

    /// <summary>The work so far.</summary>
    public long Steps { get; init; }

    /// <summary>How much of the allowance is gone, from 0 to 1.</summary>
    public double Progress { get; init; }

    /// <summary>The progress from which the fleet stands, and only its driving is cut.</summary>
    public double CutsDrivingFrom { get; init; } = 0.85;

    /// <summary>Under a deadline, the seconds that were left when the first round began.</summary>
    public double? Seconds { get; init; }

    /// <summary>As <see cref="Search.Cooling.MeanLeg"/>.</summary>
    public double MeanLeg { get; init; }

    /// <summary>The work of the whole search. Under a deadline, the rounds so far show how much that allows.</summary>
    [JsonIgnore]
    public double Allowance => Steps / Progress;

    /// <summary>Those that have been packed, in order.</summary>
    public IReadOnlyList<PackedPeak> Peaks { get; init; } = [];

    /// <summary>What the hardest of them needs, if there are any.</summary>
    [JsonIgnore]
    public int PackedVehicles => Peaks.Select(peak => peak.Vehicles).DefaultIfEmpty().Max();

    /// <summary>The routes of the last peak for as long as it is being packed.</summary>
    public IReadOnlyList<int[]> Middles { get; init; } = [];

    /// <summary>What each request's absences fade towards: nothing, or what packing found it worth.</summary>
    public int[] Floors { get; init; } = [];
}

/// <summary>What came of one part of a round.</summary>
/// <param name="Pieces">Its stretches of the vehicles' days.</param>
/// <param name="Unserved">Its requests that are in none.</param>
/// <param name="Absences">For each request that was left out at some time, its number and then how often that was.</param>
/// <param name="Steps">The work that it took.</param>
internal sealed record PartResult(IReadOnlyList<Piece> Pieces, int[] Unserved, int[] Absences, long Steps);

/// <summary>A stretch of one vehicle's day, between two joints.</summary>
/// <param name="Head">The joint before it, or <see cref="None"/> at the start of the day.</param>
/// <param name="Nodes">Whole rides.</param>
/// <param name="Tail">The joint after it, or none.</param>
internal sealed record Piece(int Head, int[] Nodes, int Tail)
{
    public const int None = -1;

    public static Piece Whole(int[] nodes) => new(None, nodes, None);
}
