using System.Globalization;
using Microsoft.AspNetCore.Http;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Bodies are read in the desk's turn, since only there is it known which time zone serves.</summary>
internal sealed class RentalHandler(PlanStateStore states, RentalDesk desk, AccessKeys? keys = null)
{
    private const int LimitBytes = 16 << 10;
    private const int BatchLimitBytes = 1 << 20;
    private const int PageSize = 500;
    private const int SmallBatch = 4;

    public Task<IResult> BookAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        using var body = new MemoryStream();
        var caller = Caller.Of(request, keys);
        var key = IdempotencyKey.Of(request, caller, Templates.Rentals, body);
        await request.CopyBodyAsync(body, LimitBytes, "Send one rental request.");
        var outcome = key.Mark(await desk.DecideAsync(plan, Decide, 1, cancellation))[0];
        if (outcome.Booking is not { } booking)
        {
            return Problem.Of(outcome.Refused!);
        }

        request.HttpContext.Response.Headers.Location = Exchange.PathOf(plan, $"/rentals/{booking.Id}");
        return Results.Json(booking, Exchange.Json, statusCode: StatusCodes.Status201Created);

        Decided Decide(Ledger ledger)
        {
            var wanted = Wanted(body, ledger);
            return key.Once(ledger, () => [ledger.Book(wanted, caller.Client)]);
        }
    });

    public Task<IResult> QuoteAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        using var body = new MemoryStream();
        await request.CopyBodyAsync(body, LimitBytes, "Send one rental request.");
        var outcome = await desk.DecideAsync(plan, ledger => ledger.Quote(Wanted(body, ledger)), 1, cancellation);
        return outcome.Booking is { } offer
            ? Results.Json(QuoteView.Of(offer), Exchange.Json)
            : Problem.Of(outcome.Refused!);
    });

    public Task<IResult> BookBatchAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        using var body = new MemoryStream();
        var caller = Caller.Of(request, keys);
        var key = IdempotencyKey.Of(request, caller, Templates.RentalBatches, body);
        await request.CopyBodyAsync(body, BatchLimitBytes, "Send the requests in several batches.");
        var (requests, policy) = await desk.DecideAsync(
            plan, ledger => RentalRequestJson.ReadBatch(body, ledger.Serving.Clock, ledger.Serving.Zones), 1, cancellation);
        var outcomes =
            key.Mark(await (requests.Count <= SmallBatch ? DecideAsync() : desk.Of(plan).InLineAsync(DecideAsync, cancellation)));
        BatchItemView[] items = [.. outcomes.Select(outcome => outcome.Refused is { } refused
            ? new BatchItemView(StatusCodes.Status409Conflict, null, Problem.Of(refused))
            : new BatchItemView(StatusCodes.Status201Created, outcome.Booking, null))];
        var booked = items.Count(item => item.Booking is not null);
        return Results.Json(new BatchView(booked, items.Length - booked, items), Exchange.Json);

        // The search runs on a copy, outside the desk's turn, so that it holds nobody up.
        async Task<Decided> DecideAsync()
        {
            var (replay, copy, now) = await desk.DecideAsync(
                plan, ledger => (key.Replay(ledger), ledger.NewTimetable(cancellation), ledger.Now), 1, cancellation);
            if (replay is not null)
            {
                return replay;
            }

            var quotes = await Task.Factory.StartNew(
                () => copy.QuoteTogether(requests, policy, now), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return await desk.DecideAsync(
                plan, ledger => key.Once(ledger, () => ledger.BookQuoted(requests, quotes, policy, caller.Client)), requests.Count,
                    cancellation);
        }
    });

    public Task<IResult> GetAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
        Results.Json(Require(request, await desk.FindAsync(plan, request.RouteValue("id"), cancellation)).Booking, Exchange.Json));

    public Task<IResult> ChangeAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var id = request.RouteValue("id");
        using var body = new MemoryStream();
        await request.CopyBodyAsync(body, LimitBytes, "Send dropoff, durationMinutes or reference alone.");
        Require(request, await desk.FindAsync(plan, id, cancellation));
        var outcome = await desk.DecideAsync(plan, Decide, 1, cancellation);
        return outcome.Booking is { } booking ? Results.Json(booking, Exchange.Json) : Problem.Of(outcome.Refused!);

        Outcome Decide(Ledger ledger)
        {
            var change = RentalRequestJson.ReadChange(body, ledger.Serving.Clock);
            var entry = ledger.Find(id);
            var dropoff = change.Dropoff ?? entry?.Booking.Start.Time + change.DurationSeconds;
            if (entry is { Cancelled: false } && dropoff <= entry.Booking.End.Time && entry.Booking.End.Time < ledger.Now)
            {
                // This may be a repeat of the request that ended it.
                return new Outcome(entry.Booking, null);
            }

            if (entry is null || entry.Cancelled || entry.Booking.End.Time < ledger.Now)
            {
                throw new ProblemException(StatusCodes.Status409Conflict, "rental_ended", "It is too late: the rental has ended.");
            }

            if (dropoff > entry.Booking.LatestDropoff())
            {
                throw ProblemException.InvalidRequest("A rental lasts 24 hours at most. Book another for the rest.");
            }

            entry = entry with { Booking = entry.Booking with { Reference = change.Reference ?? entry.Booking.Reference } };
            return ledger.EndAt(entry, dropoff ?? entry.Booking.End.Time);
        }
    });

    public Task<IResult> CancelAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
        await desk.CancelAsync(plan, request.RouteValue("id"), Caller.Of(request, keys).MayReach, cancellation) switch
        {
            Cancellation.Cancelled => Results.NoContent(),
            Cancellation.Begun => new Problem(StatusCodes.Status409Conflict, "rental_begun", "It is too late: the rental has begun."),
            _ => NotFound(request),
        });

    public Task<IResult> ListAsync(HttpRequest request) => states.AtDeskAsync(request, async (plan, cancellation) =>
    {
        var (date, after) = (request.QueryDate(), request.Query["after"].ToString());
        var entries = (await desk.ReadDateAsync(plan, date, _ => true, cancellation)).Entries.ToList();

        // Cancelled entries keep their place, so a page can follow one that has been cancelled since.
        var skipped = entries.FindIndex(entry => entry.Booking.Id == after) + 1;
        if (skipped == 0 && after.Length > 0)
        {
            return Problem.InvalidRequest("after names no booking of this date. Follow nextLink.");
        }

        Booking[] items = [.. entries.Skip(skipped).Where(entry => !entry.Cancelled).Select(entry => entry.Booking).Take(PageSize + 1)];
        var next = items.Length > PageSize
            ? Exchange.PathOf(plan, string.Create(CultureInfo.InvariantCulture, $"/rentals?date={date:O}&after={items[PageSize - 1].Id}"))
            : null;
        return Results.Json(new RentalPageView([.. items.Take(PageSize)], next), Exchange.Json);
    });

    private static LiveRequest Wanted(Stream body, Ledger ledger) =>
        RentalRequestJson.Read(body, ledger.Serving.Clock, ledger.Serving.Zones);

    private static Problem NotFound(HttpRequest request) => new(
        StatusCodes.Status404NotFound, "rental_not_found", $"The plan has no booking {Spelling.Quote(request.RouteValue("id"))}.");

    /// <summary>A booking that stands, and is the caller's to see.</summary>
    private Entry Require(HttpRequest request, Entry? entry) =>
        entry is null || !Caller.Of(request, keys).MayReach(entry) ? throw new ProblemException(NotFound(request))
        : entry.Cancelled
            ? throw new ProblemException(NotFound(request) with { Detail = "The booking has been cancelled.", Cancelled = true })
        : entry;
}
