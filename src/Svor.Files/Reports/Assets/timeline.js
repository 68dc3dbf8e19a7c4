// In the order of Activity in Timeline.cs.
const ACTIVITIES = [["accent", "Loaded"], ["amber", "Rented"], ["tint", "Driving empty"]];

/** A lane for each car, from the plan's first hour to its last. */
function timelines(plan, cars, wanted) {
  const seconds = (plan.lastHour - plan.firstHour) * 3600;
  const across = time => `${(100 * time / seconds).toFixed(3)}%`;
  const at = time => across(time - plan.firstHour * 3600);
  const step = 3 * Math.ceil((plan.lastHour - plan.firstHour) / 30);
  const marks = [];
  for (let hour = plan.firstHour; hour <= plan.lastHour; hour += step) marks.push(hour * 3600);

  function lane(car) {
    const spells = car.spells;
    const totals = ACTIVITIES.map((_, activity) => sum(spells, spell => spell.activity === activity ? spell.end - spell.start : 0));
    const spoken = ACTIVITIES.map(([, name], activity) => `${name} ${hours(totals[activity])}`).join(", ");
    return html("div", { class: car === wanted ? "lane marked" : "lane", "data-car": car.id },
      html("span", {}, car.id),
      svg("svg", { width: "100%", height: 18, role: "img", "aria-label": spoken },
        svg("rect", { class: "pale", width: "100%", height: 18 }),
        spells.map(({ activity, start, end }) =>
          svg("rect", { class: ACTIVITIES[activity][0], x: at(start), width: across(end - start), height: 18 },
            svg("title", {}, `${ACTIVITIES[activity][1]}, ${clock(start)} to ${clock(end)}`))),
        plan.depot && svg("rect", { class: "now ink controls", y: -3, width: 1.5, height: 24 })),
      html("span", {}, `${hours(sum(totals, total => total))} busy, `, distance(car.km)));
  }

  const axis = () => html("div", { class: "lane", "aria-hidden": true }, html("span"),
    svg("svg", { width: "100%", height: 18 }, marks.map((time, i) => svg("g", { class: i % 2 ? "minor" : "" },
      svg("line", { class: "base", x1: at(time), x2: at(time), y1: -3, y2: 2 }),
      svg("text", { x: at(time), y: 15, "text-anchor": "middle" }, clock(time))))),
    html("span"));

  return [
    html("h3", {}, "Each car's day"),
    legend([...ACTIVITIES, ["pale", "Idle"]]),
    paged(cars, 15, "cars", wanted, some => html("div", {}, some.map(lane), axis())),
  ];
}
