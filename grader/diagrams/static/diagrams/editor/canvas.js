// Draws the store's machine, and says what lies under a point.

import { prefersStillness, svg } from "../dom.js";
import { RADIUS } from "../lettering.js";
import { arrowKey, arrowsOf } from "../machine.js";
import {
  between, cheapest, clearance, distance, length, minus, plus, rim, samples, spine, straight, times, unit,
} from "./geometry.js";
import { cornersOf, sceneOf } from "./scene.js";
import { arrowShape, knob, line, outline, placed, stateShape } from "./shapes.js";
import { isArrow, isState } from "./store.js";
import { Viewport } from "./viewport.js";

const HALO = 17;
const FINGER_HALO = 12;
const KNOB_GAP = 12;
const END_HANDLE_GAP = 17;
const TAIL_HANDLE_GAP = 8;
const GRID = 20;
/** Below this scale captions shrink less than the drawing, until they are LARGEST_CAPTION times their size. */
const CAPTION_SCALE = 0.8;
const LARGEST_CAPTION = 1.35;
const GLIDE_MILLISECONDS = 350;

export class Canvas extends EventTarget {
  nodes = [];
  links = [];
  /** The ids of the states that break a rule. */
  flagged = new Set();
  /** What a gesture shows before it is an edit: { machine, arrow, hover, pointer, ghost, guides, box }. */
  #sketch = {};
  #preview = null;
  #routed = [];

