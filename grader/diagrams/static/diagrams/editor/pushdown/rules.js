// What can be said about a pushdown automaton from its shape alone. Nothing here knows the problem's language.

import { showLabel } from "../../lettering.js";
import { groupBy, stateOf } from "../../machine.js";
import {
  acceptanceOf,
  initialStack,
  movesOf,
  showMove,
  showSymbols,
  unpushed,
} from "../../pushdown/machine.js";
import { showSet } from "../../words.js";

/** Each finding is { code, message, state }. A remark has no code. */
export function check(machine, settings) {
  if (!machine.states.length) return [];
  const faults = [...brokenRules(machine, settings)].map(([code, message, state]) => ({
    code,
    message,
    state,
  }));
  const others = [...acceptance(machine, settings), ...deadParts(machine, settings)];
  return [...faults, ...others.map(([message, state]) => ({ code: null, message, state }))];
}

function describe(machine, move, { emptyWord }) {
  return `The move ${showMove(move.label, emptyWord)} from ${stateOf(machine, move.from).name}`;
}

/** With one of these the grader cannot read the drawing. */
function* brokenRules(machine, settings) {
  const { alphabet, states } = machine;
  if (!states.some((state) => state.start)) {
    yield ["no_start", "There is no start state. Choose a state and mark it Start."];
  }
  for (const move of movesOf(machine)) {
    const foreign = move.read.find((symbol) => !alphabet.includes(symbol));
    if (!foreign) continue;
    const message = `${describe(machine, move, settings)} reads ${showLabel(foreign)}.`;
    yield ["foreign_symbol", `${message} The alphabet is ${showSet(alphabet)}.`, move.from];
  }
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

function* deadParts(machine, settings) {
  const stack = initialStack(machine);
  const starts = stack.length ? `starts with ${showSymbols(stack)}` : "starts empty";
  for (const [symbol, [{ move }]] of groupBy(unpushed(machine, stack), (each) => each.symbol)) {
    const reason = `The stack ${starts}, and no move that can be taken pushes ${symbol}.`;
    yield [`${describe(machine, move, settings)} is never taken. ${reason}`, move.from];
  }
  const leaving = groupBy(machine.edges, (edge) => edge.from);
  const reached = new Set(machine.states.filter((state) => state.start).map((state) => state.id));
  for (const id of reached) for (const edge of leaving.get(id) ?? []) reached.add(edge.to);
  for (const { id, name } of reached.size ? machine.states : []) {
    if (!reached.has(id)) yield [`${name} cannot be reached from the start.`, id];
  }
}
