// All that the editor and the player know of what a drawing means: its labels, its names, its runs and its rules.
// To the canvas a label is only text.
//
// This class serves a formalism that has no script, and any other extends it. Its label is the JSON of what
// stands between source and target in the native file, and the server reads labels and runs words for it.

import { Runs } from "./editor/runs.js";
import { post, Refusal } from "./editor/server.js";
import { LONGEST_CAPTION, shorten, showLabel } from "./lettering.js";
import { arrowKey, fromNative, labelsOf, stateOf, toNative, unreachedStates } from "./machine.js";
import { hasNamedSymbols, readWord, showSet, splitWord } from "./words.js";

const MOST_LINES = 20;

export default class Formalism {
  /** In the player, the settings have only `emptyWord` and `pattern`. */
  constructor(settings) {
    this.settings = settings;
    this.runs = new Runs(this);
  }

  /** Sets up the parts of the page that only this formalism has. */
  connectEditor(_editor) {}

  connectPlayer(_parts, _stepper) {}

  /** Posts to one of the server's jobs, and resolves to the response. */
  ask(job, fields) {
    const { settings } = this;
    return post(settings, settings.urls[job], {
      formalism: settings.formalism,
      alphabet: JSON.stringify(settings.alphabet),
      settings: JSON.stringify(settings.problem),
      empty_word: settings.emptyWord,
      ...fields,
    });
  }

  // The native file

  /** Throws if this is no native file of the formalism. */
  fromNative(native) {
    const transitions = native.moves.map((move) => [move[0], this.labelFrom(move.slice(1, -1)), move.at(-1)]);
    return fromNative({ ...native, transitions });
  }

  toNative(machine) {
    const { format, transitions, ...shared } = toNative(machine);
    const moves = transitions.map(([from, label, to]) => [from, ...JSON.parse(label), to]);
    return { ...this.settings.header, ...shared, moves };
  }

  /** For the clipboard, with tabs between its cells. */
  tableText(machine) {
    const name = (id) => stateOf(machine, id).name;
    const rows = machine.edges.map(({ from, label, to }) => [name(from), this.showLabel(label), name(to)]);
    return [["From", "Move", "To"], ...rows].map((row) => `${row.join("\t")}\n`).join("");
  }

  // Labels

  labelFrom(fields) {
    return JSON.stringify(fields);
  }

  showLabel(label, emptyWord = this.settings.emptyWord) {
    const fields = JSON.parse(label);
    return this.settings.pattern.replaceAll("{}", () => showLabel(`${fields.shift()}`, emptyWord));
  }

  /** The lines of text on an arrow. */
  captionOf(labels) {
    const shown = labels.length > MOST_LINES ? labels.slice(0, MOST_LINES - 1) : labels;
    const lines = shown.map((label) => shorten(this.showLabel(label), LONGEST_CAPTION));
    return shown === labels ? lines : [...lines, `and ${labels.length - shown.length} more`];
  }

  /** Whether a report's hint means this label. */
  isWritten(label, text) {
    return this.showLabel(label, "ε").replace(/[ ␣]/g, "") === text.replaceAll(" ", "");
  }

  /** The symbols of the word that a label reads. */
  symbolsRead(label, alphabet) {
    return splitWord(JSON.parse(label)[0], alphabet);
  }

  usedSymbols({ alphabet, edges }) {
    return [...new Set(edges.flatMap((edge) => this.symbolsRead(edge.label, alphabet)))];
  }

  withAlphabet(machine, symbols) {
    return { ...machine, alphabet: [...new Set(symbols)].sort() };
  }

  /** The machine with these symbols, as { machine } if its alphabet has them or is free, or else { refusal }. */
  admit(machine, symbols) {
    const foreign = symbols.filter((symbol) => !machine.alphabet.includes(symbol));
    if (foreign.length && this.settings.alphabet) {
      return { refusal: `${foreign[0]} is not in the alphabet ${showSet(machine.alphabet)}.` };
    }
    return { machine: this.withAlphabet(machine, [...machine.alphabet, ...foreign]) };
  }

  /** What is typed on an edge as { machine, labels }, or { refusal }. The server is asked about that one. */
  readLabels(_machine, _text) {
    return { refusal: `Write it as ${this.settings.exampleLabel}.` };
  }