  constructor(element, store, formalism, settings) {
    super();
    Object.assign(this, { element, store, formalism, settings });
    this.scene = svg("g");
    this.overlay = svg("g");
    this.world = svg("g", {}, this.scene, this.overlay);
    element.append(svg("svg", { class: "machine", "aria-hidden": true }, this.world));
    this.viewport = new Viewport(element, () => this.#follow());
    store.on("view", () => this.preview(null));
    let before = { x: 0, y: 0 };
    new ResizeObserver(() => {
      const { size } = this.viewport;
      const bottom = this.nodes.length ? this.viewport.toScreen(cornersOf(this)[1]).y : 0;
      const cutOff = bottom <= before.y && bottom > size.y;
      if (Math.abs(size.x - before.x) > 40 || cutOff) this.fit();
      before = size;
    }).observe(element);
  }

  /** Whether the machine is small enough to draw. */
  get drawable() {
    const { machine } = this.store;
    return machine.states.length <= this.settings.mostStates && arrowsOf(machine).length <= this.settings.mostArrows;
  }

  node(id) {
    return this.nodes.find((node) => node.id === id);
  }

  link(arrow) {
    return this.links.find((link) => arrowKey(link) === arrowKey(arrow));
  }

  /** The point that stands for a selection. */
  pointOf(selection) {
    if (isState(selection)) return this.node(selection.state);
    return selection && this.link(selection)?.caption;
  }

  fit() {
    if (this.element.clientWidth) this.viewport.fit(cornersOf(this));
  }

  /** As `fit`, but the captions stay readable. Returns whether the whole machine is in sight. */
  fitLegibly() {
    if (!this.element.clientWidth) return true;
    this.viewport.fit(cornersOf(this), CAPTION_SCALE / LARGEST_CAPTION);
    if (this.#allInSight) return true;
    this.reveal({ state: (this.nodes.find((node) => node.start) ?? this.nodes[0]).id });
    return false;
  }

  get #allInSight() {
    return cornersOf(this).every((point) => length(this.viewport.shortfall(point, 0)) === 0);
  }

  /** Zooms out if part of the machine is out of sight. */
  showAll() {
    if (!this.#allInSight) this.fit();
  }

  /** Runs `change`, then slides each state from where it was on the screen to where it now belongs. */
  glide(change) {
    const origins = new Map(this.nodes.map((node) => [node.id, this.viewport.toScreen(node)]));
    change();
    const [{ machine }, began] = [this.store, performance.now()];
    const frame = () => {
      const progress = (performance.now() - began) / GLIDE_MILLISECONDS;
      if (progress >= 1 || machine !== this.store.machine) return this.sketch({});
      const slide = (state) => between(state, this.viewport.toWorld(origins.get(state.id)), (1 - progress) ** 3);
      this.sketch({ machine: { ...machine, states: machine.states.map((state) => ({ ...state, ...slide(state) })) } });
      return requestAnimationFrame(frame);
    };
    if (origins.size && !prefersStillness()) frame();
  }

  reveal(selection, margin = 60) {
    const point = this.pointOf(selection);
    if (point && this.element.clientWidth) this.viewport.pan(this.viewport.shortfall(point, margin));
  }

  /**
   * What is at a point: { state, onRim, onKnob }, { from, to, onEnd, tail } or null.
   * A finger is given more room than a mouse.
   */
  hit(point, finger = false) {
    const slack = (finger ? 16 : 7) / this.viewport.scale;
    const node = cheapest(this.nodes, (each) => clearance(each, point));
    const gap = node ? clearance(node, point) : Infinity;
    if (gap < (finger ? -6 : -3)) return { state: node.id, onRim: false };
    const { inspecting, selection } = this.store;
    const held = inspecting && this.node(selection.state);
    if (held && distance(point, this.#restingKnob(held)) < 6 + slack) {
      return { state: held.id, onRim: true, onKnob: gap > 0 };
    }
    const end = cheapest(this.#endHandles(), (each) => distance(point, each));
    if (end && distance(point, end) < 3 + slack) return { ...selection, onEnd: true, tail: end.tail };
    const link = cheapest(this.links, (each) => distanceToArrow(each, point));
    const onCaption = link && distanceToCaption(link, point) < 0;
    if (!onCaption && gap < (finger ? FINGER_HALO : HALO)) return { state: node.id, onRim: true };
    if (link && distanceToArrow(link, point) < slack) return { from: link.from, to: link.to };
    return gap < HALO ? { state: node.id, onRim: true } : null;
  }

  /** The state that an arrow dropped here would end at. */
  targetAt(point) {
    const node = cheapest(this.nodes, (each) => clearance(each, point));
    return node && clearance(node, point) < HALO + 10 ? node : undefined;
  }

  /** Shows this machine in place of the store's, until the next change of view. */
  preview(machine) {
    this.#preview = machine;
    this.sketch({});
  }

  sketch(sketch) {
    this.#sketch = sketch;
    const { selection, connecting } = this.store;
    const machine = sketch.machine ?? this.#preview ?? this.store.machine;
    const aimed = connecting !== null && !sketch.pointer && selection?.state !== connecting;
    const extra = sketch.arrow ?? (aimed ? this.store.arrowWith(selection.state) : selection);
    const inputs = [machine, isArrow(extra) && arrowKey(extra)];
    if (inputs.some((input, i) => input !== this.#routed[i])) this.#draw(machine, isArrow(extra) && extra);
    this.#routed = inputs;
    this.#highlight(extra);
    this.overlay.replaceChildren(...this.#handles().filter(Boolean));
  }

  #draw(machine, extra) {
    const scene = this.drawable ? sceneOf(machine, (labels) => this.formalism.captionOf(labels), extra) : { nodes: [], links: [] };
    Object.assign(this, { nodes: scene.nodes, links: scene.links });
    this.scene.replaceChildren(
      ...this.nodes.filter((node) => node.start).map((node) => svg("g", { class: "entry" }, line(node.entry))),
      ...this.links.map((link) => arrowShape(link, link.labels.length ? "" : "unfinished")),
      ...this.nodes.map((node) => stateShape(node, this.flagged.has(node.id))),
    );
    this.dispatchEvent(new Event("drawn"));
  }

  #highlight(extra) {
    const { hover } = this.#sketch;
    for (const element of this.scene.children) {
      const { state, arrow } = element.dataset;
      const is = (item) => (isArrow(item) ? arrowKey(item) === arrow : isState(item) && item.state === +state);
      element.classList.toggle("selected", is(this.store.selection) || is(extra));
      element.classList.toggle("hovered", is(hover));
      element.classList.toggle("grouped", this.store.group.includes(+state));
      element.classList.toggle("leaving", is(this.store.redirecting) && !is(extra));
    }
  }

  #handles() {
    const { hover, pointer, ghost, guides = [], arrow, machine, box } = this.#sketch;
    const { selection, inspecting, connecting, grouping } = this.store;
    const marks = guides.map(([a, b]) => svg("line", { class: "guide", x1: a.x, y1: a.y, x2: b.x, y2: b.y }));
    const plusSign = svg("path", { d: "M-7 0H7M0 -7V7" });
    if (ghost) marks.push(placed(ghost, { class: "ghost" }, outline("", 0, RADIUS), plusSign));
    if (box) marks.push(svg("path", { class: "box", d: `M${box[0].x} ${box[0].y}H${box[1].x}V${box[1].y}H${box[0].x}Z` }));
    for (const end of this.#endHandles()) {
      marks.push(placed(end, { class: `end-handle ${end.tail ? "at-tail" : "at-head"}` }, svg("circle", { r: 6.5 })));
    }
    const source = this.node(connecting);
    if (source) {
      if (!pointer || arrow) return marks;
      const tip = ghost ? rim({ ...ghost, stretch: 0 }, source, 0) : pointer;
      const ends = this.store.redirecting?.tail ? [tip, rim(source, tip, 0)] : [rim(source, tip, 0), tip];
      return [...marks, svg("g", { class: "arrow unfinished selected" }, line(straight(...ends)))];
    }
    const hovered = this.node(hover?.state);
    const node = hovered ?? (inspecting && this.node(selection.state));
    if (!node || machine || grouping) return marks;
    const at = hover?.onRim ? rim(node, pointer, KNOB_GAP) : this.#restingKnob(node);
    const halo = hovered && placed(node, {}, outline("halo", node.stretch, RADIUS + HALO / 2));
    return [...marks, halo, knob(at, minus(at, spine(node, at)))];
  }

  #restingKnob(node) {
    return { x: node.x + node.stretch + RADIUS + KNOB_GAP, y: node.y };
  }

  /** Where the open arrow's ends are picked up: just behind its head, and at its tail. */
  #endHandles() {
    const { inspecting, selection } = this.store;
    const link = inspecting && isArrow(selection) ? this.link(selection) : undefined;
    if (!link?.labels.length) return [];
    const along = (end, next, gap) => plus(link.curve[end], times(unit(minus(link.curve[next], link.curve[end])), gap));
    return [along(3, 2, END_HANDLE_GAP), { ...along(0, 1, TAIL_HANDLE_GAP), tail: true }];
  }

  #follow() {
    const { offset, scale } = this.viewport;
    const pitch = GRID * scale * (scale < 0.5 ? 4 : 1);
    this.world.setAttribute("transform", `translate(${offset.x} ${offset.y}) scale(${scale})`);
    this.element.style.backgroundSize = `${pitch}px ${pitch}px`;
    this.element.style.backgroundPosition = `${offset.x - pitch / 2}px ${offset.y - pitch / 2}px`;
    this.element.style.setProperty("--caption", Math.max(1, Math.min(LARGEST_CAPTION, CAPTION_SCALE / scale)));
  }
}

function distanceToCaption({ caption: centre, width, height }, point) {
  return Math.max(Math.abs(point.x - centre.x) - width / 2, Math.abs(point.y - centre.y) - height / 2);
}

function distanceToArrow(link, point) {
  const coarse = samples(link.curve);
  const points = [...coarse, ...coarse.slice(1).map((each, i) => between(each, coarse[i], 0.5))];
  return Math.min(distanceToCaption(link, point), ...points.map((each) => distance(each, point)));
}
