// What the editor holds: the machine, its history, and what is selected. Every view reads from here.
//
// Events: "change" when the machine is another, "view" when anything on the canvas is, "say" with a
// sentence for screen readers, and "notice" with one for everybody.

import { labelsOf, stateOf } from "../machine.js";

const HISTORY = 300;

export const isState = (selection) => selection?.state !== undefined;
export const isArrow = (selection) => selection?.from !== undefined;

export class Store extends EventTarget {
  /** null, { state } or { from, to }. An arrow that is selected may be waiting for its first symbol. */
  selection = null;
  /** Whether the panel for the selection is open. */
  inspecting = false;
  /** The id of the state that an arrow is being drawn from, or null. */
  connecting = null;
  /** The arrow { from, to, tail } whose head or tail is being moved, or null. Its other end is at `connecting`. */
  redirecting = null;
  /** The ids of the states that are selected together, in the order in which they were chosen. */
  group = [];
  /** Whether a plain click or tap adds to the group, as one with Shift does. */
  grouping = false;
  #unlabelled = false;
  /** The selection of the state that the last merge made. */
  #merged = null;
  #past = [];
  #future = [];
  #gesture;

  constructor(machine) {
    super();
    this.machine = machine;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** The arrow that is being drawn or moved, were its loose end put on this state. */
  arrowWith(id) {
    return this.redirecting?.tail ? { from: id, to: this.connecting } : { from: this.connecting, to: id };
  }

  on(type, listener) {
    this.addEventListener(type, (event) => listener(event.detail));
  }

  say(sentence) {
    this.#emit("say", sentence);
  }

  notify(sentence) {
    this.#emit("notice", sentence);
  }

  /** Edits in a row with the same `gesture` are undone together. */
  commit(machine, sentence, gesture) {
    if (!gesture || gesture !== this.#gesture) this.#past = [...this.#past.slice(-HISTORY), this.machine];
    this.#gesture = gesture;
    this.#future = [];
    this.#become(machine, sentence);
  }

  /** Starts from the last of these machines, with the others as its past. */
  begin(history) {
    this.#past = history.slice(0, -1);
    this.#become(history.at(-1));
  }

  undo() {
    this.#travel(this.#past, this.#future, "Undone.");
  }

  redo() {
    this.#travel(this.#future, this.#past, "Redone.");
  }

  select(selection, { inspecting = false, connecting = null, redirecting = null } = {}) {
    if (this.#unlabelled) this.notify("That edge was given no symbol, so it was not added.");
    this.#unlabelled = isArrow(selection) && !labelsOf(this.machine, selection).length;
    Object.assign(this, { selection, inspecting, connecting, redirecting });
    if (inspecting || connecting !== null) Object.assign(this, { group: [], grouping: false });
    this.#emit("view");
  }

  inspect(selection) {
    this.select(selection, { inspecting: true });
  }

  /** Opens the panel of a state that a merge has made. Nobody chose it, so it does not begin the next group. */
  inspectMerged(id) {
    this.#merged = { state: id };
    this.inspect(this.#merged);
  }

  setGroup(ids, grouping = this.grouping) {
    Object.assign(this, { group: [...new Set(ids)], grouping });
    this.select(isState(this.selection) && !this.inspecting ? this.selection : null);
    if (ids.length) this.say(`${this.group.length} selected.`);
  }

  /** The state whose panel is open becomes the first of the group. */
  toggleInGroup(id) {
    const chosen = this.inspecting && this.selection !== this.#merged;
    const open = chosen && isState(this.selection) && this.selection.state !== id;
    const group = open ? [this.selection.state] : this.group;
    this.setGroup(group.includes(id) ? group.filter((other) => other !== id) : [...group, id]);
  }

  /** Closes the panel and gives up an unfinished arrow, keeping the keyboard's place. */
  settle() {
    const { selection } = this;
    const unfinished = isArrow(selection) && !labelsOf(this.machine, selection).length;
    this.select(unfinished ? { state: selection.from } : selection);
  }

  #travel(from, to, sentence) {
    if (!from.length) return;
    to.push(this.machine);
    this.#gesture = undefined;
    this.#become(from.pop(), sentence);
    this.settle();
  }

  #become(machine, sentence) {
    this.machine = machine;
    this.#unlabelled = false;
    const held = [...Object.values(this.selection ?? {}), this.connecting].filter((id) => id !== null);
    if (!held.every((id) => stateOf(machine, id))) {
      Object.assign(this, { selection: null, inspecting: false, connecting: null, redirecting: null });
    }
    this.group = this.group.filter((id) => stateOf(machine, id));
    this.#emit("change");
    this.#emit("view");
    if (sentence) this.say(sentence);
  }

  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
