// A car's day as timed legs, and where that puts the car at any moment.

/** @typedef {{ x: number, y: number }} Point Kilometres east and south of the map's origin. */
/** @typedef {{ activity: number, start: number, end: number }} Spell Times are seconds of the survey day. */
/** @typedef {Spell & { from: Point, to: Point }} Leg */
/** @typedef {Point & { activity: number, heading: number | null }} Position The heading is in radians, and null while standing. */

// The kinds of Leg.cs, and what a car is between its legs.
export const LOADED = 0;
export const RENTED = 1;
export const EMPTY = 2;
export const IDLE = 3;

/**
 * Each leg starts where the one before it ended.
 * @param {number[]} numbers The first place, then for each leg its activity, the wait before it, its seconds and its last place.
 * @param {Point[]} places
 * @returns {Leg[]}
 */
export function readLegs(numbers, places) {
  const legs = [];
  let end = 0;
  for (let i = 1; i < numbers.length; i += 4) {
    const start = end + numbers[i + 1];
    end = start + numbers[i + 2];
    legs.push({ activity: numbers[i], start, end, from: places[numbers[i - 1]], to: places[numbers[i + 3]] });
  }
  return legs;
}

/**
 * Joins the legs of one activity that follow each other without a pause.
 * @param {Leg[]} legs
 * @returns {Spell[]}
 */
export function spellsOf(legs) {
  /** @type {Spell[]} */
  const spells = [];
  for (const { activity, start, end } of legs) {
    const last = spells.at(-1);
    if (last?.activity === activity && last.end === start) last.end = end;
    else if (end > start) spells.push({ activity, start, end });
  }
  return spells;
}

/**
 * A car covers a leg in a straight line at an even pace, and waits where the leg ends.
 * @param {Leg[]} legs At least one.
 * @param {number} time
 * @returns {Position}
 */
export function positionAt(legs, time) {
  const leg = legs.find(({ end }) => time < end);
  if (!leg || time < leg.start) {
    const { x, y } = leg ? leg.from : legs[legs.length - 1].to;
    return { x, y, activity: IDLE, heading: null };
  }
  const share = (time - leg.start) / (leg.end - leg.start);
  const east = leg.to.x - leg.from.x;
  const south = leg.to.y - leg.from.y;
  const heading = east || south ? Math.atan2(south, east) : null;
  return { x: leg.from.x + share * east, y: leg.from.y + share * south, activity: leg.activity, heading };
}
