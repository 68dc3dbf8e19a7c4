using Svor.Cli.Output;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Demand;

namespace Svor.Cli.Tests.Output;

public sealed class WritingTimeTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Fact]
    public void A_machine_that_read_half_as_fast_keeps_twice_the_time_but_a_slow_file_form_does_not_take_it_all()
    {
        var city = City(Mode.CarDriver);
        double Kept(double secondsToRead) => WritingTime.Seconds(city, plans: 1, secondsToRead);

        Assert.Equal(2 * Kept(1), Kept(2), tolerance: 1e-9);
        Assert.Equal(Kept(30), Kept(300));
    }

    [Fact]
    public void More_is_kept_for_more_plans_and_less_for_trips_that_are_not_planned()
    {
        var one = WritingTime.Seconds(City(Mode.CarDriver), plans: 1, secondsToRead: 2);

        Assert.InRange(WritingTime.Seconds(City(Mode.CarDriver), plans: 8, secondsToRead: 2), 7 * one, 8 * one);
        Assert.InRange(WritingTime.Seconds(City(Mode.Walk), plans: 1, secondsToRead: 2), one / 10, one / 2);
    }

    public void Dispose() => here.Dispose();

    private SurveyInput City(Mode mode)
    {
        using var source = SurveySource.FromPath(here["survey"]);
        var input = SurveyReader.Read(source);
        var trip = input.Survey.Trips[0] with { Mode = mode };
        return input with { Survey = input.Survey with { Trips = [.. Enumerable.Repeat(trip, 100_000)] } };
    }
}
