const heading = (label, style = "") => html("th", { scope: "col", class: style }, label);

/** The times that the survey gives. Some surveys have no arrivals, and some give a window instead. */
const reportedTimes = ({ depart, arrive, isWindow }) =>
  depart === null ? "–" : [clock(depart), arrive !== null && `–${clock(arrive)}`, isWindow && " (window)"].filter(Boolean).join("");

function timetable(household, chooseCar) {
  const rides = household.rides;
  const row = ride => html("tr", {},
    html("td", {}, `${clock(ride.pickup)}–${clock(ride.dropoff)}`),
    html("td", { class: "text" }, reportedTimes(ride.reported)),
    html("td", { class: "text person" }, ride.person ?? "–"),
    html("td", { class: "text minor" }, ride.trip),
    html("td", { class: "text" }, [ride.purpose, ride.rental ? "rental" : "essential"].filter(Boolean).join(", ")),
    html("td", { class: "text" }, html("button", { type: "button", class: "link", onclick: () => chooseCar(ride.car) }, ride.car.id)));
  return [
    rides.length === 0 ? html("p", { class: "note" }, "No trip of this household is served.") : html("table", {},
      html("thead", {}, html("tr", {},
        heading("Planned"), heading("Reported", "text"), heading("Person", "text"), heading("Trip", "text minor"),
        heading("Purpose", "text"), heading("Car", "text"))),
      html("tbody", {}, rides.map(row))),
    household.leftOut > 0 && html("p", { class: "note" }, `${count(household.leftOut, "trip")} left out; trips.csv says why.`),
  ];
}

/** A row of costs for each household, which opens to its timetable. */
function memberTable(households, wanted, chooseCar) {
  function member(household, open) {
    const { costs } = household;
    const detail = html("tr", { class: "timetable" }, html("td", { colspan: 6 }, timetable(household, chooseCar)));
    const toggle = html("button", { type: "button", class: "link", onclick: () => reveal(detail.hidden) }, household.id);
    function reveal(shown) {
      detail.hidden = !shown;
      toggle.setAttribute("aria-expanded", shown);
    }

    reveal(open);
    return [
      html("tr", { class: "member" },
        html("th", { scope: "row" }, toggle, costs.betterAlone && html("span", { class: "flag" }, "Better off alone")),
        html("td", {}, whole(household.owned)),
        html("td", {}, whole(costs.today)),
        html("td", {}, whole(costs.shared)),
        html("td", { class: "minor" }, whole(costs.income)),
        html("td", {}, whole(costs.alone))),
      detail,
    ];
  }

  const table = some => html("div", { class: "scroll" }, html("table", {},
    html("thead", {}, html("tr", {},
      heading("Household"), heading("Cars today"), heading("Cost today"), heading("Cost in the plan"),
      heading("Rental income (deducted)", "minor"), heading("Cost alone"))),
    html("tbody", {}, some.flatMap(household => member(household, household === (wanted ?? households[0]))))));

  return [
    html("h3", {}, "Each household's yearly cost and timetable"),
    html("p", { class: "note" }, "Choose a household to open its timetable. Costs follow from the assumed prices."),
    paged(households, 10, "households", wanted, table),
  ];
}
