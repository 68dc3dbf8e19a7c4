using Svor.Model.Demand.Packing;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// Makes trips of a diary whose rows are places. A row is read as the trip that reaches its place, except that its departure is the
/// time of leaving again; so a trip takes its origin and departure from the person's row before.
/// </summary>
internal static class PlaceDiary
{
    /// <summary>One trip for every row but the first of each person's day, in the order of the rows.</summary>
    public static TripRows Link(TripRows places)
    {
        // For each place, the one before it. A person's first has none, and a row that belongs to nobody has itself.
        var before = new int?[places.Count];
        foreach (var household in new HouseholdRows(places.Trips).All)
        {
            var own = household.Select(index => (Index: index, Row: places[index]));
            foreach (var day in own.GroupBy(place => (place.Row.Trip.HouseholdId, place.Row.Trip.PersonId, place.Row.Day)))
            {
                var stays = day.All(place => place.Row.Order is not null) ? day.OrderBy(place => place.Row.Order).ToList() : [.. day];
                foreach (var (from, to) in stays.Zip(stays.Skip(1)))
                {
                    before[to.Index] = from.Index;
                }

                // A row that belongs to nobody must not vanish as somebody's first place.
                if (day.Key.HouseholdId.Length == 0 || day.Key.PersonId is null)
                {
                    before[stays[0].Index] = stays[0].Index;
                }
            }
        }

        return TripRows.Of(
            from place in places.Index()
            where before[place.Index] is not null
            select before[place.Index] == place.Index ? place.Item : Between(places[before[place.Index]!.Value], place.Item));
    }

    private static TripRow Between(TripRow from, TripRow to) => to with
    {
        Date = from.Date,
        OriginNumber = from.Number,
        OriginPurpose = from.Purpose,
        Trip = to.Trip with
        {
            Origin = from.Trip.Destination,
            Depart = from.Trip.Depart,
            OriginPurpose = from.Trip.Purpose,
            Flaw = to.Trip.Flaw ?? (from.Trip is { Destination: null } or { Depart: null } ? from.Trip.Flaw : null),
        },
    };
}
