// What can be said about a pushdown automaton from its shape alone. Nothing here knows the problem's language.

import { groupBy } from "../diagrams/machine.js";
import { acceptanceOf, initialStack, movesOf, showSymbols, unpushed } from "./machine.js";

/** Each is [message, state]. */
export function remarks(machine, formalism) {
  return [...acceptance(machine, formalism.settings), ...deadMoves(machine, formalism)];
}

function* acceptance(machine, settings) {
  const accepting = machine.states.find((state) => state.accepting);
  const bottom = initialStack(machine).at(-1);
  const way = acceptanceOf(machine, settings);
  if (way !== "empty" && !accepting) yield ["No state is accepting yet, so every word is rejected."];
  if (way === "final") return;
  if (way === "empty" && settings.acceptBy === "either" && !machine.acceptBy) {
    yield ["No state is accepting yet, so the machine accepts by empty stack."];
  }
  if (bottom === undefined) {
    if (way === "empty") yield [`The stack starts empty, so ${settings.emptyWord} is accepted.`];
  } else if (!movesOf(machine).some(({ pop, push }) => pop.includes(bottom) && !push.length)) {
    const replaced = movesOf(machine).some(({ pop, push }) => pop.includes(bottom) && push.at(-1) !== bottom);
    if (!replaced) yield [`No move takes ${bottom} off for good, so the stack never empties.`];
  }
  if (way === "empty" && accepting)
    yield ["Acceptance is by empty stack, so accepting states play no part.", accepting.id];
}

function* deadMoves(machine, formalism) {
  const stack = initialStack(machine);
  const starts = stack.length ? `starts with ${showSymbols(stack)}` : "starts empty";
  for (const [symbol, [{ move }]] of groupBy(unpushed(machine, stack), (each) => each.symbol)) {
    const reason = `The stack ${starts}, and no move that can be taken pushes ${symbol}.`;
    yield [`${formalism.describeMove(machine, move)} is never taken. ${reason}`, move.from];
  }
}
