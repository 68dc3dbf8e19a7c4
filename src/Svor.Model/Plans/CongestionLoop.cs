using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Model.Plans;

/// <summary>
/// The bi-level model of Masoud and Jayakrishnan (2017, §3.2). A round plans on the present link times, finds the equilibrium of that
/// plan's busiest hour, and moves the times towards it by successive averages (Sheffi, 1985). It costs a plan and an assignment.
/// Settling is judged before damping: damped steps shrink to nothing whether or not the plan and its traffic agree.
/// </summary>
internal static class CongestionLoop
{
    /// <summary>The most that a plan's traffic may change its link times, for them to count as settled.</summary>
    public const double Tolerance = 0.01;

    // Far beyond capacity the BPR function gives times of weeks. Plans are made on no more than this multiple of an empty road's.
    private const double MostSlowdown = 20;

    private const double GapSought = 1e-4;
    private const double GapAccepted = 1e-3;
    private const int MostIterations = 30;

    // The part of a round's time that its plan may take. The rest is for its assignment.
    private const double PlanShare = 0.7;

    /// <summary>The last round's plan, with the record of all rounds.</summary>
    /// <exception cref="InputException">There is no road network, or not even the first round can be planned.</exception>
    public static Plan Plan(Survey survey, PlanSettings settings, RunContext run, Func<Survey, RunContext, Plan> planRound)
    {
        var roads = RoadsOf(TravelModels.DataFor(settings, survey.Travel));
        double[] empty = [.. roads.Network.Links.Select(link => link.Seconds)];
        var seconds = Towards(empty, Assign([], run.Share(1.0 / (settings.CongestionRounds + 1))), 1);
        List<CongestionRound> rounds = [];
        int? peak = null;
        Plan? last = null;
        for (var number = 1; ; number++)
        {
            var before = run.Deadline?.Remaining;
            var share = run.Share(PlanShare / (settings.CongestionRounds - number + 1));
            Plan plan;
            try
            {
                plan = planRound(WithTimes(survey, seconds), share);
            }
            catch (InputException) when (last?.Congestion is { } record)
            {
                return last with { Congestion = record with { Outcome = CongestionOutcome.Gridlock } };
            }

            // The hour stays as it is first found, or the loop could swing between the morning and the evening.
            var legs = new FleetLegs(plan.Days, roads);
            peak ??= legs.PeakStart();
            NodeDemand[] fleet = [.. legs.InHour(peak.Value, settings.CongestionScale)];
            var traffic = Assign(fleet, run);
            rounds.Add(RoundOf(number, plan, fleet.Length, seconds, traffic));

            // Rounds take about equally long, so one more fits only if this one left as much time as it took.
            var outcome = rounds[^1] is { Change: <= Tolerance, Gap: <= GapAccepted } ? CongestionOutcome.Settled
                : number < settings.CongestionRounds && run.Deadline?.Remaining <= before / 2 ? CongestionOutcome.TimeLimit
                : CongestionOutcome.RoundLimit;
            last = plan with { Congestion = new CongestionRecord(outcome, peak.Value, [.. rounds], seconds) };
            if (outcome != CongestionOutcome.RoundLimit || number == settings.CongestionRounds)
            {
                return last;
            }

            seconds = Towards(seconds, traffic, 1.0 / number);
        }

        Equilibrium Assign(NodeDemand[] fleet, RunContext within) =>
            Assignment.Solve(roads.Network, [.. survey.Background, .. fleet], GapSought, within, MostIterations);

        double[] Towards(double[] present, Equilibrium traffic, double step) =>
            [.. present.Select((time, link) => time + (step * (Math.Min(traffic.Seconds[link], MostSlowdown * empty[link]) - time)))];
    }

    /// <summary>The survey on its own network with other link times.</summary>
    public static Survey WithTimes(Survey survey, double[] linkSeconds) =>
        survey with { Travel = ((RoadData)survey.Travel!).WithLinkSeconds(linkSeconds) };

    /// <exception cref="InputException">It is not a road network.</exception>
    public static RoadData RoadsOf(TravelData? travel) => travel as RoadData
        ?? throw new InputException(
            "Congestion needs a road network: straight lines and skims have no links to fill. " +
            "Name one with the setting network (--network), or turn congestion off.");

    private static CongestionRound RoundOf(int number, Plan plan, int legs, double[] seconds, Equilibrium traffic)
    {
        var planned = seconds.Select((time, link) => traffic.Flows[link] * time).Sum();
        var moved = seconds.Select((time, link) => traffic.Flows[link] * Math.Abs(traffic.Seconds[link] - time)).Sum();
        var (cars, demand) = (plan.Summary.Vehicles, plan.Demand);
        var drive = demand.Parties.Average(party => demand.Travel.Seconds(party.Origin, party.Destination));
        var change = planned > 0 ? moved / planned : 0;
        return new(number, cars.Cluster, cars.Provider, plan.Summary.Trips.Unserved, drive, legs, change, traffic.Gap);
    }
}
