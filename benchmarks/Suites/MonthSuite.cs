using Svor.Benchmarks.Bookings;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>Thirty dates of a programme's events through two real instances, with new surveys and kills, audited from outside.</summary>
internal sealed class MonthSuite : ISuite
{
    private const int Households = 24;
    private const int Rounds = 6;
    private const int Events = 1000;

    public string Name => "month";

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        var month = new Programme(Households, days: 30);
        var faults = month.RunAsync(scratch["data"], Rounds, Events).GetAwaiter().GetResult();
        var done = string.Join(", ", month.Done.OrderBy(one => one.Key).Select(one => $"{one.Value:N0} × {one.Key}"));
        Markdown.Paragraph(
            $"A synthetic town of {Households} households, and {Rounds * Events:N0} events from {Programme.Clients} clients, with "
            + $"{Rounds / 3} new surveys and as many kills. Took effect: {done}. {month.Repeated} requests were repeated after a kill, "
            + $"and up to {month.Conflicts:N0} rides were conflicts.");
        var wait = month.MemberWaits.Order().ElementAt(month.MemberWaits.Count * 99 / 100);
        Markdown.Targets();
        Markdown.Target("A member's change, p99", "under 200 ms", $"{wait:0} ms", wait < 200);
        Markdown.Target("Overlaps, impossible drives, moved times and lost rides", "none", $"{faults.Count}", faults.Count == 0);
        if (faults.Count > 0)
        {
            throw new InvalidDataException($"The service broke a promise. {string.Join(' ', faults.Take(10))}");
        }
    }
}
