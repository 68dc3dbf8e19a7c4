using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>
/// A household's key, and the calendar key that follows from it. Calendar programs send no headers, so that one goes in an address, and
/// opens the feed alone. The household's key cannot be worked out from it.
/// </summary>
internal static class MemberKey
{
    private const string MemberPrefix = "svor_member_";
    private const string CalendarPrefix = "svor_calendar_";

    public static string New() => MemberPrefix + RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>Whether the request's key has the form of either. It may still be wrong.</summary>
    public static bool IsSentWith(HttpRequest request) =>
        AccessKeys.SentWith(request) is var key
        && (key.StartsWith(MemberPrefix, StringComparison.Ordinal) || key.StartsWith(CalendarPrefix, StringComparison.Ordinal));

    public static MemberKeyHashes HashesOf(string key) => new(TextHash.Of(key), TextHash.Of(CalendarKeyOf(key)));

    public static bool Matches(string key, byte[] hash) => CryptographicOperations.FixedTimeEquals(TextHash.Of(key), hash);

    public static string CalendarPath(string plan, string householdId, string key) =>
        Exchange.PathOf(plan, $"/households/{Uri.EscapeDataString(householdId)}/calendar.ics?{AccessKeys.Parameter}={CalendarKeyOf(key)}");

    /// <summary>The key is in the fragment, which a browser sends to nobody.</summary>
    public static string PagePath(string plan, string householdId, string key) =>
        $"/{Routes.Prefix}/{Templates.MemberPage}#plan={Uri.EscapeDataString(plan)}"
        + $"&household={Uri.EscapeDataString(householdId)}&key={key}";

    private static string CalendarKeyOf(string key) =>
        CalendarPrefix + Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), "calendar"u8));
}
