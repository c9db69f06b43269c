// The edits a person can make, the same by mouse, touch, keyboard or table.
// One that can be refused returns the reason as a sentence, and otherwise nothing.

import {
  addState, arrowKey, bendArrow, changeState, freePlace, labelsOf, mergeStates, moveStates, removeStates,
  replaceEdges, stateNamed, stateOf,
} from "../machine.js";
import { showList } from "../words.js";
import { plus } from "./geometry.js";
import { readSymbols, readTargets } from "./reading.js";
import { isArrow, isState } from "./store.js";

export class Commands {
  constructor(store, formalism, settings) {
    Object.assign(this, { store, formalism, settings });
  }

  get machine() {
    return this.store.machine;
  }

  name(id) {
    return stateOf(this.machine, id).name;
  }

  /** Returns the new state's id. */
  addState(point) {
    const machine = addState(this.machine, point, this.formalism.freshName(this.machine));
    const { id, name, start } = machine.states.at(-1);
    this.store.commit(machine, `Added ${name}${start ? ", the start state" : ""}.`);
    return id;
  }

  /** A single state is put down clear of the others. */
  move(ids, shift, gesture) {
    const [id] = ids;
    const one = () => this.#placed(id, plus(stateOf(this.machine, id), shift), this.name(id));
    this.store.commit(ids.length > 1 ? moveStates(this.machine, ids, shift) : one(), "", gesture);
  }

  /** The state, other than the `excepted` ones, that has this name in any spelling. */
  namesake(text, ...excepted) {
    const key = this.formalism.nameKey(text.normalize("NFC").trim());
    return this.machine.states.find(({ id, name }) => !excepted.includes(id) && this.formalism.nameKey(name) === key);
  }

