using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>The answers to a request, and whether they were first given to an earlier one.</summary>
internal sealed record Decided(IReadOnlyList<Outcome> Outcomes, bool Replayed);

/// <summary>Makes a request safe to send again, if it has a key. Each client's keys are its own.</summary>
internal sealed class IdempotencyKey
{
    public const string ReplayHeader = "Idempotent-Replayed";

    private const string Header = "Idempotency-Key";
    private const int LongestKey = 255;

    private readonly HttpRequest request;
    private readonly (string Bare, string Scoped)? key;
    private readonly Lazy<string> fingerprint;

    private IdempotencyKey(HttpRequest request, (string, string)? key, Func<string> fingerprint) =>
        (this.request, this.key, this.fingerprint) = (request, key, new Lazy<string>(fingerprint));

    /// <summary>The body is read only when an answer is looked for, by which time it must have proved to be JSON.</summary>
    public static IdempotencyKey Of(HttpRequest request, Caller caller, string route, Stream body) => new(
        request,
        request.Headers[Header] switch
        {
            [] => null,
            [{ Length: > 0 and <= LongestKey } key] => (key, caller.Client is null ? key : $"{caller.Client}\n{key}"),
            _ => throw ProblemException.InvalidRequest($"Give one {Header} of 1 to {LongestKey} characters, such as a UUID."),
        },
        () => Fingerprint(route, body));

    /// <summary>The answer that the key first got, if it has had one.</summary>
    public Decided? Replay(Ledger ledger)
    {
        if (key is not var (bare, scoped))
        {
            return null;
        }

        // Format 1 kept keys without their client, so there the same key with another body is somebody else's.
        var receipt = ledger.ReceiptOf(scoped) ?? (ledger.ReceiptOf(bare) is { } old && old.Fingerprint == fingerprint.Value ? old : null);
        return receipt is null ? null
            : receipt.Fingerprint == fingerprint.Value ? new Decided(receipt.Outcomes, Replayed: true)
            : throw new ProblemException(
                StatusCodes.Status422UnprocessableEntity,
                "idempotency_key_reused",
                $"This {Header} has been used for another request. Give each new request a key of its own.");
    }

    /// <summary>The answer that the key first got, or else a new one, whose receipt is stored in the same commit as its bookings.</summary>
    public Decided Once(Ledger ledger, Func<IReadOnlyList<Outcome>> decide)
    {
        var decided = Replay(ledger) ?? new Decided(decide(), Replayed: false);
        if (key is var (_, scoped) && !decided.Replayed)
        {
            ledger.Put(new Receipt(scoped, fingerprint.Value, ledger.At, decided.Outcomes));
        }

        return decided;
    }

    /// <summary>Says in the answer's headers if it is a replay.</summary>
    public IReadOnlyList<Outcome> Mark(Decided decided)
    {
        if (decided.Replayed)
        {
            request.HttpContext.Response.Headers[ReplayHeader] = "true";
        }

        return decided.Outcomes;
    }

    private static string Fingerprint(string route, Stream body)
    {
        body.Position = 0;
        using var json = JsonDocument.Parse(body);
        return TextHash.HexOf(route + Canonical(json.RootElement));
    }

    /// <summary>A client that builds its body again may change the spacing and the order of keys, and still mean the same.</summary>
    private static string Canonical(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object =>
            $"{{{string.Join(',', json.EnumerateObject().Select(m => $"{m.Name}:{Canonical(m.Value)}").Order(StringComparer.Ordinal))}}}",
        JsonValueKind.Array => $"[{string.Join(',', json.EnumerateArray().Select(Canonical))}]",
        JsonValueKind.Number => json.GetDouble().ToString(CultureInfo.InvariantCulture),
        _ => json.ToString(),
    };
}
