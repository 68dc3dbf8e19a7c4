using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Http;
using Svor.Pipeline.Monitoring;

namespace Svor.Pipeline.Tests.Monitoring;

[Trait("Category", "Slow")]
public sealed class RequestTraceTests(EmulatorFixture emulator)
{
    private readonly AsyncLocal<bool> isThisTest = new();

    [Fact]
    public async Task Each_rental_request_is_counted_once_under_its_route_and_outcome()
    {
        using var instance = emulator.NewInstance();
        var plan = Instance.NewPlanName();
        await instance.PlanAsync(plan, SurveyZips.OneCar());
        ConcurrentQueue<string> counted = [];
        using var listener = ListenToRentals(counted);

        foreach (var (route, key) in new[] { ("QuoteRental", "a"), ("BookRental", "a"), ("BookRental", "a"), ("BookRental", "b") })
        {
            var request = new DefaultHttpContext().Request;
            (request.RouteValues["name"], request.Headers["Idempotency-Key"]) = (plan, key);
            request.Body = new MemoryStream(Encoding.UTF8.GetBytes(ServiceClient.Request("09:00", "09:45").ToJsonString()));
            await instance.Get<Api>().AnswerAsync(request, route);
        }

        Assert.Equal(["QuoteRental ok", "BookRental ok", "BookRental replayed", "BookRental no_car_free"], counted);
    }

    /// <summary>The meter is the whole process's, so what other tests measure is left out.</summary>
    private MeterListener ListenToRentals(ConcurrentQueue<string> counted)
    {
        isThisTest.Value = true;
        var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument is { Meter.Name: Telemetry.Name, Name: "svor.rentals" })
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, _, tags, _) =>
        {
            if (isThisTest.Value)
            {
                counted.Enqueue($"{tags[0].Value} {tags[1].Value}");
            }
        });
        listener.Start();
        return listener;
    }
}
