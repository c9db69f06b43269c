// What a drawing means when it is a pushdown automaton. ../finite/formalism.js explains each method.

import { LONGEST_CAPTION, shorten } from "../../lettering.js";
import { stateOf } from "../../machine.js";
import {
  ACCEPT_BY,
  acceptanceOf,
  fromNative,
  initialStack,
  labelOf,
  moveOf,
  movesOf,
  showMove,
  toNative,
} from "../../pushdown/machine.js";
import { narrate, runOf } from "../../pushdown/run.js";
import { hasNamedSymbols, readWord, showSet } from "../../words.js";
import { readInput, readStack, splitMoves, stackSymbols } from "./reading.js";
import { check } from "./rules.js";
import { Runs } from "./runs.js";

const MOST_LINES = 20;

export class PushdownAutomata {
  narrate = narrate;
  fromNative = fromNative;
  toNative = toNative;
  oneStart = true;
  allClear = "A well-formed pushdown automaton. Try some words to see whether it accepts the right ones.";

  captionOf = (labels) => {
    const shown = labels.length > MOST_LINES ? labels.slice(0, MOST_LINES - 1) : labels;
    const lines = shown.map((label) => shorten(this.showLabel(label), LONGEST_CAPTION));
    return shown === labels ? lines : [...lines, `and ${labels.length - shown.length} more`];
  };

  constructor(settings) {
    this.settings = settings;
    this.runs = new Runs(settings);
  }

  get fields() {
    return { accept_by: this.settings.acceptBy };
  }

  showLabel(label) {
    return showMove(label, this.settings.emptyWord);
  }

  isWritten(label, text) {
    return showMove(label, "ε").replace(/[ ␣]/g, "") === text.replaceAll(" ", "");
  }

  usedSymbols(machine) {
    return [...new Set(movesOf(machine).flatMap((move) => move.read))];
  }

  withAlphabet(machine, symbols) {
    return { ...machine, alphabet: [...new Set(symbols)].sort() };
  }

  /** Moves have a table of their own. */
  columns() {
    return [];
  }

  /** A row for each move, under lines for the rest. The server reads it back. */
  tableText(machine) {
    const quoted = (name) => (/^[\p{L}\p{N}$#]+$/u.test(name) ? name : JSON.stringify(name));
    const cell = (symbols) => symbols.map(quoted).join(" ") || this.settings.emptyWord;
    const read = (symbols) =>
      symbols.length > 1 ? symbols.map((s) => JSON.stringify(s)).join(" ") : cell(symbols);
    const name = (id) => quoted(stateOf(machine, id).name);
    const names = (states) => states.map((state) => quoted(state.name)).join(", ") || "{}";
    const rows = movesOf(machine).map((move) =>
      [name(move.from), read(move.read), cell(move.pop), cell(move.push), name(move.to)].join("\t"),
    );
    return [
      `states: ${names(machine.states)}`,
      `start: ${names(machine.states.filter((state) => state.start))}`,
      `accept: ${names(machine.states.filter((state) => state.accepting))}`,
      ...(machine.acceptBy ? [`accept by: ${ACCEPT_BY[machine.acceptBy]}`] : []),
      `stack alphabet: {${[...stackSymbols(machine)].map(quoted).join(", ")}}`,
      `stack: ${cell(initialStack(machine))}`,
      "From\tRead\tPop\tPush\tTo",
      ...rows,
      "",
    ].join("\n");
  }

  labelsAreKeys() {
    return false;
  }

  needsTypedLabels() {
    return true;
  }

  readLabels(machine, text) {
    const typed = splitMoves(text);
    if (!typed) return { refusal: "Write what it reads, pops and pushes, as in a, X → YX." };
    const reads = typed.map(([read]) => readInput(read, machine.alphabet));
    const foreign = reads.flat().filter((symbol) => !machine.alphabet.includes(symbol));
    if (foreign.length && this.settings.alphabet) {
      return { refusal: `${foreign[0]} is not in the alphabet ${showSet(machine.alphabet)}.` };
    }
    const widened = this.withAlphabet(machine, [...machine.alphabet, ...foreign]);
    const known = stackSymbols(machine);
    const labels = typed.map(([, popped, pushed], index) => {
      const pop = readStack(popped, known, widened.alphabet, true);
      for (const symbol of pop) known.add(symbol);
      return labelOf({ read: reads[index], pop, push: readStack(pushed, known, widened.alphabet) });
    });
    return { machine: widened, labels };
  }

  isIdle(label) {
    return Object.values(moveOf(label)).every((symbols) => !symbols.length);
  }

  nameKey(name) {
    return name;
  }

  freshName() {
    return undefined;
  }

  awaitsName() {
    return false;
  }

  mergedName(names) {
    return `{${names.join(",")}}`;
  }

  run(machine, word) {
    const answer = this.decide(machine, word, true);
    if (answer.refusal) return answer;
    return runOf(machine, answer.symbols, acceptanceOf(machine, this.settings), answer);
  }

  decide(machine, word, traced = false) {
    const { alphabet } = machine;
    const symbols = readWord(word, alphabet);
    const foreign = symbols.find((symbol) => !alphabet.includes(symbol));
    const spacing = hasNamedSymbols(alphabet) ? " Put spaces between symbols." : "";
    if (foreign) return { refusal: `${foreign} is not in the alphabet ${showSet(alphabet)}.${spacing}` };
    if (!machine.states.some((state) => state.start)) {
      return { refusal: "There is no start state, so the run cannot begin." };
    }
    return { symbols, ...this.runs.ask(machine, symbols, traced) };
  }

  /** Lets words that the server could not be asked about be tried again. */
  retry() {
    this.runs.forgetRefusals();
  }

  check(machine) {
    return check(machine, this.settings);
  }
}
