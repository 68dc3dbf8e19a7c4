using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Places;

/// <summary>
/// Names the mistakes in a survey's places, and corrects none. One in a whole column stops the run; one in a row skips that trip, or
/// makes that home unknown. Linear in the size of the survey. <see cref="PlaceRange"/> finds those that no place can hold.
/// </summary>
internal sealed class PlaceChecks
{
    private const int MostQuoted = 5;
    private const double NeighbourMetres = 300_000;

    private static readonly Reason Blank = new(
        "missing_place", "a code such as 0,0 stands for a missing place. Give the place, or leave both cells empty.");

    private readonly PlaceSources sources;
    private readonly HashSet<GeoPoint> blanks = [];
    private readonly List<(Reason Reason, bool Home)> findings = [];
    private readonly List<string> longTrips = [];

    private PlaceChecks(PlaceSources sources) => this.sources = sources;

    /// <exception cref="InputException">A whole pair of columns is wrong.</exception>
    public static Survey Apply(Survey survey, SurveyNotes notes, PlaceSources? sources = null)
    {
        var checks = new PlaceChecks(sources ?? PlaceSources.Usual);
        var columns = checks.Columns(survey);
        PlaceColumnChecks.Check(columns);

        var all = new PlaceGrid(columns.Select(column => column.Grid));
        if (all.Count == 0)
        {
            return survey;
        }

        var judged = checks.Judge(survey, new StrayPlaces(all, survey.Trips));
        NoteWhereabouts(all.Centre, notes);
        checks.NoteFindings(notes);
        return judged;
    }

    private static IEnumerable<(Trip? Before, Trip Trip, Trip? After)> WithNeighbours(IEnumerable<Trip> trips)
    {
        Trip? before = null, current = null;
        foreach (var after in trips.Append(null))
        {
            if (current is not null)
            {
                yield return (before, current, after);
            }

            (before, current) = (current, after);
        }
    }

    /// <summary>An end of a sound trip that is near the home, or else the nearest so far.</summary>
    private static GeoPoint? Nearer(GeoPoint? best, GeoPoint home, Trip trip)
    {
        if ((best is not null && StrayPlaces.AreSurelyLocal(best, home))
            || trip is not { Flaw: null, Origin: { } origin, Destination: { } destination })
        {
            return best;
        }

        return StrayPlaces.AreSurelyLocal(origin, home) ? origin : new[] { best ?? origin, origin, destination }.MinBy(home.MetresTo);
    }

    /// <summary>When every place is swapped and still in range, only the user can tell.</summary>
    private static void NoteWhereabouts(GeoPoint centre, SurveyNotes notes)
    {
        var polar = centre.Lat is < -56 or > 72;
        var swapped = PlaceSlip.All[0].Undo(centre) is { } other && other.MetresTo(centre) > NeighbourMetres
            ? $" If they should lie around {PlaceColumnChecks.Describe(other)}, latitude and longitude are swapped."
            : "";
        notes.Add(
            polar ? NoteKind.Warning : NoteKind.Read,
            $"The places lie around {PlaceColumnChecks.Describe(centre)}{(polar ? ", where hardly anybody lives" : "")}.{swapped}");
    }

    private GeoPoint? Known(GeoPoint? place) => blanks.Count > 0 && place is { } given && blanks.Contains(given) ? null : place;

    /// <summary>Finds the codes for a missing place, and counts the other places of homes, origins and destinations.</summary>
    private (PlaceSource Source, PlaceGrid Grid)[] Columns(Survey survey)
    {
        var (homes, origins, destinations) = (new PlaceGrid(), new PlaceGrid(), new PlaceGrid());
        foreach (var household in survey.Households)
        {
            Add(household.Home, homes);
        }

        foreach (var trip in survey.Trips)
        {
            Add(trip.Origin, origins);
            Add(trip.Destination, destinations);
        }

        if (blanks.Count == 0)
        {
            return [(sources.Home, homes), (sources.Origin, origins), (sources.Destination, destinations)];
        }

        // A made-up survey may really lie around 0,0.
        blanks.RemoveWhere(code => survey.Places().Any(place => !IsCode(place) && place.MetresTo(code) < NeighbourMetres));
        return
        [
            Column(sources.Home, survey.Households.Select(household => household.Home)),
            Column(sources.Origin, survey.Trips.Select(trip => trip.Origin)),
            Column(sources.Destination, survey.Trips.Select(trip => trip.Destination)),
        ];

        static bool IsCode(GeoPoint place) => place.Lat == place.Lon && PlaceRange.IsCode(place.Lat);

        void Add(GeoPoint? place, PlaceGrid grid)
        {
            grid.Add(place);
            if (place is { } given && IsCode(given))
            {
                blanks.Add(given);
            }
        }
    }

    private (PlaceSource, PlaceGrid) Column(PlaceSource source, IEnumerable<GeoPoint?> places)
    {
        var grid = new PlaceGrid(places.Select(Known));
        return grid.Count > 0 || places.Count(place => place is not null) < 2
            ? (source, grid)
            : throw new InputException(
                $"{source.File}, {source.Columns}: every place is 0,0 or another code for a missing one. Give the real places.");
    }