  /** Resolves to the { labels } that the server reads in the text, if any, or to the { failure } to ask it. */
  async askForLabels(machine, text) {
    try {
      const response = await this.ask("label", { text, content: JSON.stringify(this.toNative(machine)) });
      const { labels } = await response.json();
      return { labels: labels.map((fields) => this.labelFrom(fields)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return error.reason === "refused" ? {} : { failure: error.message };
    }
  }

  /** The labels that get a column in the table of states. */
  columns(_machine) {
    return [];
  }

  /** Whether a label is one key press, so that a key can put it on an edge or take it off. */
  labelsAreKeys(_machine) {
    return false;
  }

  /** Whether the panel of an edge needs a field to type in. */
  needsTypedLabels(_machine) {
    return true;
  }

  /** Whether a loop with this label changes no run. */
  isIdle(label) {
    return JSON.parse(label).every((field) => !field.length);
  }

  // States

  get oneStart() {
    return true;
  }

  /** Equal for two spellings of one name. */
  nameKey(name) {
    return name;
  }

  /** Undefined for the usual q0, q1… */
  freshName(_machine) {
    return undefined;
  }

  awaitsName(_state) {
    return false;
  }

  /** Buttons under `root` that call `rename`, for states that are named by picking. */
  namePicker(_root, _rename) {
    return null;
  }

  /** The name for the state that these become when they are merged. */
  mergedName(names) {
    return `{${names.join(",")}}`;
  }

  // Runs

  /** The run of a word as it was typed, with `accepted` and `steps`; or { refusal }; or one that is `pending`. */
  run(machine, word) {
    const answer = this.decide(machine, word, true);
    return answer.refusal ? answer : this.replay(machine, answer.symbols, answer);
  }

  /** As `run`, for a caller that needs no steps. */
  decide(machine, word, traced = false) {
    const { alphabet } = machine;
    const symbols = readWord(word, alphabet);
    const foreign = symbols.find((symbol) => !alphabet.includes(symbol));
    const spacing = hasNamedSymbols(alphabet) ? " Put spaces between symbols." : "";
    if (foreign) return { refusal: `${foreign} is not in the alphabet ${showSet(alphabet)}.${spacing}` };
    return { symbols, ...this.answer(machine, symbols, traced) };
  }

  answer(machine, symbols, traced) {
    if (machine.states.some((state) => state.start)) return this.runs.ask(machine, symbols, traced);
    return { refusal: "There is no start state, so the run cannot begin." };
  }

  /**
   * A run for the stepper, from one that the server found: { move, read, … } for each step, with moves numbered
   * from 1 in the order of the edges. Without one, the only step is the start.
   */
  replay(machine, symbols, { accepted, run, pending }) {
    const start = machine.states.find((state) => state.start);
    const steps = (run ?? [{ move: null, read: 0 }]).map((entry) => {
      const edge = entry.move && machine.edges[entry.move - 1];
      const step = { ...entry, states: new Set([edge ? edge.to : start.id]), arrows: new Set() };
      if (!edge) return step;
      const line = labelsOf(machine, edge).indexOf(edge.label);
      return { ...step, edge, line, arrows: new Set([arrowKey(edge)]) };
    });
    return { machine, symbols, steps, accepted, pending, traced: Boolean(run) };
  }

  /** What to say at the end of a run, and whether that is `good`. `inLanguage` may be unknown. */
  verdictOf({ accepted }, inLanguage) {
    const verdict = accepted ? "Accepted" : "Rejected";
    if (inLanguage === undefined) return { verdict: `${verdict}.`, good: accepted };
    const good = inLanguage === accepted;
    const judged = good ? "as it should be" : `but it is ${inLanguage ? "" : "not "}in the language`;
    return { verdict: `${verdict}, ${judged}.`, good };
  }

  /** The sentence that tells one step of a run. */
  narrate(run, position) {
    if (run.pending) return "Running…";
    if (!run.traced) return "The run is too long to show.";
    const step = run.steps[position];
    const here = stateOf(run.machine, [...step.states][0]).name;
    const sentence = this.tellStep(step, here);
    return position < run.steps.length - 1 ? sentence : `${sentence} ${this.tellEnd(run, here)}`;
  }

  tellStep({ edge }, here) {
    if (!edge) return `Start in ${here}.`;
    return `Take ${this.showLabel(edge.label)} and ${edge.from === edge.to ? "stay in" : "go to"} ${here}.`;
  }

  tellEnd(_run, _here) {
    return "The run ends here.";
  }

  // Checks

  /** Findings { code, message, state }, broken rules first. A remark has no code. */
  check(machine) {
    if (!machine.states.length) return [];
    const faults = [...this.#faults(machine)].map(([code, message, state]) => ({ code, message, state }));
    const remarks = [
      ...this.remarks(machine),
      ...unreachedStates(machine).map(({ id, name }) => [`${name} cannot be reached from the start.`, id]),
    ];
    return [...faults, ...remarks.map(([message, state]) => ({ code: null, message, state }))];
  }

  /** Each is [message, state], for what breaks no rule but may not be meant. */
  remarks(_machine) {
    return [];
  }

  /** What to say when `check` finds nothing. */
  get allClear() {
    return `A well-formed ${this.settings.noun}. Try some words to see whether it accepts the right ones.`;
  }

  describeMove(machine, { from, label }) {
    return `The move ${this.showLabel(label)} from ${stateOf(machine, from).name}`;
  }

  /** With one of these the grader cannot read the drawing. */
  *#faults(machine) {
    const { alphabet, states, edges } = machine;
    if (!states.some((state) => state.start)) {
      yield ["no_start", "There is no start state. Choose a state and mark it Start."];
    }
    for (const edge of edges) {
      const foreign = this.symbolsRead(edge.label, alphabet).find((symbol) => !alphabet.includes(symbol));
      if (!foreign) continue;
      const message = `${this.describeMove(machine, edge)} reads ${showLabel(foreign)}.`;
      yield ["foreign_symbol", `${message} The alphabet is ${showSet(alphabet)}.`, edge.from];
    }
  }
}
