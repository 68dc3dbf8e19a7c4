using Svor.Files.Tables.Times;

namespace Svor.Files.Tables;

/// <summary>What the user says of a table's form. Whatever is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    /// <summary>A name such as windows-1251, or a code page's number. The key is <c>encoding</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A space stands for any run of spaces. The key is <c>delimiter</c>.</summary>
    public char? Delimiter { get; init; }

    /// <summary>A point or a comma. The key is <c>decimal</c>.</summary>
    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The name of a workbook's sheet. The key is <c>sheet</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row of column names, counted from 1. The key is <c>headerRow</c>.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>Set by the table's reader, and never by the user.</summary>
    public int MostRows { get; init; } = Limits.Rows;
}