    /// <summary>Trips come first, since a home is judged by its household's sound ones.</summary>
    private Survey Judge(Survey survey, StrayPlaces strays)
    {
        var numbers = new IdNumbers(survey.Households.Count);
        List<(int Index, GeoPoint? Home)> homes = new(survey.Households.Count);
        foreach (var (index, household) in survey.Households.Index())
        {
            if (numbers.TryAdd(household.Id, out _))
            {
                homes.Add((index, Known(household.Home)));
            }
        }

        Dictionary<int, Trip> flawed = [];
        var nearest = new GeoPoint?[survey.Households.Count];
        foreach (var (index, (before, trip, after)) in WithNeighbours(survey.Trips).Index())
        {
            var (household, home) = numbers.Find(trip.HouseholdId) is { } number ? homes[number] : default;
            if (Flawed(trip, index, (before, after), home, strays) is { } skipped)
            {
                flawed[index] = skipped;
            }
            else if (home is not null)
            {
                nearest[household] = Nearer(nearest[household], home.Value, trip);
            }
        }

        var homeless = survey.Households.Index().Where(one => LosesHome(one.Item, one.Index, nearest[one.Index], strays))
            .Select(one => one.Index).ToHashSet();
        return survey with
        {
            Households = homeless.Count == 0
                ? survey.Households
                : survey.Households.Changed((household, index) => homeless.Contains(index) ? household with { Home = null } : household),
            Trips = flawed.Count == 0 ? survey.Trips : survey.Trips.Changed((trip, index) => flawed.GetValueOrDefault(index, trip)),
        };
    }

    /// <summary>The trip with a flaw, if one of its places gives it one.</summary>
    private Trip? Flawed(Trip trip, int index, (Trip? Before, Trip? After) neighbours, GeoPoint? home, StrayPlaces strays)
    {
        if (trip.Flaw is not null)
        {
            return null;
        }

        var flaw = End(sources.Origin, trip.Origin, trip.Destination, SamePerson(neighbours.Before)?.Destination)
            ?? End(sources.Destination, trip.Destination, trip.Origin, SamePerson(neighbours.After)?.Origin);
        if (flaw is not null)
        {
            findings.Add((flaw, Home: false));
            return trip with { Origin = Known(trip.Origin), Destination = Known(trip.Destination), Flaw = flaw };
        }

        if (!StrayPlaces.AreSurelyLocal(trip.Origin, trip.Destination) && StrayPlaces.Metres(trip) > NeighbourMetres
            && (strays.IsRemote(trip.Origin!.Value) || strays.IsRemote(trip.Destination!.Value)))
        {
            longTrips.Add(Spelling.Quote(trip.Id));
        }

        return null;

        Trip? SamePerson(Trip? other) =>
            trip.PersonId is not null && (other?.HouseholdId, other?.PersonId) == (trip.HouseholdId, trip.PersonId) ? other : null;

        Reason? End(PlaceSource source, GeoPoint? end, GeoPoint? other, GeoPoint? diary) =>
            end is { } place && (blanks.Contains(place) ? Blank : strays.OfEnd(trip, place, Known(other), home, diary)) is { } found
                ? found with { Text = $"{source.Cell(index, $"trip {Spelling.Quote(trip.Id)}")}: {found.Text}" }
                : null;
    }

    private bool LosesHome(Household household, int index, GeoPoint? nearest, StrayPlaces strays)
    {
        if (household.Home is not { } home || (blanks.Contains(home) ? Blank : strays.OfHome(home, nearest)) is not { } found)
        {
            return false;
        }

        var cell = sources.Home.Cell(index, $"household {Spelling.Quote(household.Id)}");
        findings.Add((found with { Text = $"{cell}: {found.Text}" }, Home: true));
        return true;
    }

    private void NoteFindings(SurveyNotes notes)
    {
        foreach (var alike in findings.GroupBy(finding => (finding.Home, finding.Reason.Code), finding => finding.Reason.Text))
        {
            var (home, code) = alike.Key;
            foreach (var text in alike.Take(home ? MostQuoted : 1))
            {
                notes.Add(NoteKind.Warning, $"{text} {(home ? "The household is kept without a home." : "The trip is skipped.")}");
            }

            if (alike.Count() > (home ? MostQuoted : 1))
            {
                var file = (home ? sources.Home : sources.Origin).File;
                notes.Add(NoteKind.Warning, $"{file}: {Wording.Count(alike.Count(), home ? "home" : "trip")} in all with {code}.");
            }
        }

        if (longTrips.Count > 0)
        {
            notes.Add(NoteKind.Warning, $"{sources.Origin.File}: {Wording.Count(longTrips.Count, "trip")} of over 300 km to or from an " +
                $"outlier, far from all local trips, kept as possible: {Wording.List(longTrips)}. Check the places.");
        }
    }
}
