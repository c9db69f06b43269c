// The sentences that tell each step of a pushdown automaton's run. A rejected word's is a run that reads the most.

import { showLabel } from "../diagrams/lettering.js";
import { showList } from "../diagrams/words.js";
import { showSymbols } from "./machine.js";

export function tellStep({ edge, taken, stack }, here) {
  if (!edge)
    return `Start in ${here} with ${stack.length ? `${showSymbols(stack)} on the stack` : "an empty stack"}.`;
  const actions = [
    `Read ${showSymbols(taken.read, "nothing")}`,
    taken.pop.length && `pop ${showSymbols(taken.pop)}`,
    taken.push.length && `push ${showSymbols(taken.push)}`,
    `${edge.from === edge.to ? "stay in" : "go to"} ${here}`,
  ];
  return `${showList(actions.filter(Boolean))}.`;
}

export function tellEnd({ symbols, steps, accepted, acceptBy }, here) {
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
