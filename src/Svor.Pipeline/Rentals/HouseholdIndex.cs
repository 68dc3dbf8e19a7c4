using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;

namespace Svor.Pipeline.Rentals;

/// <summary>
/// Finds a household's area in eight bytes a household: 48 bits of a hash of its id, and then the area's position. Two ids may share a
/// hash, so only the area itself can say that it has one. Immutable.
/// </summary>
/// <param name="entries">Rising.</param>
internal sealed class HouseholdIndex(ulong[] entries)
{
    public const string Name = "households.index";

    private const ulong AreaBits = ushort.MaxValue;

    /// <summary>Names the format and its version. The entries follow, little-endian.</summary>
    private static ReadOnlySpan<byte> Head => "SVORHH01"u8;

    /// <summary>Reads the first column of households.csv, an area at a time.</summary>
    public static HouseholdIndex Of(AreaIndex index, RangeOpener open)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)index.Areas.Count, AreaBits);
        List<ulong> entries = [];
        for (var area = 0; area < index.Areas.Count; area++)
        {
            using var table = new CsvTable(HouseholdsCsv.Name, index.Folder(area, open)(HouseholdsCsv.Name), columns: 1);
            var (cells, id) = (new Cells(table), table.Header.Require("household_id"));
            entries.AddRange(cells.ReadAll(() => HashOf(cells.Text(cells.Filled(id)) ?? "") | (uint)area));
        }

        entries.Sort();
        return new([.. entries]);
    }

    /// <summary>Null for another version, since it can always be made again.</summary>
    public static HouseholdIndex? Parse(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Head) ? new(MemoryMarshal.Cast<byte, ulong>(bytes[Head.Length..]).ToArray()) : null;

    public byte[] ToBytes() => [.. Head, .. MemoryMarshal.AsBytes(entries.AsSpan())];

    /// <summary>The positions of the areas that may have it.</summary>
    public IEnumerable<int> AreasOf(string householdId)
    {
        var hash = HashOf(householdId);
        var at = Array.BinarySearch(entries, hash);
        for (at = at < 0 ? ~at : at; at < entries.Length && (entries[at] & ~AreaBits) == hash; at++)
        {
            yield return (int)(entries[at] & AreaBits);
        }
    }

    private static ulong HashOf(string householdId) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(householdId)) & ~AreaBits;
}
