using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;
using static System.FormattableString;

namespace Svor.Files.Travel.Roads;

/// <summary>Says how well a network covers a survey.</summary>
internal static class RoadCoverage
{
    private const int FarKm = 1;
    private const int ElsewhereKm = 25;

    /// <exception cref="InputException">The network cannot be planned on, or most of the survey lies elsewhere.</exception>
    public static void Check(TravelData? travel, Survey survey, SurveyNotes notes)
    {
        if (travel is not RoadData roads)
        {
            return;
        }

        var linked = roads.Network.Links.SelectMany(link => (int[])[link.From, link.To]).Distinct().Count();
        if (linked - roads.Map.NodesUsed is > 0 and var cutOff)
        {
            notes.Add(cutOff * 4 > linked ? NoteKind.Warning : NoteKind.Ignored, Invariant(
                $"{roads.Name}: {cutOff:N0} of {linked:N0} nodes lie outside the largest strongly connected part."));
        }

        var uses = survey.Households.Select(household => (Kind: "household", household.Id, Place: household.Home))
            .Concat(survey.Trips.Select(trip => (Kind: "trip", trip.Id, Place: trip.Origin)))
            .Concat(survey.Trips.Select(trip => (Kind: "trip", trip.Id, Place: trip.Destination)));
        List<double> places = [];
        (string Kind, string Id, double Km) farthest = ("", "", 0);
        foreach (var use in uses.Where(use => use.Place is not null).DistinctBy(use => (use.Place!.Value.Lat, use.Place.Value.Lon)))
        {
            places.Add(roads.Access(use.Place!.Value).Metres / 1000);
            farthest = places[^1] > farthest.Km ? (use.Kind, use.Id, places[^1]) : farthest;
        }

        if (places.Count(distance => distance > ElsewhereKm) is var elsewhere && elsewhere * 2 > places.Count)
        {
            throw new InputException(
                Invariant($"The survey and {roads.Name} lie in different regions: {elsewhere:N0} of {places.Count:N0} places are over ") +
                Invariant($"{ElsewhereKm} km from its roads, and the nearest is {places.Min():N0} km away. ") +
                "Check networkCrs and that x and y are not swapped, or set travel to straight_line.");
        }

        if (places.Count(distance => distance > FarKm) is > 0 and var far)
        {
            var (kind, id, km) = farthest;
            notes.Add(
                NoteKind.Warning,
                Invariant($"{far:N0} of {places.Count:N0} places are far from any road: over {FarKm} km from a node of ") +
                Invariant($"{roads.Name}, and up to {km:N1} km ({kind} {Spelling.Quote(id)}). ") +
                "Cars reach them in a straight line. A fuller network would cure this.");
        }
    }
}
