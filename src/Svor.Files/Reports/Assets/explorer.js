// Ties the map, the search and the chosen fleet's details together.

const plan = readPlan(JSON.parse(byId("plan").textContent));
const MOST_MATCHES = 12;
let chosen = null;

byId("explorer").hidden = false;

// A plan of zones without coordinates has no places to draw.
const map = plan.depot ? new ClusterMap(plan, cluster => choose(cluster)) : null;
if (!map) {
  byId("map-figure").parentElement.classList.remove("atlas");
  byId("map-figure").remove();
  byId("closer").hidden = byId("streets-option").hidden = true;
}

function describe(fleet) {
  const facts = pairs => html("dl", { class: "facts" },
    pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  const note = text => html("p", { class: "note" }, text);
  const rentals = sum(fleet.cars, car => sum(car.spells, spell => spell.activity === 1 ? spell.end - spell.start : 0));
  const work = [[`Driven ${plan.per}`, distance(sum(fleet.cars, car => car.km))], [`Rented ${plan.per}`, hours(rentals)]];

  if (plan.requests) {
    return [html("h3", {}, "The operator's fleet"), facts([["Cars", whole(fleet.cars.length)], work[0]])];
  }
  if (fleet === plan.provider) {
    return [
      html("h3", {}, "The provider's fleet"),
      facts([["Cars", whole(fleet.cars.length)], ...work]),
      note("These cars take the rentals that no cluster's car can. They start and end at the depot."),
    ];
  }
  if (fleet.cars.length === 0) {
    return [html("h3", {}, `Household ${fleet.members[0].id}`), note("It has no essential trip to serve, so it joins no cluster.")];
  }
  return [
    html("h3", {}, `Cluster ${fleet.id}`),
    facts([
      ["Households", whole(fleet.members.length)], ["Cars today", whole(fleet.owned)], ["Shared cars", whole(fleet.cars.length)], ...work,
    ]),
    note(fleet.optimal ? "Proven: no plan for its essential trips has fewer cars or, with as many, less driving."
      : fleet.lowerBound === fleet.cars.length ? "Proven: it cannot do with fewer cars. Less driving may be possible."
      : `The best found. It is proven to need at least ${count(fleet.lowerBound, "car")}.`),
  ];
}

/** Shows a cluster, the provider's fleet or a lone household, turned to one of its households or cars. */
function choose(fleet, { household, car } = {}) {
  chosen = fleet;
  byId("not-found").textContent = "";
  byId("chosen").replaceChildren(...describe(fleet));
  byId("cars").replaceChildren(...fleet.cars.length ? timelines(plan, fleet.cars, car) : []);
  byId("members").replaceChildren(...fleet.members.length ? memberTable(fleet.members, household, followCar) : []);
  map?.show(fleet, car ? [car] : fleet.cars);
}

const chooseHousehold = household => choose(household.cluster ?? { members: [household], cars: [] }, { household });
const chooseCar = car => choose(car.fleet, { car });

// The button that was pressed is gone afterwards, so the focus moves to the car.
function followCar(car) {
  chooseCar(car);
  Object.assign(document.querySelector(".lane.marked"), { tabIndex: -1 }).focus();
}

const kinds = [["cluster", plan.clusters, choose], ["household", plan.households, chooseHousehold], ["car", plan.cars, chooseCar]];

/** The first few things whose id, alone or after the word for their kind, passes a test. */
function matches(test) {
  const found = [];
  for (const [kind, items, show] of kinds) {
    for (const item of items) {
      const name = `${kind} ${item.id}`;
      if ((test(item.id) || test(name)) && found.push({ name, show: () => show(item) }) === MOST_MATCHES) return found;
    }
  }
  return found;
}

function search(query) {
  const lower = query.toLowerCase();
  const exact = matches(name => name === query);
  return exact.length ? exact : matches(name => name.toLowerCase().includes(lower));
}

byId("query").oninput = ({ target }) =>
  byId("matches").replaceChildren(...(target.value ? search(target.value) : []).map(({ name }) => html("option", { value: name })));

byId("search").onsubmit = event => {
  event.preventDefault();
  const query = byId("query").value.trim();
  const [first] = query ? search(query) : [];
  if (first) first.show();
  else byId("not-found").textContent = query && `No ${plan.requests ? "car" : "cluster, household or car"} has the id “${query}”.`;
};

byId("previous").onclick = () => choose(plan.clusters.at(Math.max(0, plan.clusters.indexOf(chosen)) - 1));
byId("next").onclick = () => choose(plan.clusters[(plan.clusters.indexOf(chosen) + 1) % plan.clusters.length]);
byId("provider").onclick = () => choose(plan.provider);
byId("previous").hidden = byId("next").hidden = plan.clusters.length === 0 || plan.requests;
if (plan.requests) byId("query").labels[0].textContent = "Find a car";
byId("provider").hidden = plan.provider.cars.length === 0;

if (plan.clusters.length) choose(plan.clusters.reduce((most, cluster) => cluster.members.length > most.members.length ? cluster : most));
else if (plan.provider.cars.length) choose(plan.provider);
