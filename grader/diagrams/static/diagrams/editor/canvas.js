// Draws the store's machine, and says what lies under a point.

import { prefersStillness, svg } from "../dom.js";
import { RADIUS, caption, captionWidth, stretch } from "../lettering.js";
import { arrowKey, arrowsOf } from "../machine.js";
import { between, cheapest, clearance, distance, length, minus, rim, samples, spine, straight } from "./geometry.js";
import { route } from "./routing.js";
import { arrowShape, knob, line, outline, placed, stateShape } from "./shapes.js";
import { isArrow, isState } from "./store.js";
import { Viewport } from "./viewport.js";

const HALO = 17;
const KNOB_GAP = 12;
const GRID = 20;
const GLIDE_MILLISECONDS = 350;

export class Canvas extends EventTarget {
  nodes = [];
  links = [];
  /** A rule that a state breaks, by the state's id. */
  flagged = new Map();
  /** What a gesture shows before it is an edit: { machine, arrow, hover, pointer, ghost, guides }. */
  #sketch = {};
  #routed = [];

  constructor(element, store, settings) {
    super();
    Object.assign(this, { element, store, settings });
    this.scene = svg("g");
    this.overlay = svg("g");
    this.world = svg("g", {}, this.scene, this.overlay);
    element.append(svg("svg", { class: "machine", "aria-hidden": true }, this.world));
    this.viewport = new Viewport(element, () => this.#follow());
    store.on("view", () => this.sketch({}));
    let width = 0;
    new ResizeObserver(() => {
      if (element.clientWidth && Math.abs(element.clientWidth - width) > 40) this.fit();
      width = element.clientWidth;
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

  /** The point that stands for a selection. */
  pointOf(selection) {
    if (isState(selection)) return this.node(selection.state);
    return selection && this.links.find((link) => arrowKey(link) === arrowKey(selection))?.caption;
  }

  fit() {
    if (this.element.clientWidth) this.viewport.fit(this.#extent());
  }

  /** Zooms out if part of the machine is out of sight. */
  showAll() {
    if (this.#extent().some((point) => length(this.viewport.shortfall(point, 0)) > 0)) this.fit();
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

  /** What is at a point: { state, onRim }, { from, to } or null. A finger is given more room than a mouse. */
  hit(point, finger = false) {
    const slack = (finger ? 16 : 7) / this.viewport.scale;
    const node = cheapest(this.nodes, (each) => clearance(each, point));
    const gap = node ? clearance(node, point) : Infinity;
    if (gap < (finger ? 0 : -3)) return { state: node.id, onRim: false };
    const held = this.store.inspecting && this.node(this.store.selection.state);
    if (held && distance(point, this.#restingKnob(held)) < 6 + slack) return { state: held.id, onRim: true };
    const link = cheapest(this.links, (each) => distanceToArrow(each, point));
    const onCaption = link && distanceToCaption(link, point) < 0;
    if (!onCaption && gap < (finger ? slack / 2 : HALO)) return { state: node.id, onRim: !finger };
    if (link && distanceToArrow(link, point) < slack) return { from: link.from, to: link.to };
    return gap < HALO ? { state: node.id, onRim: false } : null;
  }

  /** The state that an arrow dropped here would end at. */
  targetAt(point) {
    const node = cheapest(this.nodes, (each) => clearance(each, point));
    return node && clearance(node, point) < HALO + 10 ? node : undefined;
  }

  sketch(sketch) {
    this.#sketch = sketch;
    const { selection, connecting } = this.store;
    const machine = sketch.machine ?? this.store.machine;
    const aimed = connecting !== null && !sketch.pointer && selection?.state !== connecting;
    const extra = sketch.arrow ?? (aimed ? { from: connecting, to: selection.state } : selection);
    const inputs = [machine, isArrow(extra) && arrowKey(extra)];
    if (inputs.some((input, i) => input !== this.#routed[i])) this.#draw(machine, isArrow(extra) && extra);
    this.#routed = inputs;
    this.#highlight(extra);
    this.overlay.replaceChildren(...this.#handles().filter(Boolean));
    this.dispatchEvent(new Event("moved"));
  }

  #draw(machine, extra) {
    const { drawable } = this;
    const arrows = drawable ? arrowsOf(machine) : [];
    if (drawable && extra && !arrows.some((arrow) => arrowKey(arrow) === arrowKey(extra))) {
      arrows.push({ ...extra, labels: [] });
    }
    this.nodes = drawable ? machine.states.map((state) => ({ ...state, stretch: stretch(state.name) })) : [];
    this.links = arrows.map((arrow) => {
      const text = caption(arrow.labels, this.settings.emptyWord) || "?";
      return { ...arrow, source: this.node(arrow.from), target: this.node(arrow.to), text, width: captionWidth(text) };
    });
    route(this.nodes, this.links);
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
    }
  }

  #handles() {
    const { hover, pointer, ghost, guides = [], arrow, machine } = this.#sketch;
    const { selection, inspecting, connecting } = this.store;
    const marks = guides.map(([a, b]) => svg("line", { class: "guide", x1: a.x, y1: a.y, x2: b.x, y2: b.y }));
    const plusSign = svg("path", { d: "M-7 0H7M0 -7V7" });
    if (ghost) marks.push(placed(ghost, { class: "ghost" }, outline("", 0, RADIUS), plusSign));
    const source = this.node(connecting);
    if (source) {
      if (!pointer || arrow) return marks;
      const tip = ghost ? rim({ ...ghost, stretch: 0 }, source, 0) : pointer;
      return [...marks, svg("g", { class: "arrow unfinished selected" }, line(straight(rim(source, tip, 0), tip)))];
    }
    const hovered = this.node(hover?.state);
    const node = hovered ?? (inspecting && this.node(selection.state));
    if (!node || machine) return marks;
    const at = hover?.onRim ? rim(node, pointer, KNOB_GAP) : this.#restingKnob(node);
    const halo = hovered && placed(node, {}, outline("halo", node.stretch, RADIUS + HALO / 2));
    return [...marks, halo, knob(at, minus(at, spine(node, at)))];
  }

  #restingKnob(node) {
    return { x: node.x + node.stretch + RADIUS + KNOB_GAP, y: node.y };
  }

  #extent() {
    const corners = ({ x, y }, across, down) => [{ x: x - across, y: y - down }, { x: x + across, y: y + down }];
    return [
      ...this.nodes.flatMap((node) => [...corners(node, node.stretch + RADIUS, RADIUS), ...(node.entry ?? [])]),
      ...this.links.flatMap((link) => [...corners(link.caption, link.width / 2, 8), ...samples(link.curve)]),
    ];
  }

  #follow() {
    const { offset, scale } = this.viewport;
    const pitch = GRID * scale * (scale < 0.5 ? 4 : 1);
    this.world.setAttribute("transform", `translate(${offset.x} ${offset.y}) scale(${scale})`);
    this.element.style.backgroundSize = `${pitch}px ${pitch}px`;
    this.element.style.backgroundPosition = `${offset.x - pitch / 2}px ${offset.y - pitch / 2}px`;
    this.dispatchEvent(new Event("moved"));
  }
}

function distanceToCaption({ caption: centre, width }, point) {
  return Math.max(Math.abs(point.x - centre.x) - width / 2, Math.abs(point.y - centre.y) - 8);
}

function distanceToArrow(link, point) {
  const coarse = samples(link.curve);
  const points = [...coarse, ...coarse.slice(1).map((each, i) => between(each, coarse[i], 0.5))];
  return Math.min(distanceToCaption(link, point), ...points.map((each) => distance(each, point)));
}
