/** @typedef {import("./legs.js").Point} Point */
/** @typedef {{ project: (lat: number, lon: number) => Point, locate: (point: Point) => [number, number] }} Globe In degrees. */
/** @typedef {Point & import("./traffic.js").Screen & { width: number, height: number }} View */

const TILE_PIXELS = 256;
const MOST_ZOOM = 19;

// Tiles are asked for once the view has stood this long, so that a drag or a pinch does not fetch all that it passes.
const SETTLE_MILLISECONDS = 200;

/** OpenStreetMap's tiles under the map. Nothing is fetched unless the reader has switched them on. */
export class StreetMap {
  /** @type {Map<string, HTMLImageElement>} */
  #tiles = new Map();
  #failure = /** @type {HTMLElement} */ (document.getElementById("streets-failed"));
  #timer = 0;
  #host;
  #globe;
  #changed;
  on = false;

  /**
   * @param {string} host
   * @param {Globe} globe
   * @param {() => void} changed Called when the map needs drawing again.
   */
  constructor(host, globe, changed) {
    this.#host = host;
    this.#globe = globe;
    this.#changed = changed;
    const box = /** @type {HTMLInputElement} */ (document.getElementById("streets"));
    box.onchange = () => {
      this.on = box.checked;
      clearTimeout(this.#timer);
      this.#tiles.clear();
      this.#failure.hidden = true;
      changed();
    };
  }

  /**
   * @param {CanvasRenderingContext2D} pen In pixels.
   * @param {View} view
   */
  draw(pen, view) {
    if (!this.on) return;

    // Tiles are Web Mercator's squares. Within one tile that differs little from this map, so each is stretched between its corners.
    const half = { x: view.width / 2 / view.scale, y: view.height / 2 / view.scale };
    const [north, west] = this.#globe.locate({ x: view.x - half.x, y: view.y - half.y });
    const [south, east] = this.#globe.locate({ x: view.x + half.x, y: view.y + half.y });
    const zoom = Math.max(2, Math.min(MOST_ZOOM, Math.round(Math.log2(view.width / TILE_PIXELS * 360 / (east - west)))));
    const across = 2 ** zoom;

    /** @type {string[]} */
    const missing = [];
    for (let row = tileRow(north, across); row <= tileRow(south, across); row++) {
      for (let column = Math.floor((west + 180) / 360 * across); column <= (east + 180) / 360 * across; column++) {
        const address = `${this.#host}/${zoom}/${(column % across + across) % across}/${row}.png`;
        const tile = this.#tiles.get(address);
        if (!tile) missing.push(address);
        if (!tile?.complete || !tile.naturalWidth) continue;
        const [left, top] = view.pixel(this.#globe.project(...tileCorner(column, row, across))).map(Math.round);
        const [right, bottom] = view.pixel(this.#globe.project(...tileCorner(column + 1, row + 1, across))).map(Math.round);
        pen.drawImage(tile, left, top, right - left, bottom - top);
      }
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#fetch(missing), SETTLE_MILLISECONDS);
  }

  /** @param {string[]} addresses */
  #fetch(addresses) {
    for (const address of addresses) {
      const tile = new Image();
      tile.onload = this.#changed;
      tile.onerror = () => {
        this.#failure.hidden = !this.on;
      };

      // OpenStreetMap asks which site wants its tiles. It gets the site alone: neither the report's address nor cookies.
      tile.crossOrigin = "anonymous";
      tile.referrerPolicy = "origin";
      tile.src = address;
      this.#tiles.set(address, tile);
    }
  }
}

/**
 * @param {number} lat
 * @param {number} across How many tiles span the globe.
 */
function tileRow(lat, across) {
  const radians = Math.max(-85, Math.min(85, lat)) * Math.PI / 180;
  return Math.floor((1 - Math.asinh(Math.tan(radians)) / Math.PI) / 2 * across);
}

/**
 * @param {number} column
 * @param {number} row
 * @param {number} across
 * @returns {[number, number]} The latitude and longitude of the tile's north-west corner.
 */
function tileCorner(column, row, across) {
  return [Math.atan(Math.sinh(Math.PI * (1 - 2 * row / across))) * 180 / Math.PI, column / across * 360 - 180];
}
