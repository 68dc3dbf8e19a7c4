using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>
/// A seeded month of every event, with no storage. The test keeps its own list of what was promised, and holds against it a second
/// ledger that has only read the commits.
/// </summary>
public sealed class MonthTests
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;

    private readonly Dictionary<(DateOnly Date, string Id), (long Pickup, long Dropoff)> confirmed = [];
    private readonly Dictionary<(DateOnly Date, string Id), string> householdOf = [];
    private readonly HashSet<(DateOnly Date, string HouseholdOrTrip)> dropped = [];
    private readonly Dictionary<(DateOnly Date, string Id), string> begunIn = [];
    private readonly Dictionary<string, (string Car, long Said, long From, long To)> outages = [];
    private readonly List<(DateOnly From, LiveFleet Fleet)> revisions = [];
    private readonly HashSet<string> seen = [];

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(4, true)]
    [InlineData(5, true)]
    [InlineData(7, false, true)]
    [InlineData(8, true, true)]
    public void Every_promise_is_driven_at_its_time_or_is_a_conflict(int seed, bool toll, bool inAreas = false)
    {
        var (random, town) = (new Random(seed), new SyntheticTown(toll));
        var now = new DateTimeOffset(2030, 5, 1, 9, 0, 0, TimeSpan.Zero);
        revisions.Add((DateOnly.MinValue, town.Draw("0", random, inAreas)));
        Ledger writer = new(DateOnly.MinValue, revisions[0].Fleet), reader = new(DateOnly.MinValue, revisions[0].Fleet);
        for (var step = 1; step <= 900; step++, now += TimeSpan.FromSeconds(random.Next(96 * 60)))
        {
            if (step % 70 == 0)
            {
                revisions.Add((DateOf(now.ToUnixTimeSeconds() + 1).AddDays(1), town.Draw($"{step}", random, inAreas)));
            }

            writer.Begin(revisions[^1].Fleet, now);
            writer.FollowServing();
            Act(writer, town, random);

            var commit = StoredJson.Parse<Commit>(StoredJson.Serialize(writer.ToCommit()));
            reader.Replay(commit.Pins, commit.Entries, commit.Receipts, commit.Operations);
            Check(reader, town, writer.Now);
        }

        Assert.Equal(inAreas, seen.Remove("undone"));
        Assert.Equal(["added", "changed", "conflict", "dropped", "moved", "rental offered"], seen.Order());
    }

    private static DateOnly DateOf(long instant) => DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(instant - (3 * Hour)));

    private LiveFleet FleetOn(DateOnly date) => revisions.Last(revision => revision.From <= date).Fleet;

    private void Act(Ledger ledger, SyntheticTown town, Random random)
    {
        var (now, household) = (ledger.Now, $"h{random.Next(SyntheticTown.Households)}");
        var opens = now + random.Next(random.Next(2) == 0 ? 2 * Hour : 3 * Day);
        var (date, seconds) = (DateOf(opens), random.Next(5 * Hour));
        var request = new LiveRequest(Place(), Place(), opens, opens + seconds + Hour, seconds);
        var rental = ledger.Entries.Where(entry => !entry.Cancelled && entry.Booking.End.Time >= now).MinBy(_ => random.Next());
        if (ledger.Serving.Areas.Ids.Count > 1)
        {
            // What was loaded, dropped or given up on the way must not show in an answer.
            Assert.Equal(ledger.NewTimetable(default).Offer(request, now), Decide(() => ledger.Timetable.Offer(request, now)));
        }

        switch (random.Next(20))
        {
            case < 8 when Decide(() => ledger.Book(request)).Booking is { } booking:
                Confirm(booking);
                break;
            case 8 when rental is not null && Decide(() => ledger.Cancel(rental)) == Cancellation.Cancelled:
                confirmed.Remove((rental.Date, rental.Booking.Id));
                break;
            case 9 or 10 when rental is not null
                && rental.Booking.End.Time + random.Next(-Hour, Hour) is var dropoff
                && Decide(() => ledger.EndAt(rental, dropoff)).Booking is { } changed:
                Confirm(changed, "changed");
                break;
            case 11 when $"v{household[1..]}" is var car && !outages.Values.Any(other => other.Car == car && other.To > now):
                var outage = new Outage($"{now}", car, opens - Hour, opens + random.Next(2 * Day));
                outages[outage.Id] = (car, now, Math.Max(now, outage.From), outage.To);
                seen.UnionWith(Decide(() => ledger.TakeOutOfService(outage)).Where(move => move.To is not null).Select(_ => "moved"));
                break;
            case 12 when outages.Where(one => one.Value.To > now).Select(one => one.Key).FirstOrDefault() is { } id:
                Decide(() =>
                {
                    ledger.BringBack(ledger.Outages[id]);
                    return id;
                });
                outages[id] = outages[id] with { To = now };
                break;
            case >= 13 and < 17:
                var outcome = Decide(() => ledger.AddTrip(household, request with { DurationSeconds = 0, LatestArrival = opens + Hour }));
                seen.UnionWith(outcome.Refused?.Quote is null ? [] : ["rental offered"]);
                if (outcome.Booking is { } trip)
                {
                    householdOf[Confirm(trip, "added")] = household;
                }

                break;
            case 17 or 18:
                var added = householdOf.Where(one => one.Value == household && one.Key.Date == date).Select(one => one.Key.Id);
                var tripId = added.Concat([$"{household}-out", $"{household}-back"]).MinBy(_ => random.Next())!;
                if (Decide(() => ledger.DropTrip(household, date, tripId)) == Cancellation.Cancelled)
                {
                    confirmed.Remove((date, tripId));
                    dropped.Add((date, tripId));
                    seen.Add("dropped");
                }

                break;
            case 19 when date > DateOf(now):
                Assert.Equal(Cancellation.Cancelled, Decide(() => ledger.DropTrip(household, date, MemberChange.WholeDate)));
                householdOf.Where(one => one.Value == household && one.Key.Date == date).ToList().ForEach(one => confirmed.Remove(one.Key));
                dropped.Add((date, household));
                break;
        }

        GeoPoint Place() => SyntheticTown.At(random.Next(10));

        // As at the desk, a decision that meets an area which is not in memory is undone and made again.
        T Decide<T>(Func<T> decide)
        {
            var (changes, left) = (ledger.Changes, ledger.Serving.Areas.Ids.Count > 1 ? random.Next(4) : 0);
            town.OnLoad = area =>
            {
                if (left-- == 0)
                {
                    area.Drop();
                    throw new StillLoadingException(Task.CompletedTask);
                }
            };
            try
            {
                return decide();
            }
            catch (StillLoadingException)
            {
                seen.Add("undone");
                ledger.Undo(changes);
                return decide();
            }
            finally
            {
                town.OnLoad = _ => { };
            }
        }
    }

    private (DateOnly, string) Confirm(Booking booking, string? what = null)
    {
        var key = (DateOf(booking.Pickup.ToUnixTimeSeconds()), booking.Id);
        confirmed[key] = (booking.Pickup.ToUnixTimeSeconds(), booking.Dropoff.ToUnixTimeSeconds());
        seen.UnionWith(what is null ? [] : [what]);
        return key;
    }

    private void Check(Ledger ledger, SyntheticTown town, long now)
    {
        List<Call> calls = [];
        Dictionary<(DateOnly Date, string Id), (long, long)> owed = [];
        foreach (var date in Enumerable.Range(-2, 8).Select(DateOf(now).AddDays))
        {
            var midnight = new DateTimeOffset(date, default, default).ToUnixTimeSeconds();
            confirmed.Where(one => one.Key.Date == date).ToList().ForEach(one => owed.Add(one.Key, one.Value));
            foreach (var car in FleetOn(date).Vehicles())
            {
                var planned = car.OwnerStops.Zip(car.Riders ?? [], (stop, rider) => (stop.Place, Time: midnight + stop.Time, Rider: rider));
                foreach (var ends in planned.Chunk(2))
                {
                    var (trip, household, _) = ends[0].Rider;
                    if (!dropped.Contains((date, trip)) && !dropped.Contains((date, household)))
                    {
                        owed.Add((date, trip), (ends[0].Time, ends[1].Time));
                    }
                }

                calls.AddRange(planned.Where(_ => ledger.DaysOn(date).All(day => day.VehicleId != car.Id))
                    .Select(stop => new Call(car.Id, date, stop.Rider.TripId, stop.Place, stop.Time)));
            }

            calls.AddRange(
                from day in ledger.DaysOn(date)
                from stop in day.Duties.SelectMany(duty => duty.Stops)
                select new Call(day.VehicleId, date, stop.Rider?.TripId, stop.At.Place, stop.At.Time));
            calls.AddRange(
                from entry in ledger.EntriesOn(date)
                from at in !entry.Cancelled ? [entry.Booking.Start, entry.Booking.End] : entry.Hold is { } via
                    ? new[] { via.Start, via.End } : []
                select new Call(entry.Hold?.VehicleId ?? "", date, entry.Cancelled ? null : entry.Booking.Id, at.Place, at.Time, true));
        }

        // Nothing is lost or made up, and no time has moved. Whatever has no car is among the conflicts, and nothing that has begun moves.
        var rides = calls.Where(call => call.Id is not null).GroupBy(call => (call.Date, call.Id!)).ToList();
        Assert.Equal(
            owed.OrderBy(one => one.Key), rides.ToDictionary(r => r.Key, r => (r.First().Time, r.Last().Time)).OrderBy(one => one.Key));
        var conflicts = Promise.ConflictsIn(ledger)
            .SelectMany(one => one.Duty?.Rides.Select(ride => ride.Rider.TripId) ?? [one.Rental!.Booking.Id], (one, id) => (one.Date, id))
            .ToHashSet();
        seen.UnionWith(conflicts.Take(1).Select(_ => "conflict"));
        foreach (var ride in rides)
        {
            var (car, pickup, dropoff) = (Assert.Single(ride.Select(call => call.Car).Distinct()), ride.First().Time, ride.Last().Time);
            Assert.Equal((2, car == ""), (ride.Count(), conflicts.Contains(ride.Key)));
            Assert.True(car == "" || FleetOn(ride.Key.Date).Find(car) is not null, $"{ride.Key} is in a car that is gone.");
            Assert.Equal(car, pickup < now && !begunIn.TryAdd(ride.Key, car) ? begunIn[ride.Key] : car);
            Assert.DoesNotContain(
                outages.Values, one => one.Car == car && pickup >= one.Said && Math.Max(pickup, one.From) < Math.Min(dropoff, one.To)
                && !SharesWithEarlierRider(calls, car, pickup, one.Said));
            Assert.False(
                car != "" && ride.First().IsRental && calls.Exists(call => call.Car == car && call.Time > pickup && call.Time < dropoff),
                $"{ride.Key} does not have its car to itself.");
        }

        foreach (var day in calls.Where(call => call.Car != "").OrderBy(call => (call.Time, call.Id is not null)).GroupBy(call => call.Car))
        {
            foreach (var (from, to) in day.Zip(day.Skip(1)))
            {
                var byDepot = town.Seconds(from.Place, SyntheticTown.At(9)) + town.Seconds(SyntheticTown.At(9), to.Place);
                var drive = Math.Min(town.Seconds(from.Place, to.Place), day.Key == SyntheticTown.Provider ? byDepot : int.MaxValue);
                var dwell = from.Id is null ? 0 : SyntheticTown.Boarding;
                Assert.True(from.Time + dwell + drive <= to.Time, $"At {now}, no car can drive from {from} to {to}.");
            }
        }
    }

    /// <summary>A shared ride that had begun when its car was taken out of service is finished, with all its riders.</summary>
    private static bool SharesWithEarlierRider(List<Call> calls, string car, long pickup, long said) => calls
        .Where(call => call.Car == car && call.Id is not null).GroupBy(call => (call.Date, call.Id))
        .Any(ride => ride.First().Time < said && ride.Last().Time >= pickup);

    /// <summary>A car's stop for a ride or, with no id, in passing. A conflict's car is empty.</summary>
    private sealed record Call(string Car, DateOnly Date, string? Id, GeoPoint Place, long Time, bool IsRental = false);
}
