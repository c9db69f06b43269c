// A run of a pushdown automaton as the server found it, and the sentence that tells each step of it.

import { showLabel } from "../lettering.js";
import { arrowKey, labelsOf, stateOf } from "../machine.js";
import { showList } from "../words.js";
import { initialStack, moveOf, showSymbols } from "./machine.js";

/**
 * `run` lists { move, read, stack }, with moves numbered from 1 in the order of the edges. For a rejected word
 * it is a run that reads the most. Without one, the only step is the start.
 */
export function runOf(machine, symbols, acceptBy, { accepted, run, pending }) {
  const start = machine.states.find((state) => state.start);
  const steps = (run ?? [{ move: null, read: 0, stack: initialStack(machine) }]).map(
    ({ move, read, stack }) => {
      const edge = move && machine.edges[move - 1];
      const step = { move, read, stack, states: new Set([edge ? edge.to : start.id]), arrows: new Set() };
      if (!edge) return step;
      const line = labelsOf(machine, edge).indexOf(edge.label);
      return { ...step, edge, line, taken: moveOf(edge.label), arrows: new Set([arrowKey(edge)]) };
    },
  );
  return { machine, symbols, acceptBy, steps, accepted, pending, traced: Boolean(run) };
}

export function narrate(run, position) {
  if (run.pending) return "Running…";
  if (!run.traced) return "The run is too long to show.";
  const { edge, taken, stack, states } = run.steps[position];
  const here = stateOf(run.machine, [...states][0]).name;
  let sentence = `Start in ${here} with ${stack.length ? `${showSymbols(stack)} on the stack` : "an empty stack"}.`;
  if (edge) {
    const actions = [
      `Read ${showSymbols(taken.read, "nothing")}`,
      taken.pop.length && `pop ${showSymbols(taken.pop)}`,
      taken.push.length && `push ${showSymbols(taken.push)}`,
      `${edge.from === edge.to ? "stay in" : "go to"} ${here}`,
    ];
    sentence = `${showList(actions.filter(Boolean))}.`;
  }
  return position < run.steps.length - 1 ? sentence : `${sentence} ${ending(run, here)}`;
}

function ending({ symbols, steps, accepted, acceptBy }, here) {
  const { read } = steps.at(-1);
  if (read < symbols.length) return `No run gets further: none reads the next ${showLabel(symbols[read])}.`;
  if (acceptBy === "both") {
    return accepted
      ? `The word is read, ${here} is accepting, and the stack is empty.`
      : "The word is read, but no run ends in an accepting state with an empty stack.";
  }
  if (acceptBy === "empty") {
    return `The word is read, ${accepted ? "and the stack is empty" : "but no run ends with an empty stack"}.`;
  }
  return `The word is read, ${accepted ? `and ${here} is accepting` : "but no run ends in an accepting state"}.`;
}