  rename(id, text) {
    const [name, before] = [text.normalize("NFC").trim(), this.name(id)];
    if (name === before) return undefined;
    if (!name) return "A state needs a name.";
    const namesake = this.namesake(name, id);
    if (namesake) return `There is already a state called ${namesake.name}.`;
    return this.store.commit(this.#placed(id, stateOf(this.machine, id), name), `Renamed ${before} to ${name}.`);
  }

  /** One state with all their edges, in the place of the first. It starts or accepts if any of them did. */
  merge(ids) {
    if (ids.length < 2) return;
    const states = this.machine.states.filter((state) => ids.includes(state.id));
    const names = states.map((state) => state.name);
    const wanted = this.formalism.mergedName(names);
    const name = this.namesake(wanted, ...ids) ? this.name(ids[0]) : wanted;
    const accepting = states.filter((state) => state.accepting).map((state) => state.name);
    this.#merge(ids, { name, accepting: accepting.length > 0 }, `Merged ${showList(names)} into ${name}.`);
    if (accepting.length && accepting.length < states.length) {
      this.store.notify(`Only ${showList(accepting)} of those accepted. The merged state is accepting.`);
    }
  }

  /** For a state that turns out to be one that is already there, which keeps its name and acceptance. */
  mergeInto(kept, id) {
    this.#merge([kept, id], { name: this.name(kept) }, `Merged ${this.name(id)} into ${this.name(kept)}.`);
  }

  /** Where a machine has one start state, the mark moves. */
  toggleStart(id) {
    const start = !stateOf(this.machine, id).start;
    let { machine } = this;
    if (start && this.formalism.oneStart) {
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
      this.removeStates([selection.state]);
    } else if (isArrow(selection)) {
      const sentence = `Deleted the edge from ${this.name(selection.from)} to ${this.name(selection.to)}.`;
      if (labelsOf(this.machine, selection).length) this.store.commit(this.#without(selection), sentence);
      this.store.settle();
    }
  }

  removeStates(ids) {
    this.store.commit(removeStates(this.machine, ids), `Deleted ${showList(ids.map((id) => this.name(id)))}.`);
  }

  bend(arrow, amount, gesture) {
    const sentence = amount === undefined ? "The edge finds its own way." : "Bent the edge.";
    this.store.commit(bendArrow(this.machine, arrow, amount), sentence, gesture);
  }

  /** Picks up the arrow's head, or its tail. */
  beginRedirect({ from, to }, tail = false) {
    this.store.select({ state: tail ? from : to }, { connecting: tail ? to : from, redirecting: { from, to, tail } });
    const [end, choice] = tail ? ["source", "comes from"] : ["end", "leads"];
    this.store.say(`Moving the ${end} of the edge from ${this.name(from)}. Choose where it ${choice}.`);
  }

  /** Puts the loose end of the arrow that is being drawn or redirected on this state. */
  land(id) {
    const [{ redirecting }, arrow] = [this.store, this.store.arrowWith(id)];
    if (!redirecting) return this.connect(arrow.from, arrow.to);
    if (arrowKey(arrow) !== arrowKey(redirecting)) {
      const labels = [redirecting, arrow].flatMap((each) => labelsOf(this.machine, each));
      this.#label(this.#without(redirecting), arrow, [...new Set(labels)]);
    }
    return this.store.inspect(arrow);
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

  /**
   * Calls `use` with the { machine, labels } that a typed text comes to. What the script cannot read, the server is
   * asked about, and the outcome is then a promise.
   */
  readLabels(text, use) {
    const { formalism } = this;
    const own = formalism.readLabels(this.machine, text);
    if (!own.refusal) return use(own);
    return formalism.askForLabels(this.machine, text).then(({ labels, failure = "" }) => {
      if (!labels?.length) return `${own.refusal} ${failure}`.trim();
      const symbols = labels.flatMap((label) => formalism.symbolsRead(label, this.machine.alphabet));
      const { machine, refusal } = formalism.admit(this.machine, symbols);
      return refusal ?? use({ machine, labels });
    });
  }

  /** Adds typed labels such as "a, b", at the end or in the place of the label `replaced`. */
  addLabels(arrow, text, replaced) {
    return this.readLabels(text, (read) => this.#add(arrow, read, replaced));
  }

  /** The label of one key, which the server is not asked about. */
  addKey(arrow, key) {
    const read = this.formalism.readLabels(this.machine, key);
    return read.refusal ?? this.#add(arrow, read);
  }

  #add(arrow, { machine, labels }, replaced) {
    if (!stateOf(machine, arrow.from) || !stateOf(machine, arrow.to)) return undefined;
    const kept = labelsOf(machine, arrow).flatMap((label) => (label === replaced ? labels : [label]));
    return this.#label(machine, arrow, [...new Set([...kept, ...labels])]);
  }

  /** Sets one cell of the table. A name that no state has yet makes a new state. */
  setTargets(from, label, text) {
    let { machine } = this;
    const known = machine.states.map((state) => state.name);
    const names = readTargets(text, known, this.settings, (name) => this.formalism.nameKey(name));
    const fresh = names.filter((name) => !stateNamed(machine, name));
    for (const name of fresh) machine = addState(machine, undefined, name);
    const edges = names.map((name) => ({ to: stateNamed(machine, name).id }));
    this.store.commit(replaceEdges(machine, { from, label }, edges), fresh.length ? `Added ${showList(fresh)}.` : "");
  }

  setAlphabet(text) {
    const symbols = readSymbols(text);
    const edges = this.machine.edges.filter((edge) => !symbols.includes(edge.label));
    const needed = this.formalism.usedSymbols({ ...this.machine, edges }).filter((symbol) => !symbols.includes(symbol));
    this.store.commit(this.formalism.withAlphabet(this.machine, [...symbols, ...needed]), "Changed the alphabet.");
    return needed.length ? `The alphabet keeps ${showList(needed)}, which an edge still reads.` : undefined;
  }

  #without(arrow) {
    return bendArrow(replaceEdges(this.machine, { from: arrow.from, to: arrow.to }, []), arrow, undefined);
  }

  /** An empty move between them would become a loop that does nothing, so it goes. */
  #merge([kept, ...others], changes, sentence) {
    const start = [kept, ...others].some((id) => stateOf(this.machine, id).start);
    const merged = mergeStates(this.machine, kept, others);
    const idle = (edge) => edge.from === kept && edge.to === kept && this.formalism.isIdle(edge.label);
    const place = freePlace(merged.states.filter(({ id }) => id !== kept), stateOf(merged, kept), changes.name);
    const edges = merged.edges.filter((edge) => !idle(edge));
    this.store.commit(changeState({ ...merged, edges }, kept, { ...changes, ...place, start }), sentence);
    this.store.inspectMerged(kept);
  }

  #placed(id, point, name) {
    const others = this.machine.states.filter((state) => state.id !== id);
    return changeState(this.machine, id, { name, ...freePlace(others, point, name) });
  }

  #label(machine, arrow, labels) {
    const reads = showList(labels.map((label) => this.formalism.showLabel(label))) || "nothing";
    const sentence = `The edge from ${this.name(arrow.from)} to ${this.name(arrow.to)} reads ${reads}.`;
    this.store.commit(replaceEdges(machine, arrow, labels.map((label) => ({ label }))), sentence);
  }
}
