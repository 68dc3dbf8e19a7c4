/// <reference path="../service.d.ts" />

/**
 * @typedef {{ lat?: number, lon?: number, zone?: string }} Place
 * @typedef {{ id: string, date: string, vehicleId?: string, pickup: string, dropoff: string, origin: Place, destination: Place,
 *   party: number }} Trip
 * @typedef {{ date: string, today: string, timeZone: string, vehicles: string[], atHome: boolean, trips: Trip[], home?: Place,
 *   places: Place[], calendar?: string }} Day
 */

// The link holds the key in its fragment, which is sent to nobody, and stays there so that a bookmark works.
const link = new URLSearchParams(location.hash.slice(1));
const household = link.get('household') ?? '';
const householdPath = planPath(link.get('plan') ?? '', 'households', household);
key = link.get('key');

const dayTurns = '03:00';
let wanted = '';
let shownDate = '';

// A trip whose answer was lost is sent again under the same key, and so cannot be added twice.
let unanswered = { body: '', id: '' };

/** Times are shown as the service wrote them, in the plan's time zone and not the phone's. @param {string} time */
const clock = time => time.slice(11, 16);

/** @param {string} date @param {number} days */
const addDays = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

/** @param {Place} place */
const textOf = place => (place.zone ? `zone:${place.zone}` : `${place.lat}, ${place.lon}`);

/** @param {Place} place @param {Day} day */
function nameOf(place, day) {
  if (day.home && textOf(day.home) === textOf(place)) return 'Home';
  return place.zone ? `Zone ${place.zone}` : `${place.lat?.toFixed(4)}, ${place.lon?.toFixed(4)}`;
}

/** @param {string} text @returns {Place} */
function parsePlace(text) {
  const zone = text.trim().match(/^zone:\s*(.+)/i)?.[1];
  if (zone) return { zone };
  const degrees = text.trim().split(/[\s,;]+/).map(part => (part ? Number(part) : Number.NaN));
  if (degrees.length !== 2 || !degrees.every(Number.isFinite)) throw new Error('Write a place as two numbers, such as -23.55, -46.63.');
  return { lat: degrees[0], lon: degrees[1] };
}

/** @param {Trip} trip @param {Day} day */
function tripItem(trip, day) {
  const car = trip.vehicleId ? `Car ${trip.vehicleId}` : 'No car at present: ask your operator';
  const text = element('span', {},
    element('b', {}, `${clock(trip.pickup)} to ${clock(trip.dropoff)}`),
    element('span', { className: 'note' }, `${nameOf(trip.origin, day)} → ${nameOf(trip.destination, day)}`),
    element('span', { className: trip.vehicleId ? 'note' : 'note problem' }, trip.party > 1 ? `${car}, ${trip.party} people` : car));
  const button = element('button', { ariaLabel: `Drop the trip at ${clock(trip.pickup)}` }, 'Drop');
  button.addEventListener('click', () => drop(`trips/${encodeURIComponent(trip.id)}`, `the trip at ${clock(trip.pickup)}`));
  return element('li', {}, text, ...(Date.parse(trip.pickup) > Date.now() ? [button] : []));
}

/** Offers the household's own places, and keeps a choice that has been made. @param {Day} day */
function offerPlaces(day) {
  const known = new Map([...(day.home ? [day.home] : []), ...day.places].map(place => [textOf(place), nameOf(place, day)]));
  for (const [at, list] of [byId('from'), byId('to')].entries()) {
    const chosen = list.length ? list.value : null;
    list.replaceChildren(...[...known].map(([text, name]) => new Option(name, text)), new Option('Another place…', ''));
    list.selectedIndex = Math.min(at, known.size);
    if (chosen === '' || (chosen && known.has(chosen))) list.value = chosen;
  }
  showPlaceFields();
}

function showPlaceFields() {
  byId('origin-field').hidden = byId('from').value !== '';
  byId('destination-field').hidden = byId('to').value !== '';
}

/** @param {Day} day */
function showDay(day) {
  const name = new Date(day.date).toLocaleDateString('en-GB', { weekday: 'long', day: 'numeric', month: 'long', timeZone: 'UTC' });
  const cars = day.vehicles.length ? `Your ${day.vehicles.length > 1 ? 'cars' : 'car'}: ${day.vehicles.join(', ')}.` : 'You have no car.';
  const none = element('li', {}, day.atHome ? 'You stay at home.' : 'No trips.');
  shownDate = day.date;
  byId('date').value = day.date;
  say(byId('heading'), day.date === day.today ? `Today, ${name}` : name);
  say(byId('cars'), `${cars} Times are in ${day.timeZone}, and a day runs until ${dayTurns}.`);
  byId('trips').replaceChildren(...(day.trips.length ? day.trips.map(trip => tripItem(trip, day)) : [none]));
  byId('stay').hidden = !day.trips.some(trip => Date.parse(trip.pickup) > Date.now());
  offerPlaces(day);
  byId('calendar').hidden = !day.calendar;
  byId('feed').value = location.origin + day.calendar;
  byId('subscribe').setAttribute('href', `webcal://${location.host}${day.calendar}`);
  byId('day').hidden = false;
}

