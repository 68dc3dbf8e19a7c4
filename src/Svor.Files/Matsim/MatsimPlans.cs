using System.Xml;
using Svor.Files.Mappings;
using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Files.Surveys.Places;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Matsim;

/// <summary>Reads the selected plans of a MATSim population as a survey, in one pass.</summary>
internal sealed class MatsimPlans
{
    /// <summary>A trip's main mode is the first of these among its legs, so a drive to the station is part of a train trip.</summary>
    private static readonly Mode[] MainModes =
    [
        Mode.Train, Mode.Metro, Mode.Transit, Mode.Bus, Mode.Shuttle, Mode.Van, Mode.CarDriver, Mode.CarPassenger, Mode.Taxi,
        Mode.Motorcycle, Mode.Bike, Mode.Other, Mode.Unknown, Mode.Walk,
    ];

    private readonly string file;
    private readonly MatsimWords<Purpose> purposes;
    private readonly MatsimWords<Mode> modes;
    private readonly MatsimHouseholds membership;
    private readonly IdNumbers persons = new();
    private readonly List<int> personLines = [];
    private readonly OrderedDictionary<string, (GeoPoint? Place, int Line)> homes = new(StringComparer.Ordinal);
    private readonly GrowingTrips found = new();
    private readonly List<int> originLines = [];
    private readonly List<int> destinationLines = [];
    private readonly MatsimPlaces? places;
    private Projection? projection;
    private int earlyTrips;

    private MatsimPlans(string file, MatsimOptions options, Projection? projection, MatsimPlaces? places)
    {
        this.file = file;
        purposes = MatsimWords.Purposes(options);
        modes = MatsimWords.Modes(options);
        membership = new(file, options);
        this.projection = projection;
        this.places = places;
    }

    /// <summary>
    /// Reads unpacked XML, which messages call <paramref name="name"/>. A given projection comes before the one that the file names.
    /// The sources are for <see cref="PlaceChecks"/>, which is left to the caller.
    /// </summary>
    /// <exception cref="InputException">The file is flawed as a whole, or its coordinate system is not known.</exception>
    public static (Survey Survey, PlaceSources Sources) Read(
        Stream stream, string name, Projection? projection, MatsimOptions options, SurveyNotes notes, MatsimPlaces? places = null)
    {
        var plans = new MatsimPlans(name, options, projection, places);
        try
        {
            using var xml = new PopulationXml(stream, name, plans.membership.NamesHousehold);
            foreach (var person in xml.Persons())
            {
                plans.Add(places is null ? person : person with { Plan = [.. person.Plan.Select(places.AtFacility)] }, xml.Crs);
            }
        }
        catch (XmlException damage)
        {
            throw new InputException($"{name}, line {Math.Max(1, damage.LineNumber)}: the XML is damaged or cut short, " +
                "or it uses an entity, which Svor does not expand. Correct it, or write the file again.");
        }

        return plans.Finish(notes);
    }

    /// <summary>Null if the file names none, and none is needed yet because links place the activities.</summary>
    private Projection? OwnProjection(string? crs, bool needed)
    {
        try
        {
            // Atlantis is MATSim's word for no system at all.
            return crs is not (null or "Atlantis")
                ? Projection.Parse(crs)
                : places?.Projection ?? (needed ? throw new InputException("the file does not name its coordinate system.") : null);
        }
        catch (InputException problem)
        {
            throw new InputException($"{file}: {problem.Message} Set crs in mapping.json, as in \"crs\": \"EPSG:25832\", " +
                "or to \"local\" if x and y are metres from an origin that is not known.");
        }
    }

