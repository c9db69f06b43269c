// Mouse, pen and touch on the canvas. There are no modes: what a press does depends on where it lands.
//
//                 click                  drag
//   empty space   add a state            pan (two fingers also zoom)
//   a state       open its panel         move it
//   its rim       start an edge          draw an edge
//   an arrow      open its panel         pan

import { changeState } from "../machine.js";
import { between, cheapest, distance, minus, plus } from "./geometry.js";
import { isArrow, isState } from "./store.js";

const SNAP = 9;

export class PointerControl {
  /** Where each finger or button that is down is, by pointer id. */
  #down = new Map();
  #press = null;
  /** What the last two clicks were on, to tell a double click on a state from one that made it. */
  #clicked = [];

  constructor(canvas, store, commands) {
    Object.assign(this, { canvas, store, commands, viewport: canvas.viewport });
    const on = (type, listener, options) => canvas.element.addEventListener(type, listener, options);
    on("pointerdown", (event) => this.#begin(event));
    on("pointermove", (event) => this.#move(event));
    on("pointerup", (event) => this.#end(event));
    on("pointercancel", (event) => this.#abandon(event));
    on("pointerleave", () => this.#press || canvas.sketch({}));
    on("keydown", ({ key }) => key === "Escape" && this.#press && this.#abandon({}));
    store.on("change", () => this.#press && this.#abandon({}));
    on("dblclick", () => this.#doubleClick());
    on("wheel", (event) => this.#wheel(event), { passive: false });
    // A tap is followed by an imitation click, which would land on the panel that the tap has just opened.
    on("touchend", (event) => event.cancelable && event.preventDefault());
    on("mousedown", (event) => event.preventDefault());
  }

  #begin(event) {
    if (event.button > 1) return;
    const pixel = this.viewport.locate(event);
    this.canvas.element.focus({ preventScroll: true });
    this.canvas.element.setPointerCapture(event.pointerId);
    if (event.isPrimary) this.#down.clear();
    this.#down.set(event.pointerId, pixel);
    if (this.#down.size > 1) return this.#abandon({});
    const finger = event.pointerType === "touch";
    const point = this.viewport.toWorld(pixel);
    const hit = event.button ? null : this.canvas.hit(point, finger);
    const drawing = isState(hit) && (hit.onRim || event.shiftKey);
    const grip = isState(hit) && minus(this.canvas.node(hit.state), point);
    this.#press = { pixel, hit, finger, drawing, grip, dragged: event.button === 1 };
  }

  #move(event) {
    const pixel = this.viewport.locate(event);
    const point = this.viewport.toWorld(pixel);
    const before = this.#down.get(event.pointerId);
    if (!before) return this.#hover(point);
    this.#down.set(event.pointerId, pixel);
    const other = [...this.#down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) return this.#pinch(before, pixel, other);

    const press = this.#press;
    if (!press || (!press.dragged && distance(pixel, press.pixel) < (press.finger ? 9 : 4))) return;
    if (!press.dragged && press.drawing) this.commands.beginArrow(press.hit.state);
    else if (!press.dragged && isState(press.hit)) this.store.select({ state: press.hit.state });
    press.dragged = true;
    if (press.drawing) this.#aim(point);
    else if (isState(press.hit)) this.#carry(press, point);
    else this.viewport.pan(minus(pixel, before));
  }

  #end(event) {
    const press = this.#press;
    this.#down.delete(event.pointerId);
    this.#press = null;
    if (!press) return;
    const point = this.viewport.toWorld(this.viewport.locate(event));
    this.#clicked = [this.#clicked.at(-1), press.dragged || press.drawing ? undefined : press.hit?.state];
    if (press.dragged && press.place) this.commands.move(press.hit.state, press.place);
    else if (press.dragged && !press.drawing) return;
    else if (this.store.connecting !== null) this.#land(point);
    else if (!press.dragged) this.#click(press, point);
    if (press.place) this.canvas.reveal(press.hit, 24);
  }

  #abandon({ pointerId }) {
    this.#down.delete(pointerId);
    this.#press = null;
    this.store.settle();
  }

  #click({ hit, drawing }, point) {
    if (drawing) this.commands.beginArrow(hit.state);
    else if (hit) this.store.select(isArrow(hit) ? hit : { state: hit.state }, { inspecting: true });
    else {
      if (!this.store.inspecting) this.commands.addState(this.#snap(point).place);
      this.store.select(null);
    }
  }

  #doubleClick() {
    const [first, second] = this.#clicked;
    if (first !== undefined && first === second && first === this.store.selection?.state) {
      this.commands.toggleAccepting(first);
    }
  }

  #hover(point) {
    if (this.store.connecting !== null) return this.#aim(point);
    const hover = this.canvas.hit(point);
    const ghost = !hover && !this.store.inspecting && this.#snap(point).place;
    this.canvas.element.dataset.over = isState(hover) ? (hover.onRim ? "rim" : "state") : hover ? "arrow" : "";
    this.canvas.sketch({ hover, pointer: point, ghost });
  }

  #aim(pointer) {
    const target = this.canvas.targetAt(pointer);
    if (!target) this.canvas.sketch({ pointer, ghost: this.#snap(pointer).place });
    else this.canvas.sketch({ pointer, arrow: { from: this.store.connecting, to: target.id } });
  }

  /** An edge dropped on empty space leads to a new state. One dropped outside the canvas is given up. */
  #land(point) {
    const { x, y } = this.viewport.shortfall(point, 0);
    if (x || y) return this.store.settle();
    const from = this.store.connecting;
    this.commands.connect(from, this.canvas.targetAt(point)?.id ?? this.commands.addState(this.#snap(point).place));
    this.#clicked = [];
  }

  #carry(press, point) {
    const { place, guides } = this.#snap(plus(point, press.grip), press.hit.state);
    press.place = place;
    this.canvas.sketch({ machine: changeState(this.store.machine, press.hit.state, place), guides });
  }

  /** Lines a point up with the row or column of any state that is nearly level with it. */
  #snap(point, ignored) {
    const others = this.store.machine.states.filter((state) => state.id !== ignored);
    const level = (axis) =>
      cheapest(others, (state) => (Math.abs(state[axis] - point[axis]) < SNAP ? distance(state, point) : Infinity));
    const [column, row] = [level("x"), level("y")];
    const place = { x: column?.x ?? Math.round(point.x), y: row?.y ?? Math.round(point.y) };
    return { place, guides: [column, row].filter(Boolean).map((state) => [state, place]) };
  }

  #pinch(before, now, other) {
    const middle = between(now, other, 0.5);
    this.viewport.pan(minus(middle, between(before, other, 0.5)));
    this.viewport.zoom(Math.max(1, distance(now, other)) / Math.max(1, distance(before, other)), middle);
  }

  /** The plain wheel is left to scroll the page. A pinch on a touchpad arrives as Ctrl and the wheel. */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.viewport.zoom(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 120), this.viewport.locate(event));
  }
}
