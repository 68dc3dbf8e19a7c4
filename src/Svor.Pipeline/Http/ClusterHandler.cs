using System.Globalization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>The cluster that a new household would join.</summary>
/// <param name="ClusterId">As in the plan's files.</param>
/// <param name="DistanceKm">To its centre, coarsely, since the centre of a cluster of one is a home.</param>
/// <param name="Households">Its size.</param>
/// <param name="HasRoom">Whether one more would keep the plan's limit on size.</param>
internal sealed record NearestClusterView(string ClusterId, double DistanceKm, int Households, bool HasRoom);

internal sealed class ClusterHandler(PlanStateStore states, LiveFleetStore fleets)
{
    public async Task<IResult> GetNearestAsync(HttpRequest request)
    {
        var state = await states.RequireAsync(request);
        var (place, cancellation) = (PlaceOf(request), request.HttpContext.RequestAborted);
        var revision = state.RequireServingRevision();
        fleets.Follow(state);
        var fleet = await fleets.ReadAsync(state.Run.Plan, revision, cancellation);

        // The next revision would give a newcomer the area of its home, so no cluster beyond that counts.
        var found = await PendingLoad.RunAsync(
            () => fleet.Areas.Nearest(fleet.Zones?.Locate(place) ?? place)
                .Select(area => Nearest([.. fleet.Areas.Load(area).Households.Values], place, fleet))
                .FirstOrDefault(near => near is not null),
            cancellation);
        if (found is not { } nearest)
        {
            return new Problem(StatusCodes.Status404NotFound, "cluster_not_found", "The plan has no cluster with a home to be near to.");
        }

        var limits = ClusterLimits.Of(fleet.Settings);
        var km = Math.Round(nearest.Metres / 1000, 1);
        return Results.Json(
            new NearestClusterView(nearest.ClusterId, km, nearest.Households, nearest.Households < limits.MaxHouseholds), Exchange.Json);
    }

    private static Near? Nearest(List<Household> households, GeoPoint place, LiveFleet fleet) =>
        place.Zone is not null || households.Exists(LacksCoordinates) ? ByZone(households, place, fleet) : ByCentre(households, place);

    private static bool LacksCoordinates(Household household) => household.Home is { HasCoordinates: false };

    private static Near? ByCentre(List<Household> households, GeoPoint place) =>
        new ClusterCentres(households).Nearest(place) is { } centre
            ? new Near(centre.ClusterId, centre.Place.MetresTo(place), centre.Households)
            : null;

    /// <summary>Zones without coordinates have no centre between them, so the mean distance to a cluster's homes stands in.</summary>
    private static Near? ByZone(List<Household> households, GeoPoint asked, LiveFleet fleet)
    {
        var error = fleet.Zones is null ? "zone needs a plan made on skims. Give lat and lon." : "Give a zone of this plan's skims.";
        var place = fleet.Zones?.Locate(asked) ?? throw ProblemException.InvalidRequest(error);
        if (place.HasCoordinates && !households.Exists(LacksCoordinates))
        {
            return ByCentre(households, place);
        }

        var clusters =
            from member in households
            where member.ClusterId is not null
            group member by member.ClusterId into cluster
            let metres = cluster.Average(member => member.Home is { } home ? Homes.Metres(home, place, fleet.Travel) : (double?)null)
            where metres < double.PositiveInfinity
            select new Near(cluster.Key!, metres!.Value, cluster.Count());
        return clusters.MinBy(cluster => (cluster.Metres, cluster.Households));
    }

    private static GeoPoint PlaceOf(HttpRequest request)
    {
        if (request.Query["zone"].ToString() is { Length: > 0 } zone)
        {
            return GeoPoint.InZone(zone);
        }

        List<string> errors = [];
        var (lat, lon) = (Degrees("lat", 90), Degrees("lon", 180));
        return errors.Count == 0 ? new GeoPoint(lat, lon) : throw ProblemException.InvalidRequest(errors);

        double Degrees(string name, int most)
        {
            if (!double.TryParse(request.Query[name].ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees)
                || !double.IsFinite(degrees) || Math.Abs(degrees) > most)
            {
                errors.Add(FormattableString.Invariant($"Give {name} once, in degrees from -{most} to {most}, such as {name}=-23.55."));
            }

            return degrees;
        }
    }

    private sealed record Near(string ClusterId, double Metres, int Households);
}
