using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Svor.Model;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>
/// The keys of <c>svor serve</c>, which callers send just as they would to the Functions host. Only their hashes are kept: no key can
/// then reach a log, and a comparison takes the same time whatever was sent.
/// </summary>
internal sealed class AccessKeys
{
    public const string Header = "x-functions-key";
    public const string Parameter = "code";

    private const int ShortestKey = 16;

    private readonly byte[] operatorHash;
    private readonly byte[][] rentalHashes;

    private AccessKeys(byte[] operatorHash, byte[][] rentalHashes) => (this.operatorHash, this.rentalHashes) = (operatorHash, rentalHashes);

    /// <summary>Null where there is no key, and every route is open. Several rental keys have spaces between them.</summary>
    /// <exception cref="InputException">A key is weak, or the two would not keep renters out.</exception>
    public static AccessKeys? Of(string? operatorKey, string? rentalKey) => (operatorKey, rentalKey) switch
    {
        (null, null) => null,
        (null, _) => throw new InputException(
            "A rental key alone would leave plans open to all. Set SVOR_OPERATOR_KEY or give --operator-key as well."),
        _ when rentalKey?.Split(' ').Contains(operatorKey) == true =>
            throw new InputException("The rental key is the operator key. Make two different keys."),
        _ => new(TextHash.Of(Checked(operatorKey, "operator")),
            [.. rentalKey?.Split(' ').Select(key => TextHash.Of(Checked(key, "rental"))) ?? []]),
    };

    /// <summary>The header comes before the query, as it does for the Functions host.</summary>
    public static string SentWith(HttpRequest request) =>
        (request.Headers.TryGetValue(Header, out var header) ? header : request.Query[Parameter]).ToString();

    public bool IsOperators(string key) => CryptographicOperations.FixedTimeEquals(TextHash.Of(key), operatorHash);

    /// <summary>Null if the request's key opens a route for this audience.</summary>
    public Problem? Refuse(HttpRequest request, Audience audience)
    {
        var key = SentWith(request);
        var isRenter = rentalHashes.Any(hash => CryptographicOperations.FixedTimeEquals(TextHash.Of(key), hash));
        if (audience == Audience.Anyone || IsOperators(key) || (isRenter && audience == Audience.Renter))
        {
            return null;
        }

        if (isRenter)
        {
            return new(StatusCodes.Status403Forbidden, "operator_only", "The rental key does not open this route. Send the operator key.");
        }

        request.HttpContext.Response.Headers.WWWAuthenticate = $"Key header=\"{Header}\"";
        return new(StatusCodes.Status401Unauthorized, "key_required", $"The key is missing or wrong. Send it in the header {Header}.");
    }

    private static string Checked(string key, string whose) =>
        key.Length is >= ShortestKey and <= RequestLimits.QueryValueLength && key.All(c => c is > ' ' and <= '~')
            ? key
            : throw new InputException(
                $"The {whose} key must have {ShortestKey} to {RequestLimits.QueryValueLength} ASCII characters and no spaces. "
                + "Make one with: openssl rand -hex 32");
}
