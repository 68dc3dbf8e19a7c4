using Svor.Files.Tables.Csv;

namespace Svor.Files.Storage;

/// <summary>A file for a host to store. <paramref name="Write"/> may be called more than once, and leaves the stream open.</summary>
internal sealed record PlanFile(string Name, string ContentType, Action<Stream> Write)
{
    public const string CsvType = "text/csv; charset=utf-8";

    /// <summary>A table's first line.</summary>
    public byte[] Head { get; private init; } = [];

    /// <summary>Writes the rest of a table. Null for any other file.</summary>
    public Action<Stream>? WriteRows { get; private init; }

    public static PlanFile Csv<TRow>(string name, CsvLayout<TRow> layout, IEnumerable<TRow> rows) =>
        new(name, CsvType, stream => layout.Write(stream, rows))
        {
            Head = System.Text.Encoding.UTF8.GetBytes($"{layout.Header}\n"),
            WriteRows = stream => layout.WriteRows(stream, rows),
        };
}
