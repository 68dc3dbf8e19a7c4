using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Model.Demand;

/// <summary>A household travel survey as reported, before any rule of the model is applied. A plan keeps its order.</summary>
/// <param name="Households">Each with an id of its own.</param>
/// <param name="Trips">Those of one day.</param>
public sealed record Survey(IReadOnlyList<Household> Households, IReadOnlyList<Trip> Trips)
{
    /// <summary>The caller's own driving times and distances. Without them, cars drive in straight lines at one speed.</summary>
    public ITravelModel? TravelModel { get; init; }

    /// <summary>The skims or the road network that came with its files.</summary>
    internal TravelData? Travel { get; init; }

    /// <summary>Other people's traffic on that network, for the congestion loop.</summary>
    internal IReadOnlyList<NodeDemand> Background { get; init; } = [];

    /// <summary>The borders of its zones, for maps.</summary>
    internal IReadOnlyList<ZoneOutline> Outlines { get; init; } = [];

    /// <summary>Whether its trips are ride requests, each with a household of its own that stands for nothing more.</summary>
    internal bool IsRequests { get; init; }

    /// <summary>How many days of diaries follow each other on its clock. Null unless it was read as several.</summary>
    internal int? Days { get; init; }

    internal KeptFit? KeptFit { get; init; }

    /// <summary>Null unless it is one area of a larger survey.</summary>
    internal AreaTag? Area { get; init; }

    /// <summary>What the ids that a plan gives to clusters and vehicles start with.</summary>
    internal string IdPrefix => Area is null ? "" : $"{Area.Id}-";

    /// <summary>Where it came from, for a report to name.</summary>
    internal SurveyOrigin Origin { get; init; }

    /// <summary>Whether its households say how many of the region's they stand for.</summary>
    internal bool IsWeighted() => Area?.IsWeighted ?? Households.Any(household => household.Weight > 0);

    /// <summary>Every home and trip end that has a place.</summary>
    internal IEnumerable<GeoPoint> Places() =>
        Households.Select(household => household.Home).Concat(Trips.SelectMany(trip => new[] { trip.Origin, trip.Destination }))
            .OfType<GeoPoint>();
}
