/** The part of the plane that a canvas shows, moved by mouse, touch and keys. `scale` is in pixels a kilometre. */
class Viewport {
  x = 0;
  y = 0;
  scale = 1;
  #widest = 0;
  #pointers = new Map();
  #dragged = 0;

  constructor(canvas, changed, picked) {
    Object.assign(this, { canvas, changed, picked, width: canvas.clientWidth, height: canvas.clientHeight });
    canvas.onpointerdown = event => this.#press(event);
    canvas.onpointermove = event => this.#drag(event);
    canvas.onpointerup = canvas.onpointercancel = event => this.#pointers.delete(event.pointerId);
    canvas.onclick = event => this.#dragged < 5 && picked(this.#under(event));
    canvas.addEventListener("keydown", event => this.#key(event));
    canvas.addEventListener("wheel", event => this.#wheel(event), { passive: false });
  }

  /** Shows all of these points. The first such view is the one that later zooms are measured from. */
  fit(points) {
    const [left, right] = extent(points.map(point => point.x));
    const [top, bottom] = extent(points.map(point => point.y));
    this.x = (left + right) / 2;
    this.y = (top + bottom) / 2;
    this.scale = 0.9 * Math.min(this.width / Math.max(1, right - left), this.height / Math.max(1, bottom - top));
    this.#widest ||= this.scale;
    this.zoom(1);
  }

  zoom(factor, about = this) {
    const scale = Math.min(4000, Math.max(this.#widest / 8, this.scale * factor));
    this.x = about.x + (this.x - about.x) * this.scale / scale;
    this.y = about.y + (this.y - about.y) * this.scale / scale;
    this.scale = scale;

    // Until the map is zoomed in, a finger on it scrolls the page.
    this.canvas.style.touchAction = scale > this.#widest ? "none" : "pan-y";
    this.changed();
  }

  /** Moves to a point, unless it is already in sight. */
  reveal(point) {
    const [x, y] = this.pixel(point);
    if (x < 0 || y < 0 || x > this.width || y > this.height) Object.assign(this, { x: point.x, y: point.y });
    this.changed();
  }

  pixel = point => [(point.x - this.x) * this.scale + this.width / 2, (point.y - this.y) * this.scale + this.height / 2];

  #under(event) {
    const box = this.canvas.getBoundingClientRect();
    return {
      x: this.x + (event.clientX - box.left - box.width / 2) / this.scale,
      y: this.y + (event.clientY - box.top - box.height / 2) / this.scale,
    };
  }

  #pan(right, down) {
    this.x += right / this.scale;
    this.y += down / this.scale;
    this.changed();
  }

  #press(event) {
    if (this.#pointers.size === 0) this.#dragged = 0;
    this.#pointers.set(event.pointerId, event);
    this.canvas.setPointerCapture(event.pointerId);
  }

  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const other = [...this.#pointers.values()].find(pointer => pointer !== before);
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (other) this.zoom(apart(event, other) / Math.max(1, apart(before, other)), this.#under(other));
    else this.#pan(before.clientX - event.clientX, before.clientY - event.clientY);
    this.#dragged += apart(event, before);
    this.#pointers.set(event.pointerId, event);
  }

  // The wheel scrolls the page past the map, unless the reader has turned to the map.
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== this.canvas) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.sign(event.deltaY) * Math.min(0.3, Math.abs(event.deltaY) / 50)), this.#under(event));
  }

  #key(event) {
    const action = {
      ArrowLeft: () => this.#pan(-60, 0),
      ArrowRight: () => this.#pan(60, 0),
      ArrowUp: () => this.#pan(0, -60),
      ArrowDown: () => this.#pan(0, 60),
      "+": () => this.zoom(1.6),
      "=": () => this.zoom(1.6),
      "-": () => this.zoom(1 / 1.6),
      Enter: () => this.picked(this),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

/** The range of some numbers, less one in 200 at each end, so that a stray home does not shrink the city to a dot. */
function extent(numbers) {
  const sorted = Float64Array.from(numbers).sort();
  const strays = Math.floor(sorted.length / 200);
  return [sorted[strays], sorted[sorted.length - 1 - strays]];
}
