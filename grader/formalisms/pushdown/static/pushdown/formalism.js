// What a drawing means when it is a pushdown automaton.

import Formalism from "../diagrams/formalism.js";
import { stateOf } from "../diagrams/machine.js";
import { connectControls } from "./controls.js";
import {
  ACCEPT_BY,
  acceptanceOf,
  impliedStack,
  initialStack,
  labelOf,
  moveOf,
  movesOf,
  showMove,
} from "./machine.js";
import { readInput, readStack, splitMoves, stackSymbols } from "./reading.js";
import { remarks } from "./rules.js";
import { tellEnd, tellStep } from "./run.js";
import { StackView } from "./stack_view.js";

const strings = (symbols) => symbols.map(String);

export default class PushdownAutomata extends Formalism {
  connectEditor = connectControls;
  tellStep = tellStep;
  tellEnd = tellEnd;

  connectPlayer(parts) {
    new StackView(parts.stack, parts.stepper);
  }

  fromNative(native) {
    const machine = super.fromNative(native);
    if (Object.hasOwn(ACCEPT_BY, native.accept_by)) machine.acceptBy = native.accept_by;
    const stack = strings(native.stack);
    return `${stack}` === `${impliedStack(machine)}` ? machine : { ...machine, stack };
  }

  /** The stack is always written, so what is graded is what was shown. */
  toNative(machine) {
    const { moves, ...shared } = super.toNative(machine);
    const stated = machine.acceptBy && { accept_by: machine.acceptBy };
    return {
      format: "nerode-pushdown",
      version: 1,
      ...shared,
      stack: initialStack(machine),
      ...stated,
      moves,
    };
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

  labelFrom([read, pop, push]) {
    return labelOf({ read: strings(read), pop: strings(pop), push: strings(push) });
  }

  showLabel(label, emptyWord = this.settings.emptyWord) {
    return showMove(label, emptyWord);
  }

  symbolsRead(label) {
    return moveOf(label).read;
  }

  readLabels(before, text) {
    const typed = splitMoves(text);
    if (!typed) return { refusal: "Write what it reads, pops and pushes, as in a, X → YX." };
    const reads = typed.map(([read]) => readInput(read, before.alphabet));
    const { machine, refusal } = this.admit(before, reads.flat());
    if (refusal) return { refusal };
    const known = stackSymbols(machine);
    const labels = typed.map(([, popped, pushed], index) => {
      const pop = readStack(popped, known, machine.alphabet, true);
      for (const symbol of pop) known.add(symbol);
      return labelOf({ read: reads[index], pop, push: readStack(pushed, known, machine.alphabet) });
    });
    return { machine, labels };
  }

  /** Each step also has its `stack`, and the move that was `taken`. */
  replay(machine, symbols, answer) {
    const run = super.replay(machine, symbols, answer);
    const steps = run.steps.map((step) => ({
      ...step,
      stack: step.stack ?? initialStack(machine),
      taken: step.edge && moveOf(step.edge.label),
    }));
    return { ...run, steps, acceptBy: acceptanceOf(machine, this.settings) };
  }

  remarks(machine) {
    return remarks(machine, this);
  }
}
