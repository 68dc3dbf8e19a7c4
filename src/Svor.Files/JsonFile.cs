using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Svor.Model;

namespace Svor.Files;

/// <summary>JSON files: read as people type them, and written alike on every system.</summary>
internal static class JsonFile
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private static readonly JsonWriterOptions Indented = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <exception cref="InputException">The file is not JSON.</exception>
    public static JsonElement Read(Stream stream, string name, int mostBytes = Limits.JsonBytes)
    {
        var text = Text(stream, name, mostBytes);
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);

            // Half a surrogate pair, written as an escape, only fails when its string is read. Fail here instead.
            Write(Stream.Null, document.WriteTo);
            return document.RootElement.Clone();
        }
        catch (JsonException broken)
        {
            throw new InputException(
                $"{name}, line {broken.LineNumber + 1}, column {broken.BytePositionInLine + 1}: this is not valid JSON. " +
                "Look for a missing comma, bracket or double quote.");
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{name} has a \\u escape that is no character. Remove it.");
        }
    }

    /// <summary>Writes one indented value and a line end, and leaves the stream open.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream, Indented))
        {
            write(json);
        }

        stream.Write("\n"u8);
    }

    /// <summary>Windows shells write UTF-16, and older editors Windows-1252.</summary>
    private static string Text(Stream stream, string name, int mostBytes)
    {
        var content = Limits.ReadWhole(name, stream, mostBytes);
        var encoding = TextEncoding.Marked(content) ?? (System.Text.Unicode.Utf8.IsValid(content) ? Encoding.UTF8 : TextEncoding.Western);
        try
        {
            return encoding.GetString(content).Trim('\uFEFF', '\u001A');
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{name} is not sound text. Save it as UTF-8.");
        }
    }
}
