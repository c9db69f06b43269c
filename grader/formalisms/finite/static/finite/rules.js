// What can be said about a finite automaton from its shape alone. Nothing here knows the problem's language.
//
// The server lists the rules to check (`Rules.visible` in automata/finite/grading/rules.py), and RULES has a
// check for each code there. A check yields [message, state] for each place where its rule is broken.

import { showLabel } from "../diagrams/lettering.js";
import { groupBy, unreachedStates } from "../diagrams/machine.js";
import { showList, showSet, splitWord } from "../diagrams/words.js";

export const UNNAMED = /^\?\d*$/;

const RULES = {
  *nondeterministic({ starts, moves }) {
    if (starts.length > 1) yield [`${names(starts)} are start states. A DFA has one.`, starts[1]];
    for (const { state, label, symbols, targets } of moves) {
      if (symbols.length > 1) {
        yield [`${edgeOf(state, targets)} reads ${label}. A DFA reads one symbol at a time.`, state];
      } else if (label && targets.length > 1) {
        const edges = `${targets.length === 2 ? "two" : targets.length} edges on ${showLabel(label)}`;
        yield [`${state.name} has ${edges} (to ${names(targets)}). A DFA has one.`, state];
      }
    }
  },

  *epsilon_move({ moves, settings }) {
    const rule = settings.deterministic ? "A DFA has" : "This problem allows";
    for (const { state, label, targets } of moves) {
      if (!label)
        yield [`${edgeOf(state, targets)} reads ${settings.emptyWord}. ${rule} no empty moves.`, state];
    }
  },

  *incomplete(shape) {
    for (const [lack, state] of missingEdges(shape))
      yield [`${lack}. This DFA needs one on every symbol.`, state];
  },

  *too_many_states({ machine, moves, settings }) {
    const hidden = moves.reduce(
      (sum, move) => sum + Math.max(0, move.symbols.length - 1) * move.targets.length,
      0,
    );
    const size = machine.states.length + hidden;
    const counting = hidden ? ", counting those inside edges that read several symbols" : "";
    if (size > settings.maxStates) {
      yield [`There are ${size} states${counting}. This problem allows ${settings.maxStates}.`];
    }
  },

  *wrong_subset({ machine, setNames }) {
    const stateOfSet = new Map();
    for (const state of setNames ? machine.states : []) {
      const readings = setNames.readings(state.name);
      const first = stateOfSet.get(readings[0]);
      if (!readings.length) {
        const fault = UNNAMED.test(state.name) ? "has no set yet" : "is not a set of the NFA's states";
        yield [`The state ${state.name} ${fault}. Choose it and pick its members.`, state];
      } else if (readings.length === 1 && first) {
        const set = showSet(setNames.members(readings[0]));
        yield [`${first.name} and ${state.name} both stand for ${set}. Each set is one state.`, state];
      } else if (readings.length === 1) {
        stateOfSet.set(readings[0], state);
      }
    }
  },

  *not_minimal({ unreached }) {
    for (const state of unreached)
      yield [`No word reaches ${state.name}, so a minimal DFA leaves it out.`, state];
  },
};

/** Without these the grader cannot read a drawing at all. */
const FAULTS = {
  *no_start({ starts }) {
    if (!starts.length) yield ["There is no start state. Choose a state and mark it Start."];
  },

  *foreign_symbol({ machine: { alphabet }, moves }) {
    for (const { state, symbols, targets } of moves) {
      const foreign = symbols.find((symbol) => !alphabet.includes(symbol));
      if (!foreign) continue;
      yield [
        `${edgeOf(state, targets)} reads ${showLabel(foreign)}. The alphabet is ${showSet(alphabet)}.`,
        state,
      ];
    }
  },
};

/** What breaks no rule, but may not be meant. */
function* remarks(shape) {
  const { machine, starts, unreached, settings, setNames } = shape;
  if (starts.length > 1 && !settings.deterministic) {
    yield [`${names(starts)} are start states. A run begins in all of them.`, starts[1]];
  }
  if (settings.namedBySets && !setNames)
    yield ["Name each state by its set, as in {p,q}. Grading checks the names."];
  for (const state of setNames ? machine.states : []) {
    const [set] = setNames.readings(state.name);
    if (set === undefined || /[{∅]/.test(state.name)) continue;
    yield [`The name ${state.name} is read as the set ${showSet(setNames.members(set))}.`, state];
  }
  if (!machine.states.some((state) => state.accepting))
    yield ["No state is accepting yet, so every word is rejected."];
  for (const state of settings.rules.includes("not_minimal") ? [] : unreached) {
    yield [`${state.name} cannot be reached from the start.`, state];
  }
  if (!settings.deterministic || settings.rules.includes("incomplete")) return;
  for (const [lack, state] of missingEdges(shape))
    yield [`${lack}, so a word that goes that way is rejected.`, state];
}

/** Each finding is { code, message, state }. A remark has no code. */
export function check(machine, settings, setNames) {
  if (!machine.states.length) return [];
  const shape = { ...shapeOf(machine), settings, setNames };
  const checks = [
    ...Object.entries(FAULTS),
    ...settings.rules.map((code) => [code, RULES[code]]),
    [null, remarks],
  ];
  return checks.flatMap(([code, find]) =>
    [...find(shape)].map(([message, state]) => ({ code, message, state: state?.id })),
  );
}

function shapeOf(machine) {
  const byId = new Map(machine.states.map((state) => [state.id, state]));
  const leaving = groupBy(machine.edges, (edge) => edge.from);
  const starts = machine.states.filter((state) => state.start);
  const moves = machine.states.flatMap((state) =>
    [...groupBy(leaving.get(state.id) ?? [], (edge) => edge.label)].map(([label, edges]) => ({
      state,
      label,
      symbols: splitWord(label, machine.alphabet),
      targets: edges.map((edge) => byId.get(edge.to)),
    })),
  );
  return { machine, starts, leaving, moves, unreached: unreachedStates(machine) };
}

function* missingEdges({ machine, leaving }) {
  for (const state of machine.states) {
    const read = new Set((leaving.get(state.id) ?? []).map((edge) => edge.label));
    const missing = machine.alphabet.filter((symbol) => !read.has(symbol)).map((symbol) => showLabel(symbol));
    if (missing.length) yield [`${state.name} has no edge on ${showList(missing, "or")}`, state];
  }
}

const names = (states) => showList(states.map((state) => state.name));
const edgeOf = (state, targets) => `The edge ${state.name} → ${targets[0].name}`;
