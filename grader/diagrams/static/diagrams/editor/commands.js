// The edits a person can make, the same by mouse, touch, keyboard or table.
// One that can be refused returns the reason as a sentence, and otherwise nothing.

import { showLabel } from "../lettering.js";
import {
  addState, changeState, freePlace, labelsOf, removeState, replaceEdges, stateNamed, stateOf, usedSymbols,
  withAlphabet,
} from "../machine.js";
import { joinWord, readWord, showList, showSet } from "../words.js";
import { readLabels, readSymbols, readTargets } from "./reading.js";
import { isArrow, isState } from "./store.js";

export class Commands {
  constructor(store, settings) {
    Object.assign(this, { store, settings });
  }

  get machine() {
    return this.store.machine;
  }

  name(id) {
    return stateOf(this.machine, id).name;
  }

  /** Returns the new state's id. */
  addState(point) {
    const machine = addState(this.machine, point);
    const { id, name, start } = machine.states.at(-1);
    this.store.commit(machine, `Added ${name}${start ? ", the start state" : ""}.`);
    return id;
  }

  move(id, point, gesture) {
    this.store.commit(this.#placed(id, point, this.name(id)), "", gesture);
  }

  rename(id, text) {
    const [name, before] = [text.normalize("NFC").trim(), this.name(id)];
    if (name === before) return undefined;
    if (!name) return "A state needs a name.";
    if (stateNamed(this.machine, name)) return `There is already a state called ${name}.`;
    return this.store.commit(this.#placed(id, stateOf(this.machine, id), name), `Renamed ${before} to ${name}.`);
  }

  /** A deterministic machine has one start state, so there the mark moves. */
  toggleStart(id) {
    const start = !stateOf(this.machine, id).start;
    let { machine } = this;
    if (start && this.settings.deterministic) {
      machine = { ...machine, states: machine.states.map((state) => ({ ...state, start: false })) };
    }
    this.store.commit(changeState(machine, id, { start }), `${this.name(id)} is ${start ? "" : "not "}a start state.`);
  }

  toggleAccepting(id) {
    const accepting = !stateOf(this.machine, id).accepting;
    const sentence = `${this.name(id)} is ${accepting ? "" : "not "}accepting.`;
    this.store.commit(changeState(this.machine, id, { accepting }), sentence);
  }

  remove(selection) {
    if (isState(selection)) {
      this.store.commit(removeState(this.machine, selection.state), `Deleted ${this.name(selection.state)}.`);
    } else if (isArrow(selection)) {
      const sentence = `Deleted the edge from ${this.name(selection.from)} to ${this.name(selection.to)}.`;
      if (labelsOf(this.machine, selection).length) {
        this.store.commit(replaceEdges(this.machine, selection, []), sentence);
      }
      this.store.settle();
    }
  }

  beginArrow(from) {
    this.store.select({ state: from }, { connecting: from });
    this.store.say(`Drawing an edge from ${this.name(from)}. Choose where it leads.`);
  }

  /** The arrow exists once it is given a symbol. */
  connect(from, to) {
    this.store.select({ from, to }, { inspecting: true });
    this.store.say(`Edge from ${this.name(from)} to ${this.name(to)}. Choose what it reads.`);
  }

  toggleLabel(arrow, label) {
    const labels = labelsOf(this.machine, arrow);
    this.#label(this.machine, arrow, labels.includes(label) ? labels.filter((l) => l !== label) : [...labels, label]);
  }

  /** Adds typed labels such as "a, b". Where the alphabet is free, it grows to hold them. */
  addLabels(arrow, text) {
    const { alphabet } = this.machine;
    const words = readLabels(text, alphabet).map((label) => readWord(label, alphabet));
    const foreign = words.flat().filter((symbol) => !alphabet.includes(symbol));
    if (foreign.length && this.settings.alphabet) return `${foreign[0]} is not in the alphabet ${showSet(alphabet)}.`;
    const machine = withAlphabet(this.machine, [...alphabet, ...foreign]);
    const labels = words.map((word) => joinWord(word, machine.alphabet));
    return this.#label(machine, arrow, [...new Set([...labelsOf(machine, arrow), ...labels])]);
  }

  /** Sets one cell of the table. A name that no state has yet makes a new state. */
  setTargets(from, label, text) {
    let { machine } = this;
    const names = readTargets(text, machine.states.map((state) => state.name), this.settings);
    const fresh = names.filter((name) => !stateNamed(machine, name));
    for (const name of fresh) machine = addState(machine, undefined, name);
    const edges = names.map((name) => ({ to: stateNamed(machine, name).id }));
    this.store.commit(replaceEdges(machine, { from, label }, edges), fresh.length ? `Added ${showList(fresh)}.` : "");
  }

  setAlphabet(text) {
    const symbols = readSymbols(text);
    const edges = this.machine.edges.filter((edge) => !symbols.includes(edge.label));
    const needed = usedSymbols({ ...this.machine, edges }).filter((symbol) => !symbols.includes(symbol));
    this.store.commit(withAlphabet(this.machine, [...symbols, ...needed]), "Changed the alphabet.");
    return needed.length ? `The alphabet keeps ${showList(needed)}, which an edge still reads.` : undefined;
  }

  #placed(id, point, name) {
    const others = this.machine.states.filter((state) => state.id !== id);
    return changeState(this.machine, id, { name, ...freePlace(others, point, name) });
  }

  #label(machine, arrow, labels) {
    const reads = showList(labels.map((label) => showLabel(label, this.settings.emptyWord))) || "nothing";
    const sentence = `The edge from ${this.name(arrow.from)} to ${this.name(arrow.to)} reads ${reads}.`;
    this.store.commit(replaceEdges(machine, arrow, labels.map((label) => ({ label }))), sentence);
  }
}