/** Shows a date or, without one, the plan's today. Only the date that was last asked for is shown. @param {string} [date] */
async function turnTo(date) {
  const asked = date ?? new Date().toLocaleDateString('sv');
  wanted = asked;
  try {
    /** @type {Day} */
    const day = await (await call(`${householdPath}?date=${asked}`)).json();
    if (asked !== wanted) return;
    say(byId('trouble'), '');
    if (date || day.today === asked) showDay(day);
    else await turnTo(day.today);
  } catch (error) {
    const failure = /** @type {Failure} */ (error);
    const isLocked = failure.status === 401;
    say(byId('trouble'), isLocked ? 'This link no longer works. Ask your operator for a new one.' : failure.message, true);
    byId('date').value = shownDate;
    if (isLocked) byId('day').hidden = true;
  }
}

/** @param {string} date */
function browse(date) {
  say(byId('changed'), '');
  say(byId('answer'), '');
  turnTo(date);
}

/** @param {string} path @param {string} what */
function drop(path, what) {
  if (!confirm(`Drop ${what} on ${shownDate}? The car may then be rented out.`)) return;
  attempt(byId('trips'), byId('changed'), async () => {
    await call(`${householdPath}/${path}?date=${shownDate}`, { method: 'DELETE' });
    await turnTo(shownDate);
    say(byId('changed'), `Dropped ${what}.`);
  });
}

/** The times are the shown date's, whose small hours fall on the next day of the calendar. */
function tripRequest() {
  const [earliest, latest] = [byId('earliest').value, byId('latest').value];
  const leaves = addDays(shownDate, earliest < dayTurns ? 1 : 0);
  const isOvernight = latest < earliest;
  if (isOvernight && (earliest < '18:00' || latest > '12:00')) throw new Error('Give a time to arrive that is after the time to leave.');
  return JSON.stringify({
    origin: parsePlace(byId('from').value || byId('origin').value),
    destination: parsePlace(byId('to').value || byId('destination').value),
    earliestDeparture: `${leaves}T${earliest}`,
    latestArrival: `${addDays(leaves, isOvernight ? 1 : 0)}T${latest}`,
    party: byId('party').valueAsNumber,
  });
}

/** @param {Failure} failure */
function refusalOf({ message, problem }) {
  const quote = problem?.quote;
  if (!quote) return message;
  const price = quote.price === undefined ? '' : ` for ${quote.price.toFixed(2)}`;
  return `None of your cars is free then. You could rent one from ${clock(quote.pickup)} to ${clock(quote.dropoff)}${price}. `
    + 'It is not held: ask your operator to book it, or try another time.';
}

onSubmit(byId('add'), byId('answer'), async () => {
  const body = tripRequest();
  if (unanswered.body !== body) unanswered = { body, id: crypto.getRandomValues(new Uint32Array(4)).join('-') };
  const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': unanswered.id };
  try {
    /** @type {Trip} */
    const trip = await (await call(`${householdPath}/trips`, { method: 'POST', body, headers })).json();
    unanswered.body = '';
    await turnTo(trip.date);
    say(byId('answer'), `Added: car ${trip.vehicleId} from ${clock(trip.pickup)} to ${clock(trip.dropoff)}.`);
  } catch (error) {
    const failure = /** @type {Failure} */ (error);
    if (failure.status && failure.status < 500) unanswered.body = '';
    throw new Error(refusalOf(failure));
  }
});

byId('before').addEventListener('click', () => browse(addDays(wanted, -1)));
byId('after').addEventListener('click', () => browse(addDays(wanted, 1)));
byId('date').addEventListener('change', () => byId('date').validity.valid && browse(byId('date').value));
byId('stay').addEventListener('click', () => drop('trips', 'all your trips'));
byId('add').addEventListener('change', showPlaceFields);
byId('feed').addEventListener('focus', () => byId('feed').select());
addEventListener('hashchange', () => location.reload());

// A phone keeps a page open for days, in which cars can change.
document.addEventListener('visibilitychange', () => !document.hidden && shownDate && turnTo(shownDate));

say(byId('who'), household && `Household ${household}`);
if (household) turnTo();
else say(byId('trouble'), 'Open the whole link that your operator gave you.', true);
