using Svor.Files.Tables.Csv;

namespace Svor.Files.Storage;

/// <summary>A file for a host to store. <paramref name="Write"/> may be called more than once, and leaves the stream open.</summary>
internal sealed record PlanFile(string Name, string ContentType, Action<Stream> Write)
{
    public static PlanFile Csv<TRow>(string name, CsvLayout<TRow> layout, IEnumerable<TRow> rows) =>
        new(name, "text/csv; charset=utf-8", stream => layout.Write(stream, rows));
}
