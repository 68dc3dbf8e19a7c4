let renting = null;

// A booking whose answer was lost is sent again under the same key, and so cannot be made twice.
let unanswered = null;

// Times are shown as the service wrote them, in the plan's time zone and not the browser's.
const minuteOf = time => `${time.slice(0, 10)} ${time.slice(11, 16)}`;
const describe = offer => `${offer.vehicleId} from ${minuteOf(offer.pickup)} to ${offer.dropoff.slice(11, 16)}`
  + (offer.price == null ? '' : `, for ${offer.price.toFixed(2)}`);

function offerRentals(plan) {
  byId('zone').textContent = plan.summary.settings.timeZone ?? 'UTC';
  if (renting === plan.name) return;
  renting = plan.name;
  const tomorrow = new Date(Date.now() + 86_400_000).toLocaleDateString('sv', { timeZone: byId('zone').textContent });
  byId('earliest').value = `${tomorrow}T09:00`;
  byId('latest').value = `${tomorrow}T10:30`;
  byId('origin').value = byId('destination').value = '';
  say(byId('answer'), '');
  suggestPlaces(plan).catch(() => say(byId('answer'), 'Give two places in the area of the survey.'));
}

/** The first two stops of the plan are sure to be in its area. Only the start of the file is read. */
async function suggestPlaces(plan) {
  const text = await (await fetchFile(plan, 'itineraries.csv', { Range: 'bytes=0-8191' })).text();
  const stops = [...text.matchAll(/:\d\d,(-?[\d.]+),(-?[\d.]+)/g)];
  const zones = [...text.matchAll(/:\d\d,,,\d+,\d+,(.+)/g)];
  if (renting !== plan.name) return;
  const place = at => zones.length ? `zone:${zones[at][1]}` : stops[at].slice(1).map(part => (+part).toFixed(3)).join(', ');
  ['origin', 'destination'].forEach((id, at) => { byId(id).value ||= place(at); });
}

function placeIn(id) {
  const zone = byId(id).value.trim().match(/^zone:\s*(.+)/)?.[1];
  if (zone) return { zone };
  const degrees = byId(id).value.trim().split(/[\s,;]+/).map(part => part ? Number(part) : NaN);
  if (degrees.length !== 2 || !degrees.every(Number.isFinite)) throw new Error(`Write the ${id} as two numbers, such as -23.55, -46.63.`);
  return { lat: degrees[0], lon: degrees[1] };
}

async function ask(plan, route, body, headers) {
  try {
    const options = { method: 'POST', body, headers: { ...headers, 'Content-Type': 'application/json' } };
    return await (await call(planPath(plan, route), options)).json();
  } catch (failure) {
    if (route === 'rentals' && failure.status < 500) unanswered = null;
    if (failure.problem?.nearestPickup) failure.message += ` The nearest pick-up on offer is ${minuteOf(failure.problem.nearestPickup)}.`;
    throw failure;
  }
}

// The tab keeps its bookings over a reload. It keeps no places.
const remembered = () => JSON.parse(sessionStorage.getItem('bookings')) ?? [];
const remember = bookings => sessionStorage.setItem('bookings', JSON.stringify(bookings));

function listBooking(plan, booking) {
  const note = `${plan}, booking ${booking.id}${booking.reference ? `, ${booking.reference}` : ''}`;
  const text = element('span', {}, `Car ${describe(booking)}`, element('span', { className: 'note' }, note));
  const cancel = element('button', {}, 'Cancel');
  const item = element('li', { id: `booking-${booking.id}` }, text, cancel);
  cancel.addEventListener('click', () => attempt(item, byId('answer'), async () => {
    await call(planPath(plan, 'rentals', booking.id), { method: 'DELETE' });
    item.remove();
    remember(remembered().filter(kept => kept.id !== booking.id));
    say(byId('answer'), `Cancelled car ${describe(booking)}.`);
  }));
  byId('bookings').prepend(item);
}

function relistBooking(plan, booking) {
  const { id, vehicleId, pickup, dropoff, price, reference } = booking;
  remember([...remembered().filter(kept => kept.id !== id), { plan, id, vehicleId, pickup, dropoff, price, reference }]);
  byId(`booking-${id}`)?.remove();
  byId('rental-id').value = id;
  listBooking(plan, booking);
}

for (const kept of remembered()) listBooking(kept.plan, kept);

onSubmit(byId('rental'), byId('answer'), async button => {
  const plan = renting;
  const body = JSON.stringify({
    origin: placeIn('origin'),
    destination: placeIn('destination'),
    earliestDeparture: byId('earliest').value,
    latestArrival: byId('latest').value,
    durationMinutes: byId('minutes').valueAsNumber,
    party: byId('party').valueAsNumber,
    reference: byId('reference').value || undefined,
  });
  if (button !== byId('book')) {
    say(byId('answer'), `You could have car ${describe(await ask(plan, 'quotes', body))}. Nothing is booked.`);
    return;
  }

  if (unanswered?.body !== body) unanswered = { body, id: crypto.getRandomValues(new Uint32Array(4)).join('-') };
  const booking = await ask(plan, 'rentals', body, { 'Idempotency-Key': unanswered.id });
  unanswered = null;
  relistBooking(plan, booking);
  say(byId('answer'), `Booked car ${describe(booking)}.`);
});
