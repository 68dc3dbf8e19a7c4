using Svor.Model;
using Svor.Model.Demand;

namespace Svor.Files.Matsim;

/// <summary>The legs from one real activity to the next.</summary>
/// <param name="From">The activity left.</param>
/// <param name="To">The activity reached.</param>
/// <param name="Modes">Each leg's mode.</param>
/// <param name="Depart">Null if neither the leg nor the activity says.</param>
/// <param name="Arrive">Null unless the plan has been routed or run.</param>
/// <param name="Early">Whether the departure leaves out the unknown time of an earlier trip.</param>
/// <param name="Flaw">The first of its steps' flaws.</param>
internal sealed record PlanTrip(
    PlanStep From, PlanStep To, IReadOnlyList<string> Modes, int? Depart, int? Arrive, bool Early, Reason? Flaw);

/// <summary>Cuts a plan into trips, and follows its clock as MATSim does: an end time comes before a duration.</summary>
internal static class PlanTrips
{
    public static IEnumerable<PlanTrip> Of(MatsimPerson person, string file)
    {
        var plan = person.Plan;
        if (plan is [{ IsLeg: true }, ..] or [.., { IsLeg: true }])
        {
            var leg = plan[0].IsLeg ? plan[0] : plan[^1];
            throw new InputException($"{file}, line {leg.Line}: a plan starts or ends with a leg. Give the leg both its activities.");
        }

        // When the current activity began, as far as is known.
        int? began = 0;
        var early = false;
        for (int from = 0, to = 1; to < plan.Count; to++)
        {
            if (plan[to].IsLeg || (IsStage(plan[to]) && to < plan.Count - 1))
            {
                continue;
            }

            List<PlanStep> stages = [.. plan.Take((from + 1)..to)];
            var stated = stages.FirstOrDefault()?.Start ?? plan[from].End;
            early &= stated is null && plan[from].Start is null;
            var depart = stated ?? ((plan[from].Start ?? began) + plan[from].Seconds);
            var arrive = (stages.Count > 0 ? stages.Aggregate(depart, After) : null) ?? plan[to].Start;
            var flaw = stages.Prepend(plan[from]).Append(plan[to]).Select(step => step.Flaw).FirstOrDefault(found => found is not null);
            yield return new PlanTrip(
                plan[from], plan[to], [.. stages.Where(step => step.IsLeg).Select(leg => leg.Word)], depart, arrive, early, flaw);
            from = to;
            began = arrive ?? depart;
            early = early || arrive is null;
        }
    }

    private static bool IsStage(PlanStep activity) => activity.Word.EndsWith("interaction", StringComparison.OrdinalIgnoreCase);

    private static int? After(int? clock, PlanStep stage) =>
        stage.End ?? ((stage.Start ?? clock) + (stage.IsLeg ? stage.Seconds : stage.Seconds ?? 0));
}
