/** The clock that the map's cars follow. It runs only after the reader presses Play. */
export class DayPlayer {
  #button = /** @type {HTMLButtonElement} */ (document.getElementById("play"));
  #slider = /** @type {HTMLInputElement} */ (document.getElementById("time"));
  #speed = /** @type {HTMLSelectElement} */ (document.getElementById("speed"));
  #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  #frame = 0;
  #first;
  #last;
  #changed;

  /** Seconds of the survey day. */
  time = 8 * 3600;

  /**
   * @param {number} first The day's first second.
   * @param {number} last Its last.
   * @param {() => void} changed Called whenever the time has changed.
   */
  constructor(first, last, changed) {
    this.#first = first;
    this.#last = last;
    this.#changed = changed;
    Object.assign(this.#slider, { min: first, max: last, value: this.time });
    this.#slider.oninput = () => this.#moveTo(this.#slider.valueAsNumber);
    this.#button.onclick = () => this.toggle();
  }

  /** Plays or pauses. A day that has ended starts again. */
  toggle() {
    if (this.#frame) {
      this.#pause();
      return;
    }
    if (this.time >= this.#last) this.#moveTo(this.#first);
    this.#button.textContent = "Pause";
    this.#runFrom(performance.now());
  }

  #pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#button.textContent = "Play";
  }

  /** @param {number} before When the time last moved, in the browser's milliseconds. */
  #runFrom(before) {
    this.#frame = requestAnimationFrame(now => {
      // A reader who asks for less motion gets one still picture a second.
      const elapsed = (now - before) / 1000;
      if (elapsed < (this.#reducedMotion.matches ? 1 : 0)) {
        this.#runFrom(before);
        return;
      }

      // A hidden tab gets no frames, and the day waits for it.
      this.#moveTo(Math.min(this.#last, this.time + Math.min(1, elapsed) * Number(this.#speed.value)));
      if (this.time < this.#last) this.#runFrom(now);
      else this.#pause();
    });
  }

  /** @param {number} time */
  #moveTo(time) {
    this.time = time;
    this.#slider.valueAsNumber = time;
    this.#changed();
  }
}
