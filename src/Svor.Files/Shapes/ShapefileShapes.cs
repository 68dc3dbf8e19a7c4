using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Shapes;

/// <summary>Reads an Esri shapefile: the shapes in its .shp, their properties in its .dbf, and its .prj and .cpg if it has them.</summary>
internal static class ShapefileShapes
{
    private const int HeaderBytes = 100;
    private const int LanguageDriverAt = 29;

    /// <param name="file">The name of the .shp, for messages.</param>
    /// <param name="part">The content of the part with an ending, or null.</param>
    /// <param name="encoding">The mapping's, which comes before the .cpg.</param>
    /// <exception cref="InputException">A part is missing or damaged.</exception>
    public static ShapeLayer Read(string file, Func<string, byte[]?> part, string? encoding)
    {
        var shapes = part(".shp") ?? [];
        var table = part(".dbf")
            ?? throw new InputException($"{file} has no .dbf file beside it, which holds the zones' ids. Add all the shapefile's parts.");
        var options = new ShapefileReaderOptions
        {
            Encoding = EncodingOf(file, encoding ?? Text(part(".cpg")), table),
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
        };
        var crs = Text(part(".prj"));
        try
        {
            CheckRecords(shapes);
            using var reader = Shapefile.OpenRead(new MemoryStream(shapes), new MemoryStream(table), options);
            return new ShapeLayer(file, [.. reader.Select((one, i) => new ShapeFeature(i + 1, one.Geometry, Properties(one)))], crs);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The reader fails with many types of exception.
            throw new InputException(
                $"{file} or its .dbf is damaged or cut short, or they do not belong together. Copy or export the shapefile again.");
        }
    }

    private static string? Text(byte[]? bytes) =>
        bytes is not null && Encoding.UTF8.GetString(bytes).Trim('\uFEFF', '\0').Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Null leaves it to the code page that the .dbf itself names.</summary>
    private static Encoding? EncodingOf(string file, string? name, byte[] table)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (name is null)
        {
            return table.Length <= LanguageDriverAt || table[LanguageDriverAt] != 0 ? null
                : System.Text.Unicode.Utf8.IsValid(table.AsSpan(Math.Min(table.Length, table[8] + (table[9] << 8)))) ? Encoding.UTF8
                : TextEncoding.Western;
        }

        try
        {
            // Esri writes "ANSI 1252" for a Windows code page, and "88591" for ISO 8859-1.
            var word = name.Split(' ')[^1];
            return word.StartsWith("8859", StringComparison.Ordinal) ? Encoding.GetEncoding($"iso-8859-{word[4..].TrimStart('-', '_')}")
                : int.TryParse(word, CultureInfo.InvariantCulture, out var page) ? Encoding.GetEncoding(page)
                : word.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8
                : Encoding.GetEncoding(word);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{file}: the encoding {Spelling.Quote(name)} is not known. Correct its .cpg file, as to UTF-8.");
        }
    }

    /// <summary>The reader trusts the lengths and counts in a file, and would ask for as much memory as a damaged one states.</summary>
    private static void CheckRecords(ReadOnlySpan<byte> file)
    {
        var stated = checked(BinaryPrimitives.ReadInt32BigEndian(file[24..]) * 2);
        for (var rest = file[HeaderBytes..stated]; !rest.IsEmpty;)
        {
            var record = rest.Slice(8, checked(BinaryPrimitives.ReadInt32BigEndian(rest[4..]) * 2));
            var bytesNeeded = (BinaryPrimitives.ReadInt32LittleEndian(record) % 10) switch
            {
                3 or 5 => (4 * Count(record[36..])) + (16 * Count(record[40..])),
                8 => 16 * Count(record[36..]),
                _ => 0,
            };
            rest = bytesNeeded <= record.Length ? rest[(8 + record.Length)..] : throw new InvalidDataException();

            // Each part says at which point it starts.
            var parts = BinaryPrimitives.ReadInt32LittleEndian(record) % 10 is 3 or 5 ? Count(record[36..]) : 0;
            for (var part = 0; part < parts; part++)
            {
                if (Count(record[(44 + (4 * part))..]) > Count(record[40..]))
                {
                    throw new InvalidDataException();
                }
            }
        }

        static long Count(ReadOnlySpan<byte> at) => BinaryPrimitives.ReadUInt32LittleEndian(at);
    }

    private static Dictionary<string, string> Properties(Feature feature)
    {
        Dictionary<string, string> found = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in feature.Attributes.GetNames())
        {
            if (Convert.ToString(feature.Attributes[name], CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text)
            {
                found.TryAdd(name, text);
            }
        }

        return found;
    }
}
