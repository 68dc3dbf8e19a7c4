// Draws routes and cars on a canvas, in pixels.

import { EMPTY, IDLE, LOADED, positionAt, RENTED } from "./legs.js";

/** @typedef {import("./legs.js").Leg} Leg */
/** @typedef {{ pixel: (point: import("./legs.js").Point) => [number, number], scale: number }} Screen */

// By activity: loaded, rented, empty and idle. The first three are the colours of a car's day.
const CAR_COLOURS = ["#0f5499", "#d98218", "#8db9e2", "#aab2ba"];
const ROUTE_COLOUR = "#8a4b00";
const SHORTEST_ARROWED_PIXELS = 22;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {[number, number]} centre
 * @param {number} heading
 * @param {number} size From the centre to the tip.
 */
function traceArrow(pen, [x, y], heading, size) {
  const ahead = size * Math.cos(heading);
  const down = size * Math.sin(heading);
  pen.beginPath();
  pen.moveTo(x + ahead, y + down);
  pen.lineTo(x - 0.8 * ahead - 0.7 * down, y - 0.8 * down + 0.7 * ahead);
  pen.lineTo(x - 0.4 * ahead, y - 0.4 * down);
  pen.lineTo(x - 0.8 * ahead + 0.7 * down, y - 0.8 * down - 0.7 * ahead);
  pen.closePath();
}

/**
 * Empty legs are dashed. An arrow sits past the middle of its leg, so that those of a trip and its return stay apart.
 * @param {CanvasRenderingContext2D} pen
 * @param {Screen} view
 * @param {Leg[]} legs
 */
export function drawRoutes(pen, view, legs) {
  pen.save();
  Object.assign(pen, { strokeStyle: ROUTE_COLOUR, fillStyle: ROUTE_COLOUR, lineWidth: 1.2 });
  for (const leg of legs) {
    const [x, y] = view.pixel(leg.from);
    const [endX, endY] = view.pixel(leg.to);
    pen.setLineDash(leg.activity === EMPTY ? [4, 4] : []);
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(endX, endY);
    pen.stroke();
    if (Math.hypot(endX - x, endY - y) >= SHORTEST_ARROWED_PIXELS) {
      traceArrow(pen, [x + 0.62 * (endX - x), y + 0.62 * (endY - y)], Math.atan2(endY - y, endX - x), 4.5);
      pen.fill();
    }
  }
  pen.restore();
}

/**
 * Sets a car off from the routes and homes under it.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function drawHalo(pen, x, y, radius) {
  pen.save();
  pen.fillStyle = "#ffffffe0";
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.restore();
}

/**
 * A moving car is an arrowhead and a standing one a square. The rarer activities are drawn on top, and a crowd of cars smaller.
 * @param {CanvasRenderingContext2D} pen
 * @param {Screen} view
 * @param {{ legs: Leg[] }[]} cars
 * @param {number} time
 * @returns {number[]} How many cars there are of each activity.
 */
export function drawCars(pen, view, cars, time) {
  const positions = cars.map(car => positionAt(car.legs, time));
  const few = cars.length <= 40;
  const size = few ? 9 : Math.min(7, 2 + 60 / Math.sqrt(cars.length) + view.scale / 20);
  const counts = CAR_COLOURS.map(() => 0);
  Object.assign(pen, { strokeStyle: "#17212b", lineWidth: size / 9 });
  for (const activity of [IDLE, LOADED, EMPTY, RENTED]) {
    pen.fillStyle = CAR_COLOURS[activity];
    for (const position of positions.filter(position => position.activity === activity)) {
      const [x, y] = view.pixel(position);
      counts[activity]++;
      if (few) drawHalo(pen, x, y, size + 1);
      if (position.heading === null) {
        pen.fillRect(x - 0.4 * size, y - 0.4 * size, 0.8 * size, 0.8 * size);
        if (activity !== IDLE || few) pen.strokeRect(x - 0.4 * size, y - 0.4 * size, 0.8 * size, 0.8 * size);
      } else {
        traceArrow(pen, [x, y], position.heading, size);
        pen.fill();
        pen.stroke();
      }
    }
  }
  return counts;
}
