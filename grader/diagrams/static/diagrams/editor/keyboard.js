// The keyboard on the canvas, which is one tab stop: the arrow keys move the selection about inside it.

import { showLabel } from "../lettering.js";
import { arrowKey, labelsOf, stateOf } from "../machine.js";
import { showList } from "../words.js";
import { cheapest, minus, plus, times } from "./geometry.js";
import { isArrow, isState } from "./store.js";

const DIRECTIONS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const NUDGE = 20;

export class KeyboardControl {
  constructor(canvas, store, commands, inspector) {
    Object.assign(this, { canvas, store, commands, inspector });
    canvas.element.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const action = this.#actionFor(event);
      if (!action) return;
      event.preventDefault();
      action();
    });
    canvas.element.addEventListener("keyup", ({ key }) => {
      if (key === "Tab" && !store.selection) this.#visit(this.#stops()[0]);
    });
  }

  #actionFor(event) {
    const { canvas, store, commands, inspector } = this;
    const { selection, connecting } = store;
    const typed = inspector.actionFor(event.key);
    if (typed) return typed;
    const direction = DIRECTIONS[event.key];
    if (direction) return () => (event.shiftKey ? this.#nudge(direction) : this.#visit(this.#towards(direction)));

    const enter = () => {
      if (connecting !== null) commands.connect(connecting, selection.state);
      else if (store.inspecting && isArrow(selection)) return store.settle();
      else if (selection) store.select(selection, { inspecting: true });
      else return this.#add();
      return inspector.focus();
    };
    const rename = () => {
      store.select(selection, { inspecting: true });
      inspector.focusName();
    };
    const loop = () => {
      commands.connect(selection.state, selection.state);
      inspector.focus();
    };
    const onState = isState(selection) && {
      a: () => commands.toggleAccepting(selection.state),
      s: () => commands.toggleStart(selection.state),
      e: () => commands.beginArrow(selection.state),
      l: loop,
      r: rename,
      f2: rename,
    };
    const actions = {
      ...onState,
      n: () => this.#add(),
      enter,
      " ": enter,
      escape: () => (store.inspecting || connecting !== null ? store.settle() : store.select(null)),
      delete: () => commands.remove(selection),
      backspace: () => commands.remove(selection),
      pagedown: () => this.#visit(this.#after(1)),
      pageup: () => this.#visit(this.#after(-1)),
      "+": () => canvas.viewport.zoom(1.25),
      "=": () => canvas.viewport.zoom(1.25),
      "-": () => canvas.viewport.zoom(0.8),
      f: () => canvas.fit(),
    };
    return actions[event.key.toLowerCase()];
  }

  #add() {
    const { connecting } = this.store;
    this.store.select({ state: this.commands.addState() }, { connecting });
    this.canvas.showAll();
  }

  #nudge(direction) {
    const { selection, machine } = this.store;
    if (!isState(selection)) return this.canvas.viewport.pan(times(direction, -3 * NUDGE));
    const place = plus(stateOf(machine, selection.state), times(direction, NUDGE));
    this.commands.move(selection.state, place, `nudge ${selection.state}`);
    return this.canvas.reveal(selection);
  }

  /** Each state followed by the arrows that leave it; only the states while an edge is being drawn. */
  #stops() {
    const arrows = this.store.connecting === null ? this.canvas.links.filter((link) => link.labels.length) : [];
    return this.canvas.nodes.flatMap(({ id }) => [
      { state: id },
      ...arrows.filter((link) => link.from === id).map(({ from, to }) => ({ from, to })),
    ]);
  }

  #after(offset) {
    const stops = this.#stops();
    const key = (stop) => stop && (stop.state ?? arrowKey(stop));
    const index = stops.findIndex((stop) => key(stop) === key(this.store.selection));
    return stops.at(index < 0 ? 0 : (index + offset) % stops.length);
  }

  /** The nearest stop that way, straight ahead counting as nearer than off to the side. */
  #towards(direction) {
    const here = this.canvas.pointOf(this.store.selection);
    if (!here) return this.#stops()[0];
    return cheapest(this.#stops(), (stop) => {
      const { x, y } = minus(this.canvas.pointOf(stop), here);
      const ahead = x * direction.x + y * direction.y;
      return ahead > 4 ? ahead + 2 * Math.abs(x * direction.y + y * direction.x) : Infinity;
    });
  }

  #visit(stop) {
    if (!stop) return;
    this.store.select(stop, { connecting: this.store.connecting });
    this.canvas.reveal(stop);
    this.store.say(this.#describe(stop));
  }

  #describe(stop) {
    const { machine } = this.store;
    if (isState(stop)) {
      const { name, start, accepting } = stateOf(machine, stop.state);
      return `State ${name}${start ? ", start" : ""}${accepting ? ", accepting" : ""}.`;
    }
    const labels = labelsOf(machine, stop).map((label) => showLabel(label, this.commands.settings.emptyWord));
    return `Edge from ${this.commands.name(stop.from)} to ${this.commands.name(stop.to)} on ${showList(labels)}.`;
  }
}
