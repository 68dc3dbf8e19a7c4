namespace Svor.Files.Tables.Times;

/// <summary>A time as a cell gives it: seconds from midnight, and the date of that midnight if the cell has one.</summary>
internal readonly record struct Moment(int Seconds, DateOnly? Date = null)
{
    /// <summary>The seconds ahead of UTC that the cell is marked with. They have not been applied.</summary>
    public int? Offset { get; init; }
}
