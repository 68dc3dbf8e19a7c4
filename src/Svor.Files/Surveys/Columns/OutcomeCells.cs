using Svor.Files.Tables;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Columns;

/// <summary>The status and the reason in a plan's trips.csv, which can itself be read as a survey.</summary>
internal static class OutcomeCells
{
    public const string AfterCode = ": ";

    /// <summary>For a reader of surveys: why a plan skipped this row, if it is a plan's row and must be skipped again.</summary>
    public static Reason? EarlierSkip(Cells cells, Column status, Column reason) =>
        cells[status].Equals("skipped", StringComparison.OrdinalIgnoreCase) && ReadReason(cells, reason) is { Text.Length: > 0 } why
        && KeepsSkip(why, TripStatus.Skipped) ? why : null;

    /// <summary>A flawed row has lost the cell at fault. Modes and households can be judged anew, under other settings.</summary>
    public static bool KeepsSkip(Reason? reason, TripStatus status) =>
        status == TripStatus.Skipped && reason?.Code is not ("mode_left_out" or "unknown_household");

    public static Reason? ReadReason(Cells cells, Column reason) =>
        cells.Text(reason)?.Split(AfterCode, 2) is [var code, .. var text] ? new Reason(code, string.Concat(text)) : null;
}
