using System.Security.Cryptography;
using System.Text;

namespace Svor.Pipeline.Storage;

/// <summary>The SHA-256 of a text's UTF-8, which stands for a key or a name that is not to be stored or shown.</summary>
internal static class TextHash
{
    public static byte[] Of(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    /// <summary>As <c>sha256sum</c> prints it.</summary>
    public static string HexOf(string text) => Convert.ToHexStringLower(Of(text));
}
