// A word's run through a machine, and the sentence that tells each step of it.

import { showLabel } from "../diagrams/lettering.js";
import { arrowKey, groupBy } from "../diagrams/machine.js";
import { showList, splitWord } from "../diagrams/words.js";

/**
 * One step before the first symbol and one after each: the `states` reached, empty moves followed, and the
 * `arrows` taken to get there. A run that is part-way along a string label is `underway` on its edge.
 */
export function run(machine, symbols) {
  const edges = machine.edges.map((edge) => ({ ...edge, rest: splitWord(edge.label, machine.alphabet) }));
  const leaving = groupBy(edges, (edge) => edge.from);
  const settle = (reached, taken) => {
    const states = new Set(reached);
    const arrows = new Set(taken.map(arrowKey));
    let drifted = false;
    for (const state of states) {
      for (const edge of leaving.get(state) ?? []) {
        if (edge.rest.length) continue;
        drifted = true;
        states.add(edge.to);
        arrows.add(arrowKey(edge));
      }
    }
    return { states, arrows, drifted, underway: taken.filter((edge) => edge.rest.length) };
  };

  const steps = [settle(machine.states.filter((state) => state.start).map((state) => state.id), [])];
  for (const symbol of symbols) {
    const { states, underway } = steps.at(-1);
    const taken = [...underway, ...[...states].flatMap((state) => leaving.get(state) ?? [])]
      .filter((edge) => edge.rest[0] === symbol)
      .map((edge) => ({ ...edge, rest: edge.rest.slice(1) }));
    steps.push(settle(taken.filter((edge) => !edge.rest.length).map((edge) => edge.to), taken));
  }
  const accepted = machine.states.some((state) => state.accepting && steps.at(-1).states.has(state.id));
  return { machine, symbols, steps, accepted };
}

export function narrate({ machine, symbols, steps, accepted }, position, emptyWord) {
  const statesAt = (index) => machine.states.filter((state) => steps[index].states.has(state.id));
  const names = (states) => showList(states.map((state) => state.name));
  const alive = (index) => steps[index].states.size + steps[index].underway.length > 0;
  const here = statesAt(position);
  const drift = steps[position].drifted ? `, following ${emptyWord} edges` : "";
  if (!alive(0)) return "There is no start state, so the run cannot begin.";

  let move = `Start in ${names(here)}${drift}.`;
  if (position > 0) {
    const symbol = showLabel(symbols[position - 1]);
    const before = statesAt(position - 1);
    const origin = before.length ? ` from ${names(before)}` : "";
    if (!alive(position - 1)) move = `Read ${symbol}: the run is still stuck.`;
    else if (!alive(position)) move = `Read ${symbol}: no edge${origin} goes on with it, so the run is stuck.`;
    else if (!here.length) move = `Read ${symbol}: part-way along an edge.`;
    else if (names(before) === names(here)) move = `Read ${symbol}: stay in ${names(here)}.`;
    else move = `Read ${symbol}: go${origin} to ${names(here)}${drift}.`;
  }
  if (position < symbols.length || !here.length) return move;
  if (accepted) return `${move} The word ends here, and ${here.find((state) => state.accepting).name} is accepting.`;
  const outcome = here.length > 1 ? "none of these is accepting" : `${names(here)} is not accepting`;
  return `${move} The word ends here, and ${outcome}.`;
}
