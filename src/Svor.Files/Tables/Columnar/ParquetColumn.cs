using System.Globalization;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Svor.Files.Tables.Times;

namespace Svor.Files.Tables.Columnar;

/// <summary>One column of a Parquet file, as the text that a careful export to CSV would give.</summary>
internal abstract class ParquetColumn(string name, bool isNumber)
{
    private const string AllDecimals = "0.############################";
    private const int LongestJoined = 24;

    public string Name => name;

    public bool IsNumber => isNumber;

    /// <summary>Null for a column that needs no decoding.</summary>
    public virtual DataField? Field => null;

    public static ParquetColumn Counting(string name, long start, long step) => new Computed(name, true, row => Text(start + (row * step)));

    /// <summary>Lists, maps and shapes are no cells. They show as a word that no reader takes for a value.</summary>
    public static ParquetColumn Opaque(string name) => new Computed(name, false, _ => "(not a plain value)");

    public static ParquetColumn Of(Field field, PandasMetadata pandas)
    {
        if (field is not DataField { IsArray: false, SchemaElement: { } element } data)
        {
            return Opaque(field.Name);
        }

        var type = data.ClrType;
        if ((UnitsPerSecond(element) ?? pandas.UnitsPerSecond(data.Name)) is { } units)
        {
            return type == typeof(int)
                ? new Stored<int>(data, false, time => Clock(time / units))
                : new Stored<long>(data, false, time => time == long.MinValue ? "" : Clock(time / units));
        }

        var zone = type == typeof(DateTime) ? pandas.Zone(data.Name) : null;
        return System.Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => new Stored<bool>(data, false, truth => truth ? "true" : "false"),
            TypeCode.SByte => new Stored<sbyte>(data, true, Text),
            TypeCode.Byte => new Stored<byte>(data, true, Text),
            TypeCode.Int16 => new Stored<short>(data, true, Text),
            TypeCode.UInt16 => new Stored<ushort>(data, true, Text),
            TypeCode.Int32 => new Stored<int>(data, true, Text),
            TypeCode.UInt32 => new Stored<uint>(data, true, Text),
            TypeCode.Int64 => new Stored<long>(data, true, Text),
            TypeCode.UInt64 => new Stored<ulong>(data, true, Text),
            TypeCode.Single => new Stored<float>(data, true, number => Unusual(number) ?? Text(number)),
            TypeCode.Double => new Stored<double>(data, true, number => Unusual(number) ?? Text(number)),
            TypeCode.Decimal => new Stored<decimal>(data, true, number => number.ToString(AllDecimals, CultureInfo.InvariantCulture)),
            TypeCode.DateTime => new Stored<DateTime>(data, false, moment => Moment(moment, element, zone)),
            _ when type == typeof(DateOnly) => new Stored<DateOnly>(data, false, date => date.ToString("O", CultureInfo.InvariantCulture)),
            _ when type == typeof(Half) => new Stored<Half>(data, true, number => Unusual((double)number) ?? Text(number)),
            _ when type == typeof(Guid) => new Stored<Guid>(data, false, Text),
            _ when type == typeof(string) || type == typeof(ReadOnlyMemory<char>) =>
                new Stored<ReadOnlyMemory<char>>(data, false, text => text.Span.Trim().ToString()),
            _ => Opaque(field.Name),
        };
    }

    /// <summary>Decodes the column in a row group, and keeps some of its rows. Gives each one's text by its place among those.</summary>
    public abstract Func<int, string> Load(ParquetRowGroupReader group, Range kept, long firstInFile);

    private static string Text<T>(T value)
        where T : IFormattable => value.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>Data frames hold ids that have gaps as floating point, and a gap as NaN.</summary>
    private static string? Unusual(double number) =>
        double.IsNaN(number) ? "" : double.IsInteger(number) ? number.ToString("F0", CultureInfo.InvariantCulture) : null;

    private static double? UnitsPerSecond(SchemaElement element) => element switch
    {
        { LogicalType.TIME.Unit.NANOS: not null } => 1e9,
        { LogicalType.TIME.Unit.MICROS: not null } or { ConvertedType: ConvertedType.TIME_MICROS } => 1e6,
        { LogicalType.TIME: not null } or { ConvertedType: ConvertedType.TIME_MILLIS } => 1e3,
        _ => null,
    };

    private static string Clock(double seconds) =>
        seconds is >= 0 and < int.MaxValue ? ClockTime.Format((int)(seconds + 0.5)) : $"{Text(seconds)} s";

    /// <summary>An instant keeps its offset, so that it is not taken for a local time.</summary>
    private static string Moment(DateTime stored, SchemaElement element, TimeZoneInfo? zone)
    {
        var moment = new DateTime(Math.Min(stored.Ticks + (TimeSpan.TicksPerSecond / 2), DateTime.MaxValue.Ticks), DateTimeKind.Utc);
        return zone is not null
            ? TimeZoneInfo.ConvertTime(new DateTimeOffset(moment), zone).ToString("yyyy-MM-dd HH:mm:sszzz", CultureInfo.InvariantCulture)
            : moment.ToString("s", CultureInfo.InvariantCulture).Replace('T', ' ')
                + (element.LogicalType?.TIMESTAMP?.IsAdjustedToUTC == true ? "Z" : "");
    }

    /// <summary>
    /// Short texts as one run of characters, since a string for each takes several times their size. Null for longer ones, which may
    /// be one text that every row shares.
    /// </summary>
    private static Func<int, string>? Joined(ReadOnlySpan<ReadOnlyMemory<char>> texts)
    {
        var starts = new int[texts.Length + 1];
        for (var row = 0; row < texts.Length; row++)
        {
            if (texts[row].Length > LongestJoined)
            {
                return null;
            }

            starts[row + 1] = starts[row] + texts[row].Length;
        }

        var all = new char[starts[^1]];
        for (var row = 0; row < texts.Length; row++)
        {
            texts[row].Span.CopyTo(all.AsSpan(starts[row]));
        }

        return row => all.AsSpan(starts[row]..starts[row + 1]).Trim().ToString();
    }

    private sealed class Computed(string name, bool isNumber, Func<long, string> text) : ParquetColumn(name, isNumber)
    {
        public override Func<int, string> Load(ParquetRowGroupReader group, Range kept, long firstInFile) => row => text(firstInFile + row);
    }

    private sealed class Stored<T>(DataField data, bool isNumber, Func<T, string> text) : ParquetColumn(data.Name, isNumber)
        where T : struct
    {
        public override DataField Field => data;

        public override Func<int, string> Load(ParquetRowGroupReader group, Range kept, long firstInFile)
        {
            var values = new T[group.RowCount];
            var levels = data.MaxDefinitionLevel > 0 ? new int[values.Length] : null;
            group.ReadRawAsync<T>(data, values, levels is null ? default(Memory<int>?) : levels.AsMemory(), null)
                .AsTask().GetAwaiter().GetResult();

            // Nulls take no place among the values, which are here moved out to their rows.
            var filled = levels is null ? null : Array.ConvertAll(levels, level => level > 0);
            for (int row = values.Length - 1, left = filled.AsSpan().Count(true); filled is not null && row >= 0; row--)
            {
                values[row] = filled[row] ? values[--left] : default;
            }

            if (values is ReadOnlyMemory<char>[] texts && Joined(texts.AsSpan(kept)) is { } joined)
            {
                return joined;
            }

            return Kept(values[kept], filled?[kept]);
        }

        private Func<int, string> Kept(T[] values, bool[]? filled) => row => filled?[row] == false ? "" : text(values[row]);
    }
}
