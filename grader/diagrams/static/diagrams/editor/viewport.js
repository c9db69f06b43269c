// Pan and zoom: which part of the plane the canvas shows.

import { minus, plus, times } from "./geometry.js";

const [SMALLEST, LARGEST, NATURAL] = [0.1, 3, 1.15];
const MARGIN = { x: 24, y: 44 };
const NARROW = 480;

export class Viewport {
  scale = NATURAL;
  offset = { x: 110, y: 150 };

  constructor(element, onMove) {
    Object.assign(this, { element, onMove });
  }

  get size() {
    return { x: this.element.clientWidth, y: this.element.clientHeight };
  }

  /** Where an event happened, in pixels from the canvas's corner. */
  locate(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  toWorld(pixel) {
    return times(minus(pixel, this.offset), 1 / this.scale);
  }

  toScreen(point) {
    return plus(times(point, this.scale), this.offset);
  }

  pan(pixels) {
    this.offset = plus(this.offset, pixels);
    this.onMove();
  }

  zoom(factor, pixel = times(this.size, 0.5)) {
    this.#pin(this.toWorld(pixel), pixel, this.scale * factor);
  }

  /** Shows all of these points, no larger than life. */
  fit(points) {
    const natural = this.size.x < NARROW ? 0.9 : NATURAL;
    if (!points.length) return this.#pin({ x: 0, y: 0 }, { x: Math.min(130, this.size.x / 5), y: 150 }, natural);
    const extreme = (pick) => points.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }));
    const [low, high] = [extreme(Math.min), extreme(Math.max)];
    const room = (axis) => (this.size[axis] - 2 * MARGIN[axis]) / (high[axis] - low[axis]);
    return this.#pin(times(plus(low, high), 0.5), times(this.size, 0.5), Math.min(natural, room("x"), room("y")));
  }

  /** How far to pan, at the least, to bring a point `margin` pixels inside the canvas. */
  shortfall(point, margin) {
    const pixel = this.toScreen(point);
    const push = (axis) => Math.max(margin, Math.min(this.size[axis] - margin, pixel[axis])) - pixel[axis];
    return { x: push("x"), y: push("y") };
  }

  #pin(point, pixel, scale) {
    this.scale = Math.max(SMALLEST, Math.min(LARGEST, scale));
    this.offset = minus(pixel, times(point, this.scale));
    this.onMove();
  }
}
