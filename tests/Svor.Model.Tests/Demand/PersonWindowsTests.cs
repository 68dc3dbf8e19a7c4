using Svor.Model.Demand;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Demand;

public class PersonWindowsTests
{
    [Theory]
    [InlineData("8:30", 0, "8:35")]
    [InlineData("8:04", 0, "8:15")]
    [InlineData(null, 60, "8:16")]
    public void A_window_runs_from_the_departure_to_the_later_of_arrival_and_ride_with_slack_on_both_sides(
        string? arrive, int boarding, string end)
    {
        var trip = Drive(0, 10, "8:00", arrive) with { Purpose = Purpose.Visit };

        Assert.Equal(Window("7:55", end), DemandOf(MinuteAKm with { Boarding = boarding }, trip).Trips[0].Window);
    }

    [Fact]
    public void Someone_due_at_work_leaves_earlier_for_a_drive_that_is_longer_than_reported() =>
        Assert.Equal([Window("7:49", "8:09")], WindowsOf(Drive(0, 10, "8:00", "8:04")));

    [Fact]
    public void A_window_has_room_for_a_rentals_duration() => Assert.Equal(
        [Window("7:55", "9:05")], WindowsOf(Drive(0, 10, "8:00", "8:10") with { Essential = false, DurationSeconds = 3600 }));

    [Fact]
    public void One_persons_overlapping_windows_are_cut_in_the_middle() => Assert.Equal(
        [Window("7:55", "8:12"), Window("8:12", "8:29")], WindowsOf(By("1", 0, 10, "8:00"), By("1", 10, 0, "8:14")));

    [Fact]
    public void The_cut_moves_to_leave_room_for_both_rides()
    {
        // The overlap is 7:57 to 8:25, but the first ride cannot end before 8:15.
        var windows = WindowsOf(By("1", 0, 20, "8:00"), By("1", 20, 19, "8:02") with { Arrive = At("8:30") });
        Assert.Equal([Window("7:55", "8:15"), Window("8:15", "8:35")], windows);
    }

    [Fact]
    public void A_trip_that_cannot_follow_in_time_is_shifted_no_further_than_it_must_be() => Assert.Equal(
        [Window("7:55", "8:35"), Window("8:35", "8:45"), Window("11:55", "12:15")],
        WindowsOf(By("1", 0, 40, "8:00"), By("1", 40, 50, "8:10"), By("1", 50, 60, "12:00")));

    [Fact]
    public void A_companions_delay_shifts_the_joint_trip_and_whatever_follows_it()
    {
        var windows = WindowsOf(By("1", 0, 40, "8:00"), By("1", 40, 50, "8:10"), By("2", 40, 50, "8:10"), By("2", 50, 55, "8:25"));
        Assert.Equal([Window("7:55", "8:35"), Window("8:35", "8:45"), Window("8:35", "8:45"), Window("8:45", "8:50")], windows);
    }

    [Fact]
    public void Trips_without_a_person_are_not_trimmed() => Assert.Equal(
        [Window("7:55", "8:15"), Window("8:09", "8:29")], WindowsOf(Drive(0, 10, "8:00"), Drive(10, 0, "8:14")));

    [Fact]
    public void Given_windows_are_not_trimmed() => Assert.Equal(
        [Window("8:00", "9:00"), Window("8:30", "9:30")],
        WindowsOf(Within(0, 10, "8:00", "9:00") with { PersonId = "1" }, Within(10, 0, "8:30", "9:30") with { PersonId = "1" }));

    [Fact]
    public void In_tangled_diaries_every_ride_fits_its_window_and_nobody_is_in_two_places()
    {
        var random = new SeededRandom(1);
        for (var round = 0; round < 300; round++)
        {
            var trips = Enumerable.Range(0, 10).SelectMany(_ =>
            {
                var trip = Drive(random.Next(12), random.Next(12), "8:00") with { Depart = At("8:00") + (300 * random.Next(24)) };
                trip = trip with { Arrive = trip.Depart + (300 * random.Next(5)), People = 1 + random.Next(3) };
                return "abc".Where(_ => random.Next(2) == 0).Select(person => trip with { PersonId = person.ToString() });
            }).ToArray();
            var boarding = 30 * random.Next(3);
            var demand = DemandOf(MinuteAKm with { Boarding = boarding, Slack = random.Next(20) }, trips);

            Assert.All(demand.Parties, party => Assert.True(
                party.Window.Seconds >= Math.Max(party.HoldSeconds, boarding + Road.Seconds(party.Origin, party.Destination))));
            foreach (var person in trips.Zip(demand.Trips).Where(row => row.Second.Window is not null).GroupBy(row => row.First.PersonId))
            {
                var day = person.Select(row => row.Second.Window!.Value).OrderBy(window => (window.Start, window.End)).ToList();
                Assert.All(day.Zip(day.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
            }
        }
    }

    private static Trip By(string person, double fromKm, double toKm, string depart) =>
        Drive(fromKm, toKm, depart) with { PersonId = person };

    private static IEnumerable<TimeWindow> WindowsOf(params Trip[] trips) => DemandOf(trips).Trips.Select(trip => trip.Window!.Value);
}
