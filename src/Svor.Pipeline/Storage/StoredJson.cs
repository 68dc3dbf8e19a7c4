using System.Text.Json;
using System.Text.Json.Serialization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Svor.Pipeline.Storage;

/// <summary>The base of every document that the service stores. Adding a key keeps the version; changing a meaning raises it.</summary>
internal abstract record StoredDocument
{
    /// <summary>What a document is written in, unless it says otherwise.</summary>
    public const int CurrentFormat = 1;

    /// <summary>The highest that any document is written in.</summary>
    public const int NewestFormat = 2;

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = CurrentFormat;
}

/// <summary>A stored document that a later release wrote.</summary>
internal sealed class NewerFormatException(int version) : Exception(
    $"Storage holds data in format {version}, and this release of Svor reads up to format {StoredDocument.NewestFormat}. Upgrade Svor.");

/// <summary>Reads and writes documents as JSON blobs.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static byte[] Serialize<T>(T document)
        where T : StoredDocument => JsonSerializer.SerializeToUtf8Bytes(document, Options);

    public static T Parse<T>(ReadOnlyMemory<byte> json)
        where T : StoredDocument
    {
        using var document = JsonDocument.Parse(json);
        var version = document.RootElement.GetProperty("formatVersion").GetInt32();
        return version > StoredDocument.NewestFormat ? throw new NewerFormatException(version) : document.Deserialize<T>(Options)!;
    }

    /// <summary>The document and its version tag, or nulls if the blob does not exist.</summary>
    public static async Task<(T? Document, ETag? Tag)> TryReadAsync<T>(this BlobClient blob, CancellationToken cancellation)
        where T : StoredDocument
    {
        try
        {
            BlobDownloadResult result = await blob.DownloadContentAsync(cancellation);
            return (Parse<T>(result.Content.ToMemory()), result.Details.ETag);
        }
        catch (RequestFailedException missing) when (missing.ErrorCode == BlobErrorCode.BlobNotFound)
        {
            return (null, null);
        }
    }

    public static async Task<T> ReadAsync<T>(this BlobClient blob, CancellationToken cancellation)
        where T : StoredDocument => Parse<T>((await blob.DownloadContentAsync(cancellation)).Value.Content.ToMemory());

    /// <summary>
    /// Writes only if the blob still has the given tag or, with no tag, does not exist. False if another writer came first.
    /// </summary>
    public static Task<bool> TryWriteAsync<T>(this BlobClient blob, T document, ETag? tag, CancellationToken cancellation)
        where T : StoredDocument => blob.TryUploadAsync(new MemoryStream(Serialize(document)), "application/json", tag, cancellation);

    /// <inheritdoc cref="TryWriteAsync"/>
    public static async Task<bool> TryUploadAsync(
        this BlobClient blob, Stream content, string contentType, ETag? tag, CancellationToken cancellation)
    {
        var options = new BlobUploadOptions
        {
            Conditions = tag is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = tag },
            HttpHeaders = new() { ContentType = contentType },
        };
        try
        {
            await blob.UploadInBlocksAsync(content, options, cancellation);
            return true;
        }
        catch (RequestFailedException lost)
            when (lost.ErrorCode == BlobErrorCode.ConditionNotMet || lost.ErrorCode == BlobErrorCode.BlobAlreadyExists)
        {
            return false;
        }
    }
}
