// Unpacks the rows that ExplorerData.cs writes, and links them to each other.

const DEGREE = 1e5;
const BACKDROP_DEGREE = 1e4;
const KM_PER_DEGREE = 111.195;

/** Cuts a flat list into rows. */
const rows = (flat, width) => Array.from({ length: flat.length / width }, (_, row) => flat.slice(row * width, (row + 1) * width));

/** Adds steps of latitude and longitude up to points. */
function walk(steps) {
  let lat = 0, lon = 0;
  return rows(steps, 2).map(step => [lat += step[0], lon += step[1]]);
}

/** Kilometres east and south of a centre, which is true enough across a region. */
function projection(centreLat, centreLon) {
  const shrink = Math.cos(centreLat / DEGREE * Math.PI / 180);
  return ([lat, lon]) => ({
    x: ((((lon - centreLon) / DEGREE + 540) % 360) - 180) * KM_PER_DEGREE * shrink,
    y: (centreLat - lat) / DEGREE * KM_PER_DEGREE,
  });
}

/** The same projection from degrees, and back. */
function globeAround(centreLat, centreLon) {
  const project = projection(centreLat, centreLon);
  const shrink = Math.cos(centreLat / DEGREE * Math.PI / 180);
  return {
    project: (lat, lon) => project([lat * DEGREE, lon * DEGREE]),
    locate: ({ x, y }) => [centreLat / DEGREE - y / KM_PER_DEGREE, centreLon / DEGREE + x / KM_PER_DEGREE / shrink],
  };
}

function readPlan(data) {
  const coordinates = walk(data.places);
  const project = coordinates.length ? projection(...coordinates[data.depot]) : point => point;
  const places = coordinates.map(project);

  const clusters = data.clusters.map(([id, lowerBound, optimal, ring]) =>
    ({ id, lowerBound, optimal, ring: walk(ring).map(project), members: [], cars: [] }));
  const provider = { members: [], cars: [] };

  const cars = data.vehicles.map(([id, cluster, km, numbers]) => {
    let legs;
    return {
      id,
      km,
      fleet: clusters[cluster] ?? provider,
      get legs() { return legs ??= readLegs(numbers, places); },
      get stops() { return [this.legs[0].from, ...this.legs.map(leg => leg.to)]; },
      get spells() { return spellsOf(this.legs); },
    };
  });

  const households = data.households.map(([id, home, cluster, owned, leftOut, costs, rides]) => ({
    id,
    owned,
    leftOut,
    home: places[home],
    cluster: clusters[cluster],
    costs: { today: costs[0], shared: costs[1], income: costs[2], alone: costs[3], betterAlone: costs[4] === 1 },
    get rides() {
      const after = (time, minutes) => minutes === null ? null : time + 60 * minutes;
      return rows(rides, 9).map(([trip, person, purpose, flags, car, pickup, seconds, depart, arrive]) => ({
        trip, person, purpose: data.purposes[purpose] ?? "", rental: flags & 1, car: cars[car], pickup, dropoff: pickup + seconds,
        reported: { depart: after(pickup, depart), arrive: after(pickup + seconds, arrive), isWindow: flags & 2 },
      })).sort((a, b) => a.pickup - b.pickup);
    },
  }));

  for (const car of cars) car.fleet.cars.push(car);
  for (const household of households) household.cluster?.members.push(household);
  for (const cluster of clusters) {
    cluster.owned = cluster.members.some(member => member.owned === null) ? null : sum(cluster.members, member => member.owned);
  }

  const globe = coordinates.length ? globeAround(...coordinates[data.depot]) : null;
  const lines = all => all.map(steps => walk(steps).map(([lat, lon]) => globe.project(lat / BACKDROP_DEGREE, lon / BACKDROP_DEGREE)));
  return {
    clusters, provider, cars, households, depot: places[data.depot], firstHour: data.firstHour, lastHour: data.lastHour,
    globe, mainRoads: lines(data.mainRoads), otherRoads: lines(data.otherRoads), borders: lines(data.borders),
    streetMapHost: data.streetMapHost, requests: data.requests, per: data.per,
  };
}
