using Svor.Benchmarks.Measuring;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Benchmarks.Suites;

/// <summary>How well fitted travel predicts trips that it was not fitted to, and how many people it makes late.</summary>
internal sealed class FittedTravelSuite : ISuite
{
    private const int Folds = 5;
    private const double MostLate = 0.03;

    // As in the curve's own fit.
    private const double HuberWidth = 0.2;
    private const int Rounds = 20;

    public string Name => "fitted";

    public void Run(Bench bench)
    {
        foreach (var survey in new[] { SaoPaulo.Sample, SaoPaulo.Full }.Where(survey => bench.Includes(survey.Name)))
        {
            var errors = Errors(survey.Read(bench));
            var (speed, power, curve) = (errors.Average(e => e.Speed), errors.Average(e => e.Power), errors.Average(e => e.Curve));
            Markdown.Paragraph(
                $"`{survey.Name}`: mean absolute error on {errors.Count:N0} car trips, in {Folds} folds by household. One speed: "
                + $"{speed:0.00} minutes. A power of distance: {power:0.00}. The fitted curve: {curve:0.00}.");
            var (fitted, straight) = (Late(survey.Plan(bench)), Late(survey.Plan(bench, "--travel", "straight_line")));
            Markdown.Targets();
            Markdown.Target("Error of the curve", $"under the power's {power:0.00} min", $"{curve:0.00} min", curve < power);
            Markdown.Target(
                "Due, and planned later than the slack allows",
                $"under {MostLate:0%}",
                $"{fitted.Share:0.00%} of {fitted.Due:N0}; at one speed {straight.Share:0.00%}",
                fitted.Share < MostLate);
        }
    }

    private static (int Due, double Share) Late(PlanRun run)
    {
        var rides = run.Summary.GetProperty("rides");
        return (rides.GetProperty("due").GetInt32(), rides.GetProperty("dueLate").GetDouble() / rides.GetProperty("due").GetDouble());
    }

    /// <summary>In minutes, for each car trip, by models fitted to the households of the other folds.</summary>
    private static List<(double Speed, double Power, double Curve)> Errors((Survey Survey, PlanSettings Settings) input)
    {
        var (survey, settings) = input;
        var foldOf = survey.Households.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index % Folds);
        List<(double, double, double)> errors = [];
        for (var fold = 0; fold < Folds; fold++)
        {
            var isLeftOut = survey.Trips.ToLookup(trip => foldOf[trip.HouseholdId] == fold);
            var known = survey with { Trips = [.. isLeftOut[false]] };
            var drives = SpeedFit.CarDrives(known, settings.Detour);
            var kmh = SpeedFit.Choose(known, settings).Kmh;
            var (constant, exponent) = Power(drives);
            var curve = CurveFit.Of(drives)!.ModelFor(settings);
            errors.AddRange(
                from trip in isLeftOut[true]
                where trip.Mode != Mode.Unknown
                from drive in SpeedFit.CarDrives(survey with { Trips = [trip] }, settings.Detour)
                let minutes = drive.Times.Seconds / 60.0
                select (
                    Math.Abs((60 * drive.Km / kmh) - minutes),
                    Math.Abs((Math.Exp(constant) * Math.Pow(drive.Km, exponent) / 60) - minutes),
                    Math.Abs((curve.SecondsAt(trip.Origin!.Value, trip.Destination!.Value, drive.Times.Start) / 60.0) - minutes)));
        }

        return errors;
    }

    /// <summary>A straight line through the logarithms of kilometres and seconds, under Huber's loss.</summary>
    private static (double Constant, double Exponent) Power(List<ReportedDrive> drives)
    {
        var points = drives.ConvertAll(drive => (X: Math.Log(drive.Km), Y: Math.Log(drive.Times.Seconds), Weight: 1.0));
        var (constant, exponent) = (0.0, 0.0);
        for (var round = 0; round < Rounds; round++)
        {
            var total = points.Sum(p => p.Weight);
            var (x, y) = (points.Sum(p => p.Weight * p.X) / total, points.Sum(p => p.Weight * p.Y) / total);
            exponent = points.Sum(p => p.Weight * (p.X - x) * (p.Y - y)) / points.Sum(p => p.Weight * (p.X - x) * (p.X - x));
            constant = y - (exponent * x);
            points = points.ConvertAll(p => (p.X, p.Y, HuberWidth / Math.Max(HuberWidth, Math.Abs(p.Y - constant - (exponent * p.X)))));
        }

        return (constant, exponent);
    }
}
