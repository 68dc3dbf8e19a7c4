using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Http;

/// <summary>An error as RFC 9457 problem details.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Reason">A stable snake_case name for programs to act on.</param>
/// <param name="Detail">What is wrong and how to cure it, for a person.</param>
internal sealed record Problem(int Status, string Reason, string Detail) : IResult
{
    private const int MostErrors = 100;

    [JsonPropertyOrder(-2)]
    public string Type { get; } = "about:blank";

    [JsonPropertyOrder(-1)]
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>Each mistake of an invalid request, apart.</summary>
    public IReadOnlyList<string>? Errors { get; private init; }

    /// <summary>For a request that gets no car, the nearest rental that could be booked, if there is one.</summary>
    public DateTimeOffset? NearestPickup { get; private init; }

    public DateTimeOffset? NearestDropoff { get; private init; }

    /// <summary>For a member's trip that no car of their own can take, the rental that could be booked instead.</summary>
    public QuoteView? Quote { get; private init; }

    /// <summary>Tells a booking that has been cancelled from one that never was.</summary>
    public bool? Cancelled { get; init; }

    public static Problem DiskFull { get; } = new(
        StatusCodes.Status503ServiceUnavailable,
        "disk_full",
        "The service's disk is too full to save changes. The operator must free some.");

    public static Problem InvalidRequest(params IReadOnlyList<string> errors)
    {
        errors = errors.Count > MostErrors ? [.. errors.Take(MostErrors), $"There are {errors.Count - MostErrors} more mistakes."] : errors;
        return new(StatusCodes.Status400BadRequest, "invalid_request", string.Join(' ', errors)) { Errors = errors };
    }

    public static Problem Of(Refused refused) => new(StatusCodes.Status409Conflict, Spelling.Of(refused.Reason), refused.Detail)
    {
        NearestPickup = refused.NearestPickup,
        NearestDropoff = refused.NearestDropoff,
        Quote = refused.Quote is { } quote ? QuoteView.Of(quote) : null,
    };

    public Task ExecuteAsync(HttpContext httpContext) =>
        Results.Json(this, Exchange.Json, "application/problem+json", Status).ExecuteAsync(httpContext);
}

/// <summary>Ends a request with a problem, from however deep in a handler.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public ProblemException(int status, string reason, string detail)
        : this(new Problem(status, reason, detail))
    {
    }

    public Problem Problem => problem;

    public static ProblemException InvalidRequest(params IReadOnlyList<string> errors) => new(Problem.InvalidRequest(errors));
}