    private void Add(MatsimPerson person, string? crs)
    {
        projection ??= OwnProjection(crs, needed: person.Plan.Any(step => step.X is not null));
        if (!persons.TryAdd(person.Id, out var number))
        {
            throw new InputException($"{file}, line {person.Line}: person {Spelling.Quote(person.Id)} is a duplicate of line " +
                $"{personLines[number]}. Give each person an id of their own.");
        }

        personLines.Add(person.Line);
        if (Math.Max(personLines.Count, found.All.Count) > Limits.Rows)
        {
            throw Limits.Passed(file, Limits.Rows, "persons or trips", "Give a sample of the population.");
        }

        var household = membership.Of(person);
        homes.TryAdd(household, (null, person.Line));
        var (purpose, place) = person.Plan is [{ IsLeg: false } first, ..] ? Visit(first) : default;
        foreach (var (index, trip) in PlanTrips.Of(person, file).Index())
        {
            var (originPurpose, origin) = (purpose, place);
            (purpose, place) = Visit(trip.To);
            found.Add(new Trip($"{person.Id}-{index + 1}", household)
            {
                PersonId = person.Id,
                Origin = origin,
                Destination = place,
                Depart = trip.Depart,
                Arrive = trip.Arrive,
                OriginPurpose = originPurpose,
                Purpose = purpose,
                Mode = trip.Modes.Select(modes.Meaning).DefaultIfEmpty(Mode.Unknown).MinBy(mode => Array.IndexOf(MainModes, mode)),
                Flaw = trip.Flaw ?? Placeless(trip.From, origin) ?? Placeless(trip.To, place) ?? Timeless(trip),
            });
            originLines.Add(trip.From.Line);
            destinationLines.Add(trip.To.Line);
            earlyTrips += trip is { Early: true, Depart: not null } ? 1 : 0;
        }

        (Purpose, GeoPoint?) Visit(PlanStep activity)
        {
            var meaning = purposes.Meaning(activity.Word);
            var at = activity is { X: { } x, Y: { } y } ? projection!.ToGeoPoint(x, y)
                : activity is { Link: { } link, Flaw: null } ? places?.AtLink(link, projection)
                : null;
            if (meaning == Purpose.Home && homes[household].Place is null)
            {
                homes[household] = (at, activity.Line);
            }

            return (meaning, at);
        }
    }

    private Reason? Placeless(PlanStep activity, GeoPoint? place) =>
        place is not null ? null
        : activity.X is null || activity.Y is null
            ? new("missing_place", $"{file}, line {activity.Line}: the activity has no x and y, and " +
                (places?.Lack(activity) ?? "nothing else places it. Add them."))
        : new("bad_place", $"{file}, line {activity.Line}: x and y are no place in {projection!.Name}. Correct them, or the crs.");

    private Reason? Timeless(PlanTrip trip) => trip.Depart is null
        ? new Reason("missing_time", $"{file}, line {trip.From.Line}: nothing says when the activity ends. Give it an end_time.")
        : null;

    private (Survey, PlaceSources) Finish(SurveyNotes notes)
    {
        var trips = found.All;
        if (trips.Count == 0)
        {
            throw new InputException($"{file} has no trips. Give a population whose selected plans have legs.");
        }

        if (trips.All(trip => trip.Origin is null && trip.Destination is null))
        {
            throw new InputException($"{file}: no trip has a place.", trips[0].Flaw!.Text);
        }

        notes.Add(NoteKind.Read, $"{file}: {Wording.Count(trips.Count, "trip")} by {Wording.Count(personLines.Count, "person")} in " +
            $"{Wording.Count(homes.Count, "household")}, with places in {projection?.Name ?? "the network"}.");
        places?.Note(notes, file);
        notes.AddCount(NoteKind.Guessed, file, earlyTrips, "trip", "timed by an activity's duration, " +
            "counted from the departure before because that leg has no trav_time.");
        var homeless = homes.Values.Count(home => home.Place is null);
        var areRequests = homeless == homes.Count && trips.All(trip => trip.Mode == Mode.Taxi)
            && trips.HouseholdIds().SequenceEqual(homes.Keys);
        if (areRequests)
        {
            notes.Add(NoteKind.Guessed, $"{file} has one taxi ride for each person and no home, so its trips are ride requests.");
        }
        else
        {
            membership.NoteGuess(notes);
            purposes.NoteUnknown(notes, file, "activity types");
            modes.NoteUnknown(notes, file, "modes");
            notes.AddCount(NoteKind.Warning, file, homeless, "household", "with no home activity, kept without a home.");
        }

        var survey = areRequests
            ? RideRequests.Of(trips.Changed((trip, _) => trip with { Essential = true }))
            : new Survey([.. homes.Select(home => new Household(home.Key, home.Value.Place))], trips);
        return (survey, new PlaceSources(At([.. homes.Values.Select(home => home.Line)]), At(originLines), At(destinationLines)));

        PlaceSource At(List<int> lines) => new(file, "y", "x", lines) { InXml = true };
    }
}
