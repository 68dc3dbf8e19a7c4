using Svor.Benchmarks.Measuring;
using Svor.Files.Mappings;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Benchmarks.Suites;

/// <summary>
/// Whether a population needs the cars of the households that it stands for. Some of a city's survey is the truth, and a random fifth
/// of that is weighted and expanded. The instances are named like <c>melbourne-single</c>.
/// </summary>
internal sealed class ExpansionSuite : ISuite
{
    private const int Households = 8000;
    private const int Weight = 5;
    private const int Fifths = 3;
    private const double Effort = 0.01;
    private const double MostError = 0.08;

    public string Name => "expand";

    public void Run(Bench bench)
    {
        Markdown.Paragraph(
            $"Cars for 1,000 served trips at `--effort {Effort}`, for {Households:N0} households and {Fifths} fifths of them.");
        Markdown.Table("Instance", "The truth", "Fifths, scaled up", "Fifths, expanded", "Errors", $"Within {MostError:0%}");
        foreach (var city in (string[])["saopaulo", "melbourne"])
        {
            string[] methods = [.. ((string[])["residence", "single"]).Where(method => bench.Includes($"{city}-{method}"))];
            if (methods.Length > 0)
            {
                Measure(bench, city, methods);
            }
        }
    }

    private static void Measure(Bench bench, string city, string[] methods)
    {
        using var scratch = new Scratch();
        var random = new SeededRandom(1);
        var truth = Sample(city == "melbourne" ? Melbourne(bench) : SaoPaulo.Full.Read(bench).Survey, Households, null, random);
        Write(truth, scratch["truth"]);
        int[] fifths = [.. Enumerable.Range(1, Fifths)];
        foreach (var fifth in fifths)
        {
            Write(Sample(truth, Households / Weight, Weight, random), scratch[$"fifth{fifth}"]);
            Child.Svor("expand", scratch[$"fifth{fifth}"], "--out", scratch[$"drawn{fifth}"]);
        }

        foreach (var method in methods)
        {
            var right = Cars("truth");
            var (scaled, drawn) =
                (Array.ConvertAll(fifths, one => Cars($"fifth{one}")), Array.ConvertAll(fifths, one => Cars($"drawn{one}")));
            var errors = Array.ConvertAll(drawn, cars => (cars / right) - 1);
            Markdown.Row(
                $"{city}-{method}", $"{right:0.0}", List(scaled, "0.0"), List(drawn, "0.0"), List(errors, "+0.0%;-0.0%"),
                $"{errors.Count(error => Math.Abs(error) <= MostError)} of {Fifths}");

            double Cars(string survey)
            {
                var summary = PlanRun.Of(scratch[survey], bench.Threads, "--clustering", method, "--effort", Effort).Summary;
                return 1000 * summary.GetProperty("vehicles").GetProperty("total").GetDouble()
                    / summary.GetProperty("trips").GetProperty("served").GetDouble();
            }
        }
    }

    private static string List(double[] figures, string format) =>
        string.Join(", ", figures.Select(figure => figure.ToString(format, null)));

    private static Survey Melbourne(Bench bench)
    {
        using var source = SurveySource.FromPath(Path.Combine(bench.Data, "melbourne-2009"));
        var mapping = MappingChoice.For(source, Path.Combine(AppContext.BaseDirectory, "melbourne-2009.json"), null, "the mapping");
        return SurveyReader.Read(source, mapping, (settings, _) => settings with { Travel = TravelKind.StraightLine }).Survey;
    }

    /// <summary>Random households, in the survey's order. A file cannot say that a trip is flawed, so those are left out.</summary>
    private static Survey Sample(Survey survey, int count, double? weight, SeededRandom random)
    {
        string[] ids = [.. survey.Households.Select(household => household.Id)];
        random.Shuffle<string>(ids);
        var chosen = ids[..count].ToHashSet();
        return new Survey(
            [.. survey.Households.Where(household => chosen.Contains(household.Id))
                .Select(household => household with { Weight = weight })],
            [.. survey.Trips.Where(trip => trip.Flaw is null && chosen.Contains(trip.HouseholdId))]);
    }

    private static void Write(Survey survey, string folder)
    {
        var files = SurveyFiles.Of(survey);
        new OutputFolder(folder, "survey", [.. files.Select(file => file.Name)], (_, _) => false).Write(files, CancellationToken.None);
    }
}
