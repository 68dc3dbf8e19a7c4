using System.Globalization;
using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>A row of costs.csv, with the columns that follow from the others as they are written.</summary>
internal sealed record StoredCost(HouseholdCost Cost, decimal Member, bool BetterOffAlone, bool? BetterOffToday);

/// <summary>costs.csv: what a year costs each household today, as a member, and alone.</summary>
internal static class CostsCsv
{
    public const string Name = "costs.csv";

    private const string Cents = "0.00";

    // Far above any real amount, and low enough that a whole column adds up in a decimal.
    private const decimal Most = 1e20m;

    public static CsvLayout<HouseholdCost> Layout { get; } = new CsvLayout<HouseholdCost>()
        .Text("household_id", cost => cost.HouseholdId)
        .Text("cluster_id", cost => cost.ClusterId)
        .Number("cost_today", cost => cost.Today, Cents)
        .Number("vehicle_share", cost => cost.VehicleShare, Cents)
        .Number("km_share", cost => cost.KmShare, Cents)
        .Number("income_share", cost => cost.IncomeShare, Cents)
        .Number("rentals_paid", cost => cost.RentalsPaid, Cents)
        .Number("cost_as_member", cost => cost.Member, Cents)
        .Number("cost_alone", cost => cost.Alone, Cents)
        .Truth("better_off_alone", cost => cost.BetterOffAlone)
        .Truth("better_off_today", cost => cost.BetterOffToday)
        .Truth("served", cost => cost.Served)
        .Number("paid_to_provider", cost => cost.PaidToProvider, Cents);

    public static PlanFile Of(Plan plan) => PlanFile.Csv(Name, Layout, plan.Costs);

    public static List<StoredCost> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var (id, cluster, today) = (header.Require("household_id"), header.Require("cluster_id"), header.Require("cost_today"));
        var (vehicles, km, income) = (header.Require("vehicle_share"), header.Require("km_share"), header.Require("income_share"));
        var (paid, member, alone) = (header.Require("rentals_paid"), header.Require("cost_as_member"), header.Require("cost_alone"));
        var (betterAlone, betterToday) = (header.Require("better_off_alone"), header.Require("better_off_today"));
        var (served, toProvider) = (header.Find("served"), header.Find("paid_to_provider"));
        return cells.ReadAll(() => new StoredCost(
            new HouseholdCost(
                cells.Text(cells.Filled(id)) ?? "", cells.Text(cluster), Amount(today),
                Needed(vehicles), Needed(km), Needed(income), Needed(paid), Amount(alone))
            {
                Served = cells.Truth(served) ?? false,
                PaidToProvider = Amount(toProvider) ?? 0,
            },
            Needed(member),
            cells.Truth(cells.Filled(betterAlone)) ?? false,
            cells.Truth(betterToday)));

        decimal Needed(Column column) => Amount(cells.Filled(column)) ?? 0;

        decimal? Amount(Column column)
        {
            if (decimal.TryParse(cells[column], NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
                && Math.Abs(amount) <= Most)
            {
                return amount;
            }

            if (!cells[column].IsEmpty)
            {
                cells.Reject(column, "bad_number", "is not an amount of money, such as 1250.50.");
            }

            return null;
        }
    }
}
