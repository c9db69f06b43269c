// A pushdown automaton in the browser: the machine of diagrams/machine.js, whose labels are moves.
//
// A label is the JSON of [read, pop, push], each a list of symbols with the top first, so no spelling is ever
// read twice. `stack` is what the stack starts with, or undefined while that is told from the moves. So is
// `acceptBy`, which is otherwise a key of ACCEPT_BY.

import { stateOf } from "../diagrams/machine.js";

export const ACCEPT_BY = {
  final: "final state",
  empty: "empty stack",
  both: "final state and empty stack together",
};
const BOTTOMS = ["Z0", "Z", "z0", "z", "⊥"];
const MARKERS = ["$", "#", "S"];

export const labelOf = ({ read, pop, push }) => JSON.stringify([read, pop, push]);

export function moveOf(label) {
  const [read, pop, push] = JSON.parse(label);
  return { read, pop, push };
}

export const movesOf = (machine) => machine.edges.map((edge) => ({ ...edge, ...moveOf(edge.label) }));

/** Run together unless that could be misread, as Z over 0 would be for Z0. So does `spell` on the server. */
export function showSymbols(symbols, emptyWord) {
  const joined = symbols.join("");
  const spaced = [...joined].length > symbols.length || /[A-Za-z][0-9]/.test(joined);
  return symbols.map((symbol) => (symbol === " " ? "␣" : symbol)).join(spaced ? " " : "") || emptyWord;
}

export function showMove(label, emptyWord) {
  const [read, pop, push] = JSON.parse(label).map((symbols) => showSymbols(symbols, emptyWord));
  return `${read}, ${pop} → ${push}`;
}

/** A key of ACCEPT_BY. The setting "either" leaves it to the machine. */
export function acceptanceOf(machine, { acceptBy = "either" }) {
  return acceptBy === "either" ? (machine.acceptBy ?? impliedAcceptance(machine)) : acceptBy;
}

/** The rule is that of `implied_acceptance` in automata/pushdown/machine.py. */
export function impliedAcceptance(machine) {
  if (machine.states.some((state) => state.accepting)) return "final";
  const bottom = initialStack(machine).at(-1);
  const bottoms = (symbols) => symbols.filter((symbol) => symbol === bottom).length;
  const canEmpty =
    bottom === undefined || movesOf(machine).some(({ pop, push }) => bottoms(pop) > bottoms(push));
  return canEmpty ? "empty" : "final";
}

export const initialStack = (machine) => machine.stack ?? impliedStack(machine);

/**
 * Empty as in Sipser, or a bottom symbol that is popped before anything could push it, as in JFLAP.
 * The rule is that of `initial_stack` in automata/pushdown/notation/stack.py.
 */
export function impliedStack(machine) {
  const moves = movesOf(machine);
  const wanted = [...new Set(unpushed(machine, []).map(({ symbol }) => symbol))].sort();
  const plain = (symbol) => symbol.normalize("NFKC").replace("_", "");
  const bottom = BOTTOMS.map((name) => wanted.find((symbol) => plain(symbol) === name)).find(Boolean);
  if (bottom) return [bottom];

  const first = moves.filter((move) => stateOf(machine, move.from).start);
  const markers = wanted.filter((symbol) => MARKERS.includes(symbol));
  if (first.length && first.every((move) => move.pop.length)) {
    const unmade = (symbol) => !moves.some(({ pop, push }) => push.includes(symbol) && !pop.includes(symbol));
    return [...markers, ...wanted.filter(unmade), ...wanted].slice(0, 1);
  }
  const kept = (symbol) => moves.some(({ pop, push }) => pop.at(-1) === symbol && push.at(-1) === symbol);
  return markers
    .filter((symbol) => kept(symbol) && first.some(({ pop }) => pop.at(-1) === symbol))
    .slice(0, 1);
}

/** Each { move, symbol } where a move waits in vain, as no move that could be taken pushes the symbol. */
export function unpushed(machine, stack) {
  const states = new Set(machine.states.filter((state) => state.start).map((state) => state.id));
  const symbols = new Set(stack);
  const lacking = (move) => move.pop.find((symbol) => !symbols.has(symbol));
  const waiting = new Set(movesOf(machine));
  for (let before = -1; before !== waiting.size; ) {
    before = waiting.size;
    for (const move of waiting) {
      if (!states.has(move.from) || lacking(move)) continue;
      waiting.delete(move);
      states.add(move.to);
      for (const symbol of move.push) symbols.add(symbol);
    }
  }
  return [...waiting]
    .filter((move) => states.has(move.from))
    .map((move) => ({ move, symbol: lacking(move) }));
}
