/// <reference path="../service.d.ts" />

/**
 * @typedef {{ kind: 'owner' | 'rental', id: string, pickup: string, dropoff: string, householdId?: string, reference?: string,
 *   vehicleId?: string }} Ride
 * @typedef {{ id: string, vehicleId: string, from: string, to: string }} Outage
 * @typedef {{ id: string, clusterId?: string, outages: Outage[] }} Vehicle
 */

const mostListed = 200;
// Listing all of a region's cars would have the service load every area.
const mostCars = 5000;
let operated = '';
let fleetSize = 0;

/** A list's pages, until they hold so many items. @template Item @param {string} first @returns {Promise<Item[]>} */
async function readList(first, most = Number.POSITIVE_INFINITY) {
  const all = [];
  for (let path = first; path && all.length < most; ) {
    const page = await (await call(path)).json();
    all.push(...page.items);
    path = page.nextLink?.replace(/^\/api\//, '');
  }
  return all;
}

/** @param {string} method @param {string[]} under @param {object} [body] */
const operate = (method, under, body) =>
  call(planPath(operated, ...under), { method, body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } });

/** @template Item @param {string} id @param {Item[]} all @param {(item: Item) => (Node | string)[]} contentOf */
function fillList(id, all, contentOf, size = all.length) {
  const rest = size > mostListed ? [element('li', { className: 'note' }, `And ${size - mostListed} more.`)] : [];
  byId(id).replaceChildren(...all.slice(0, mostListed).map(item => element('li', {}, ...contentOf(item))), ...rest);
}

/** @param {Ride} ride */
function rideLine(ride) {
  const what = ride.kind === 'owner' ? `Trip ${ride.id} of household ${ride.householdId}` : `Rental ${ride.id}`;
  const when = `${minuteOf(ride.pickup)} to ${ride.dropoff.slice(11, 16)}`;
  const where = ride.vehicleId ? `moved to car ${ride.vehicleId}` : 'has no car';
  const note = element('span', { className: 'note' }, ride.reference ? `${what} (${ride.reference})` : what);
  return [element('span', {}, `${when} ${where}`, note)];
}

/** @param {Outage} outage */
function outageLine({ id, vehicleId, from, to }) {
  const button = element('button', {}, 'Bring back');
  button.addEventListener('click', () => attempt(byId('outages'), byId('outage-answer'), async () => {
    await operate('DELETE', ['vehicles', vehicleId, 'outages', id]);
    byId('moved').replaceChildren();
    await showFleet();
    say(byId('outage-answer'), `Car ${vehicleId} is back in service.`);
  }));
  return [element('span', {}, `Car ${vehicleId} is out from ${minuteOf(from)} to ${minuteOf(to)}`), button];
}

async function showFleet() {
  const plan = operated;
  const fleet = planPath(plan, 'vehicles');
  /** @type {[Vehicle[], Vehicle[], Ride[]]} */
  const [cars, stopped, conflicts] =
    await Promise.all([readList(fleet, mostCars), readList(`${fleet}?out=true`), readList(planPath(plan, 'conflicts'))]);
  if (plan !== operated) return;
  const ownerOf = (/** @type {Vehicle} */ car) => (car.clusterId ? `cluster ${car.clusterId}` : "the provider's");
  const size = cars.length < mostCars ? cars.length : fleetSize;
  say(byId('fleet-size'), `${size.toLocaleString('en')} ${size === 1 ? 'car' : 'cars'}`);
  fillList('fleet', cars, car => [`${car.id}, ${ownerOf(car)}`], size);
  byId('car-ids').replaceChildren();
  for (const car of cars) byId('car-ids').append(new Option(ownerOf(car), car.id));
  fillList('outages', stopped.flatMap(car => car.outages), outageLine);

  // Conflicts that have passed are only a record, and must not crowd out those that can still be mended.
  const ahead = conflicts.filter(ride => Date.parse(ride.dropoff) > Date.now());
  const passed = conflicts.length > ahead.length ? ` Passed without a car: ${conflicts.length - ahead.length}.` : '';
  say(byId('conflict-count'), (ahead.length ? `Rides ahead that have no car: ${ahead.length}.` : 'Every ride ahead has a car.') + passed);
  fillList('conflicts', ahead, rideLine);
}

/** @param {{ name: string, summary: { vehicles: { total: number } } }} plan */
export function offerOperations(plan) {
  if (operated !== plan.name) {
    for (const answer of byId('operations').querySelectorAll('[role="status"], ul')) answer.replaceChildren();
    byId('issued').hidden = true;
  }
  operated = plan.name;
  fleetSize = plan.summary.vehicles.total;
  showFleet().catch(failure => say(byId('conflict-count'), failure.message, true));
}

byId('refresh').addEventListener('click', () => attempt(byId('conflicts'), byId('conflict-count'), showFleet));

onSubmit(byId('outage'), byId('outage-answer'), async () => {
  const span = { from: byId('out-from').value, to: byId('out-to').value };
  /** @type {Outage & { moved: Ride[], conflicts: Ride[] }} */
  const { vehicleId, moved, conflicts } = await (await operate('POST', ['vehicles', byId('car').value, 'outages'], span)).json();
  fillList('moved', moved, rideLine);
  await showFleet();
  say(byId('outage-answer'), `Car ${vehicleId} is out of service. Rides moved: ${moved.length}. Left with no car: ${conflicts.length}.`);
});

onSubmit(byId('change'), byId('change-answer'), async button => {
  const path = ['rentals', byId('rental-id').value.trim()];
  const endsNow = button === byId('end-now');
  if (!endsNow && !byId('rental-end').value) throw new Error('Give the new drop-off.');
  if (endsNow && Date.parse((await (await operate('GET', path)).json()).pickup) > Date.now()) {
    throw new Error('The rental has not begun. Give a new drop-off, or cancel it.');
  }
  const dropoff = endsNow ? new Date().toISOString() : byId('rental-end').value;
  const booking = await (await operate('PATCH', path, { dropoff })).json();
  relistBooking(operated, booking);
  say(byId('change-answer'), `The rental is now car ${describe(booking)}.`);
});

onSubmit(byId('membership'), byId('member-answer'), async button => {
  const id = byId('household').value;
  const isRevoked = button === byId('revoke');
  byId('issued').hidden = true;
  const answer = await operate(isRevoked ? 'DELETE' : 'POST', ['households', id, 'key']);
  if (!isRevoked) byId('member-link').value = location.origin + (await answer.json()).page;
  byId('issued').hidden = isRevoked;
  say(byId('member-answer'), isRevoked ? `Household ${id} now has no link.` : `Give this link to household ${id}. It is shown only once.`);
});

byId('member-link').addEventListener('focus', () => byId('member-link').select());
