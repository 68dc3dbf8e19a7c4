using System.Text.Json;
using Svor.Files;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Cli.Output;

/// <summary>What was made of a survey, for a person and for a script.</summary>
internal sealed class CheckResult(IReadOnlyList<SurveyNote> notes, CheckedDemand demand, ColumnListing columns)
{
    private int Rentals => demand.Coverage.Trips - demand.Count(TripStatus.Skipped) - demand.Essential;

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

        foreach (var (status, count, tripId, example) in demand.Omissions)
        {
            yield return (status.ToString(), $"{Wording.Count(count, "trip")}: {example.Code}");
            yield return (status.ToString(), $"  Such as trip {Spelling.Quote(tripId)}. {example.Text}");
        }

        yield return PlanResult.Travel(demand.Last, miles: false);
        yield return ("To plan", demand.Last.Survey.IsRequests
            ? $"{Wording.Count(demand.Essential, "ride request")}, for one operator"
            : $"{Wording.Count(demand.Essential, "essential trip")} and {Wording.Count(Rentals, "rental request")}");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("households", demand.Coverage.Households);
        json.WriteStartObject("trips");
        json.WriteNumber("total", demand.Coverage.Trips);
        json.WriteNumber("essential", demand.Essential);
        json.WriteNumber("rentals", Rentals);
        json.WriteNumber("unserved", demand.Count(TripStatus.Unserved));
        json.WriteNumber("skipped", demand.Count(TripStatus.Skipped));
        json.WriteNumber("shifted", demand.Coverage.LateStarts);
        json.WriteEndObject();
        json.WriteObjects("reasons", demand.Omissions, omission =>
        {
            json.WriteString("code", omission.Example.Code);
            json.WriteString("status", Spelling.Of(omission.Status));
            json.WriteNumber("trips", omission.Trips);
            json.WriteString("exampleTripId", omission.ExampleTripId);
            json.WriteString("text", omission.Example.Text);
        });
        columns.Write(json, notes);
        json.WriteString("speedSource", Spelling.Of(demand.Last.SpeedSource));
        json.WritePropertyName("settings");
        SettingsJson.Write(json, demand.Last.Settings);
    }
}
