namespace Svor.Model.Studies;

/// <summary>A table of numbers for any display. Every row has a value for each column.</summary>
internal sealed record StudyTable(string Title, IReadOnlyList<StudyColumn> Columns, IReadOnlyList<StudyRow> Rows)
{
    /// <summary>What stands on each side of its comparisons, and what the survey cannot tell.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A column's heading, and the folder of its scenario. Today's ownership has no folder.</summary>
internal sealed record StudyColumn(string Title, string? Folder);

/// <summary>A value is null where it is unknown or has no meaning. The title leaves the unit out.</summary>
internal sealed record StudyRow(string Title, StudyUnit Unit, IReadOnlyList<double?> Values)
{
    /// <summary>How many decimals are worth showing.</summary>
    public int Decimals { get; init; }

    /// <summary>A .NET format for its values, without the unit. A change has its sign, unless it rounds to zero.</summary>
    public string Format => Unit == StudyUnit.Change ? "+#,0;-#,0;0" : $"N{Decimals}";
}

internal enum StudyUnit
{
    Count,

    /// <summary>From 0 to 100.</summary>
    Percent,

    /// <summary>Percent above today, and below zero for less.</summary>
    Change,

    /// <summary>Kilometres a day.</summary>
    Km,

    /// <summary>A year's, in the currency of the prices.</summary>
    Money,
}
