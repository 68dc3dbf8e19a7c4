using System.Text.Json;
using Svor.Files;
using Svor.Files.Reports.Digests;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Cli.Output;

/// <summary>What was made of a survey, for a person and for a script.</summary>
internal sealed class CheckResult(IReadOnlyList<SurveyNote> notes, TravelDemand demand, ColumnListing columns)
{
    private readonly TripCounts trips = PlanTotals.CountTrips(demand.Trips);

    private int Rentals => trips.Total - trips.Skipped - trips.Essential;

    public IEnumerable<(string Label, string Text)> Lines()
    {
        foreach (var line in columns.Lines())
        {
            yield return line;
        }

        foreach (var note in notes)
        {
            yield return (note.Kind.ToString(), note.Text);
        }

        foreach (var (status, count, tripId, example) in Omission.Of(demand))
        {
            yield return (status.ToString(), $"{Wording.Count(count, "trip")}: {example.Code}");
            yield return (status.ToString(), $"  Such as trip {Spelling.Quote(tripId)}. {example.Text}");
        }

        yield return PlanResult.Travel(demand, miles: false);
        yield return ("To plan", demand.Survey.IsRequests
            ? $"{Wording.Count(trips.Essential, "ride request")}, for one operator"
            : $"{Wording.Count(trips.Essential, "essential trip")} and {Wording.Count(Rentals, "rental request")}");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("households", demand.Survey.Households.Count);
        json.WriteStartObject("trips");
        json.WriteNumber("total", trips.Total);
        json.WriteNumber("essential", trips.Essential);
        json.WriteNumber("rentals", Rentals);
        json.WriteNumber("unserved", trips.Unserved);
        json.WriteNumber("skipped", trips.Skipped);
        json.WriteNumber("shifted", Coverage.Of(demand).LateStarts);
        json.WriteEndObject();
        json.WriteObjects("reasons", Omission.Of(demand), omission =>
        {
            json.WriteString("code", omission.Example.Code);
            json.WriteString("status", Spelling.Of(omission.Status));
            json.WriteNumber("trips", omission.Trips);
            json.WriteString("exampleTripId", omission.ExampleTripId);
            json.WriteString("text", omission.Example.Text);
        });
        columns.Write(json, notes);
        json.WriteString("speedSource", Spelling.Of(demand.SpeedSource));
        json.WritePropertyName("settings");
        SettingsJson.Write(json, demand.Settings);
    }
}
