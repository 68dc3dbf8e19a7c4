using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>What a year costs at the assumed prices: who gains, who loses, and where every payment goes.</summary>
internal static class CostCharts
{
    /// <param name="plan">What to chart.</param>
    /// <param name="published">Whether to leave out each figure in which a bar or a row stands for only a few households.</param>
    public static Section? Of(PlanDigest plan, bool published)
    {
        if (plan.Summary.Costs is not { Provider: { } provider } costs)
        {
            return null;
        }

        var tally = plan.Tally;
        return new Section("costs", "Costs", Row(
            Means(costs, plan.Summary.Today!),
            costs.Compared is { } compared && MayShow(compared.PayLess, compared.PayMore) ? AgainstToday(compared) : null,
            MayShow(costs.WorseOffAlone ?? 0, costs.BetterOffAlone) ? AgainstAlone(plan, costs) : null,
            MayShow(tally.RentingOthers, tally.RentingMembers, tally.ProvidersRenters) ? Accounts(costs, provider) : null));

        bool MayShow(params int[] households) => !published || !households.Any(Disclosure.IsFew);
    }

    private static Html Means(CostTotals costs, TodayTotals today)
    {
        if (costs.Compared is not { } compared)
        {
            return Figure(
                $"At the assumed prices, the plan costs {Money(costs.Total / today.Households)} a year for each household",
                $"Today's cost is unknown, because the survey has no car counts.",
                $"");
        }

        var (before, after) = ((double)compared.Today / compared.Households, (double)compared.Plan / compared.Households);
        var finding = before > 0
            ? Html.Of($"At the assumed prices, the plan costs {Change(after, before, "less")} today")
            : $"At the assumed prices, the plan costs {Number(after)} a year for each household";
        var whose = today.UnknownCars > 0 ? " whose cars are known" : "";
        return Figure(
            finding,
            $"The mean yearly cost of {Count(compared.Households, "served household")}{whose}, with any loss of the provider's.",
            Bars.Of(
                [($"Today", $"{Number(before)}"), ($"In the plan", $"{Number(after)}")],
                new Series("Today", Colours.Grey, [before, 0]),
                new Series("In the plan", Colours.Accent, [0, Math.Max(0, after)])));
    }

    private static Html AgainstToday(CostComparison compared) => Figure(
        $"{Count(compared.PayLess, "household")} would pay less than today, and {compared.PayMore} would pay more",
        $"A household that owns no car pays no fares in today's figure, so it nearly always pays more.",
        WinnersAndLosers(compared.PayLess, compared.PayMore, "today"));

    private static Html? AgainstAlone(PlanDigest plan, CostTotals costs) =>
        plan.Tally.Clusters.Members() == plan.Summary.Clusters ? null : Figure(
        $"{Count(costs.WorseOffAlone ?? 0, "member")} would pay less than alone, and {costs.BetterOffAlone} would be better off alone",
        $"Alone, a household owns driverless cars by itself, and rents them out on the same terms.",
        WinnersAndLosers(costs.WorseOffAlone ?? 0, costs.BetterOffAlone, "alone"));

    private static Html WinnersAndLosers(int winners, int losers, string than) => Bars.Of(
        [($"Pay less than {than}", $"{winners}"), ($"Pay more than {than}", $"{losers}")],
        new Series("Pay less", Colours.Accent, [winners, 0]),
        new Series("Pay more", Colours.Ink, [0, losers]));

    private static Html Accounts(CostTotals costs, ProviderAccount provider)
    {
        var (fromMembers, fromOthers) = (costs.IncomeFromMembers ?? 0, costs.IncomeFromOthers ?? 0);
        var left = costs.Vehicles + costs.Km - costs.RentalIncome;
        Html[][] rows =
        [
            [$"Owning cars", $"{Money(costs.Vehicles)}", $"{Money(provider.Vehicles)}"],
            [$"Driving them, empty and overnight too", $"{Money(costs.Km)}", $"{Money(provider.Km)}"],
            [$"Rent that members pay each other", $"{Money(-fromMembers)}", $"–"],
            [$"Rent from outside", $"{Money(-fromOthers)}", $"{Money(-provider.Income)}"],
            [$"<b>Left to pay</b>", $"<b>{Money(left)}</b>", $"<b>{Money(-provider.Profit)}</b>"],
        ];
        var bearer = provider switch
        {
            { BreakEvenPrice: null } => null,
            { Profit: < 0, BreakEvenPrice: { } price } =>
                Html.Of($" The provider bears its loss, or needs a subsidy; it would break even at {Number((double)price, 2)} an hour."),
            _ => Html.Of($" The provider keeps its profit."),
        };
        return $"""
            <div>{Table("The year's accounts", [$"Item", $"Clusters", $"Provider"], rows)}
            <p class="note">Every renter is a household of the survey, so all rent is also somebody's cost. The clusters pool theirs,
            refund the driving that it takes, and share the rest by idle time. Members share by riding time.{bearer}</p></div>
            """;
    }

    private static string Money(decimal? amount) => Number((double)Math.Round(amount ?? 0) + 0);
}
