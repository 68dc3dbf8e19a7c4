using System.Globalization;
using ExcelDataReader;
using Svor.Files.Tables.Times;

namespace Svor.Files.Tables.Workbooks;

/// <summary>A sheet's cells as the text that a careful person would save: numbers in full, dates in ISO order, times as clocks.</summary>
internal sealed class SheetRows(string file, IExcelDataReader sheet) : RawRows(file)
{
    private const long MostCells = 500_000_000;

    // Excel stores a time alone as a moment just after the start of its calendar, which is one of these.
    private static readonly DateTime[] Epochs = [new(1899, 12, 31), new(1904, 1, 1)];

    public override bool IsNumber(int index) => (uint)index < (uint)Count && sheet.GetValue(index) is double or int;

    /// <summary>The reader goes on to the workbook's next sheet.</summary>
    public override void Dispose()
    {
    }

    protected override bool ReadRow()
    {
        try
        {
            if (sheet.FieldCount > Limits.Columns)
            {
                throw Limits.Passed(File, Limits.Columns, "columns");
            }

            if ((long)sheet.FieldCount * sheet.RowCount > MostCells)
            {
                throw Limits.Passed(File, MostCells, "cells, empty ones included", "Delete the rows and columns beyond the table.");
            }

            if (!sheet.Read())
            {
                return false;
            }

            var width = sheet.FieldCount;
            while (width > 0 && sheet.GetValue(width - 1) is null)
            {
                width--;
            }

            for (var index = 0; index < width; index++)
            {
                Append(Text(index));
                EndCell();
            }

            return true;
        }
        catch (Exception failure) when (Workbook.IsDamage(failure))
        {
            throw Workbook.Damaged(File);
        }
    }

    private static string Number(double number, string? format)
    {
        // A format such as 00000 or 000-000 is how a sheet keeps an id's leading zeros.
        if (double.IsInteger(number) && format is ['0', _, ..] && !format.AsSpan().ContainsAnyExcept(@"0-\ "))
        {
            return number.ToString(format, CultureInfo.InvariantCulture);
        }

        var text = number.ToString(CultureInfo.InvariantCulture);
        return double.IsInteger(number) && text.Contains('E', StringComparison.Ordinal)
            ? number.ToString("F0", CultureInfo.InvariantCulture)
            : text;
    }

    private static string Moment(DateTime moment)
    {
        foreach (var epoch in Epochs)
        {
            if ((moment - epoch).TotalDays is >= 0 and < 7)
            {
                return Clock(moment - epoch);
            }
        }

        return moment.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private static string Clock(TimeSpan time) => ClockTime.Format((int)Math.Round(time.TotalSeconds));

    private string? Text(int index) => sheet.GetValue(index) switch
    {
        double number => Number(number, sheet.GetNumberFormatString(index)),
        DateTime moment => Moment(moment),
        TimeSpan time => Clock(time),
        bool truth => truth ? "true" : "false",
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };
}
