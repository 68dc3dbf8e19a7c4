const count = number => number.toLocaleString('en');
const items = texts => texts.map(text => element('li', {}, text));
const isUnfinished = plan => plan.status === 'queued' || plan.status === 'running';
let shown = null;
let nextLook = null;

function statusOf({ status, progress, revision, servingRevision, scenario }) {
  const now = {
    queued: 'Queued.',
    running: progress.clusters
      ? `Running: ${count(progress.clustersSolved)} of ${count(progress.clusters)} clusters solved.`
      : progress.areas
        ? `Running: ${count(progress.areasPlanned)} of ${count(progress.areas)} areas planned.`
        : 'Running: reading the survey and forming clusters.',
    completed: 'Completed.',
    failed: 'Failed.',
  }[status];
  const earlier = servingRevision && servingRevision !== revision ? ' The earlier revision, shown below, still serves.' : '';
  return now + earlier + (scenario ? ` The figures and rentals are those of the study's scenario ${scenario}.` : '');
}

function showResult(plan) {
  const { households, clusters, vehicles, rentals, today } = plan.summary;
  const figure = (label, number, note) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, element('b', {}, count(number)), note));
  if (plan.summary.rideRequests) byId('figures').replaceChildren(
    figure('Requests served', plan.summary.trips.served, `of ${count(plan.summary.trips.total)}, by one operator`),
    figure('Cars', vehicles.total, `the lower bound is ${count(vehicles.lowerBound)}`));
  else byId('figures').replaceChildren(
    figure('Clusters', clusters, `from ${count(households)} ${households === 1 ? 'household' : 'households'} surveyed`
      + (today && today.households < households ? `, ${count(today.households)} of them served` : '')),
    figure('Shared cars', vehicles.cluster, `the lower bound is ${count(vehicles.lowerBound)}`
      + (today?.cars == null ? '' : `; the served households own ${count(today.cars)} today`)
      + (today?.carsDriven == null ? '' : ` and drove at most ${count(today.carsDriven)}`)),
    figure("Provider's cars", vehicles.provider, 'for the rentals left over'),
    figure('Rentals covered', rentals.byClusterVehicles, `of ${count(rentals.requested)}, by the shared cars`));
  byId('warnings').replaceChildren(...items(plan.warnings));
  byId('remarks').hidden = !plan.warnings.length;
  byId('files').replaceChildren(...items(plan.files.map(file => element('button', {
    className: 'link',
    onclick: () => attempt(byId('files'), byId('status'), () => download(plan, file)),
  }, file))));
  offerRentals(plan);
  offerOperations(plan);
}

function show(plan) {
  byId('plan').hidden = false;
  say(byId('status'), statusOf(plan));
  byId('errors').replaceChildren(...items(plan.errors));
  const bar = byId('progress');
  bar.hidden = !isUnfinished(plan);
  if (plan.progress.clusters) bar.value = plan.progress.clustersSolved / plan.progress.clusters;
  else if (plan.progress.areas) bar.value = plan.progress.areasPlanned / plan.progress.areas;
  else bar.removeAttribute('value');
  byId('result').hidden = byId('rent').hidden = byId('operations').hidden = !plan.summary;
  if (plan.summary && (shown?.name !== plan.name || shown.servingRevision !== plan.servingRevision)) showResult(plan);
  shown = plan;
}

function complain(failure) {
  const locked = failure.status === 401 || failure.problem?.reason === 'operator_only';
  byId('trouble').textContent = !locked ? failure.message : key ? 'That key does not open plans. Give the operator key.' : '';
  byId('unlock').hidden = !locked;
  if (locked) byId('service').hidden = true;

  // An outage passes, so it is worth asking again. A refusal does not.
  return !(failure.status < 500);
}

/** Shows the chosen plan, again and again until it is finished. */
async function watch() {
  const name = byId('plans').value;
  let again;
  try {
    const plan = await (await call(planPath(name))).json();
    if (name !== byId('plans').value) return;
    history.replaceState(null, '', `#${new URLSearchParams({ plan: name })}`);
    byId('trouble').textContent = '';
    show(plan);
    again = isUnfinished(plan);
  } catch (failure) {
    again = complain(failure);
  }
  clearTimeout(nextLook);
  if (again) nextLook = setTimeout(watch, 1000);
}

async function listPlans(chosen = new URLSearchParams(location.hash.slice(1)).get('plan')) {
  const names = [];
  try {
    for (let path = 'plans'; path;) {
      const page = await (await call(path)).json();
      names.push(...page.items.map(plan => plan.name));
      path = page.nextLink?.replace(/^\/api\//, '');
    }
  } catch (failure) {
    if (complain(failure)) setTimeout(() => listPlans(chosen), 3000);
    return;
  }

  if (key) sessionStorage.setItem('key', key);
  byId('trouble').textContent = '';
  byId('unlock').hidden = true;
  byId('service').hidden = false;
  byId('plans').replaceChildren(...names.map(name => new Option(name, name, false, name === chosen)));
  if (names.length) await watch();
}

onSubmit(byId('unlock'), byId('trouble'), () => {
  key = byId('key').value.trim();
  return listPlans();
});

onSubmit(byId('upload'), byId('uploaded'), async () => {
  const [zip, name] = [byId('zip').files[0], byId('name').value.trim()];

  // A browser cannot read the service's own refusal while it is still sending.
  if (zip.size > 100 * 2 ** 20) throw new Error('The zip is over 100 MiB. Put it straight into the blob container "surveys".');
  say(byId('uploaded'), `Uploading ${zip.name}…`);
  await call(`surveys/${encodeURIComponent(name)}`, { method: 'PUT', body: zip, headers: { 'Content-Type': 'application/zip' } });
  say(byId('uploaded'), `Uploaded ${zip.name}.`);
  await listPlans(name);
});

byId('zip').addEventListener('change', () => { byId('name').value = byId('zip').files[0]?.name.replace(/\.zip$/i, '') ?? ''; });
byId('plans').addEventListener('change', watch);
byId('open').addEventListener('click', () => attempt(byId('result'), byId('status'), () => openReport(shown, mainReport)));
listPlans();
