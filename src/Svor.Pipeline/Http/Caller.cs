using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Http;

/// <summary>Who sent a request whose key has been accepted.</summary>
/// <param name="Client">A hash that stands for the key. Null if none was sent, which only a service without keys allows.</param>
/// <param name="IsOperator">Whether every client's bookings are open to them.</param>
internal sealed record Caller(string? Client, bool IsOperator)
{
    /// <summary>The Functions host does not say which kind of key it accepted, so this setting names the operator's.</summary>
    public const string OperatorSetting = "SVOR_OPERATOR_KEY_SHA256";

    public static Caller Of(HttpRequest request, AccessKeys? keys)
    {
        if (AccessKeys.SentWith(request) is not { Length: > 0 } key)
        {
            return new Caller(null, IsOperator: true);
        }

        // Keys that start alike up to a dot are one client's, so that a key can be replaced and its bookings kept.
        var name = key.IndexOf('.', StringComparison.Ordinal) is > 0 and var dot ? key[..dot] : key;
        var isOperator = keys?.IsOperators(key)
            ?? TextHash.HexOf(key).Equals(Environment.GetEnvironmentVariable(OperatorSetting)?.Trim(), StringComparison.OrdinalIgnoreCase);
        return new Caller(ClientOf(name), isOperator);
    }

    /// <summary>What is stored of the part of a key before its first dot.</summary>
    public static string ClientOf(string name) => TextHash.HexOf(name)[..32];

    /// <summary>A booking that was made without a key, or stored in format 1, is open to whoever has its id.</summary>
    public bool MayReach(Entry entry) => IsOperator || entry.Sale?.Client is not { } owner || owner == Client;
}
