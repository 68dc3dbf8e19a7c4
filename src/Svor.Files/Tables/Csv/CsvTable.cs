namespace Svor.Files.Tables.Csv;

/// <summary>A CSV file as Svor writes them, read once and strictly. It takes charge of closing the stream.</summary>
/// <param name="file">Its name, for messages.</param>
/// <param name="stream">Its content.</param>
/// <param name="columns">How many to read. Those after them are passed over, which is far quicker.</param>
internal sealed class CsvTable(string file, Stream stream, int columns = int.MaxValue) : Table(
    () => new DelimitedRows(file, stream, TextEncoding.Utf8Only, ',', strict: true) { MostCells = columns, MostRows = Limits.PlanRows },
    new TableForm(HeaderRow: 1) { Delimiter = ',', Strict = true });
