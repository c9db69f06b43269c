// A machine in the browser, and the edits to it. Every edit returns a new machine.
//
//   { alphabet: ["0", "1"], states: [{ id, name, x, y, start, accepting }], edges: [{ from, label, to }],
//     bends: { [arrowKey]: amount } }
//
// Edges name states by id, so a rename touches one place. Unlike the server's, this machine may be
// unfinished: without a start state, or reading a symbol that is not in the alphabet.

import { RADIUS, stretch } from "./lettering.js";

export const PITCH = 140;

export function emptyMachine(alphabet) {
  return { alphabet, states: [], edges: [], bends: {} };
}

/** States get their index as id, as in the server's pictures. Throws if this is no native file. */
export function fromNative(native) {
  const [starts, accepting] = [new Set([native.start].flat()), new Set(native.accepting)];
  const layout = new Map(Object.entries(native.layout ?? {}));
  const states = [...new Set(native.states.map(String))].map((name, id) => {
    const given = layout.get(name);
    const placed = given?.length === 2 && given.every((value) => typeof value === "number" && Math.abs(value) < 1e7);
    const [x, y] = placed ? given : [(id % 6) * PITCH, Math.floor(id / 6) * PITCH];
    return { id, name, x, y, start: starts.has(name), accepting: accepting.has(name) };
  });
  const ids = new Map(states.map((state) => [state.name, state.id]));
  const edges = native.transitions
    .filter(([from, , to]) => ids.has(from) && ids.has(to))
    .map(([from, label, to]) => ({ from: ids.get(from), label: String(label), to: ids.get(to) }));
  const bends = (Array.isArray(native.bends) ? native.bends : [])
    .filter((bend) => ids.has(bend?.[0]) && ids.has(bend[1]) && Number.isFinite(bend[2]) && Math.abs(bend[2]) < 1e4)
    .map(([from, to, amount]) => [arrowKey({ from: ids.get(from), to: ids.get(to) }), amount]);
  return { alphabet: (native.alphabet ?? []).map(String), states, edges, bends: Object.fromEntries(bends) };
}

export function toNative({ alphabet, states, edges, bends }) {
  const names = new Map(states.map((state) => [state.id, state.name]));
  const having = (flag) => states.filter((state) => state[flag]).map((state) => state.name);
  const starts = having("start");
  const bent = arrowsOf({ edges: edges.filter((edge) => arrowKey(edge) in bends) }).map((arrow) => [
    names.get(arrow.from),
    names.get(arrow.to),
    bends[arrowKey(arrow)],
  ]);
  return {
    format: 1,
    alphabet,
    states: [...names.values()],
    start: starts.length === 1 ? starts[0] : starts,
    accepting: having("accepting"),
    transitions: edges.map(({ from, label, to }) => [names.get(from), label, names.get(to)]),
    layout: Object.fromEntries(states.map(({ name, x, y }) => [name, [Math.round(x), Math.round(y)]])),
    ...(bent.length ? { bends: bent } : {}),
  };
}

export const stateOf = (machine, id) => machine.states.find((state) => state.id === id);
export const stateNamed = (machine, name) => machine.states.find((state) => state.name === name);
export const arrowKey = ({ from, to }) => `${from}-${to}`;

export function labelsOf(machine, { from, to }) {
  return machine.edges.filter((edge) => edge.from === from && edge.to === to).map((edge) => edge.label);
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** One arrow { from, to, labels } for each pair of states with an edge. */
export function arrowsOf(machine) {
  return [...groupBy(machine.edges, arrowKey).values()].map((edges) => ({
    from: edges[0].from,
    to: edges[0].to,
    labels: edges.map((edge) => edge.label),
  }));
}

/** The states that no path leads to. None while there is no start state. */
export function unreachedStates({ states, edges }) {
  const leaving = groupBy(edges, (edge) => edge.from);
  const reached = new Set(states.filter((state) => state.start).map((state) => state.id));
  for (const id of reached) for (const edge of leaving.get(id) ?? []) reached.add(edge.to);
  return reached.size ? states.filter((state) => !reached.has(state.id)) : [];
}

/** The first place at or to the right of `point` where a state of this name touches no other. */
export function freePlace(states, point, name, room = 8) {
  let { x } = point;
  const touches = (other) => {
    const across = Math.max(0, Math.abs(other.x - x) - stretch(other.name) - stretch(name));
    return Math.hypot(across, other.y - point.y) < 2 * RADIUS + room;
  };
  while (states.some(touches)) x += 10;
  return { x, y: point.y };
}

/** With no place given, states fill rows of four. The first state is the start. */
export function addState(machine, point, name) {
  const { states } = machine;
  const taken = new Set(states.map((state) => state.name));
  for (let number = 0; !name; number++) if (!taken.has(`q${number}`)) name = `q${number}`;
  const [first = { x: 0, y: 0 }] = states;
  const next = { x: first.x + (states.length % 4) * PITCH, y: first.y + Math.floor(states.length / 4) * PITCH };
  const place = freePlace(states, point ?? next, name, point ? 8 : 80);
  const id = Math.max(-1, ...states.map((state) => state.id)) + 1;
  return { ...machine, states: [...states, { id, name, ...place, start: !states.length, accepting: false }] };
}

export function changeState(machine, id, changes) {
  return { ...machine, states: machine.states.map((state) => (state.id === id ? { ...state, ...changes } : state)) };
}

export function moveStates(machine, ids, { x, y }) {
  const moved = (state) => (ids.includes(state.id) ? { ...state, x: state.x + x, y: state.y + y } : state);
  return { ...machine, states: machine.states.map(moved) };
}

export function removeStates(machine, ids) {
  const stays = (...ends) => !ends.some((id) => ids.includes(Number(id)));
  return {
    ...machine,
    states: machine.states.filter((state) => stays(state.id)),
    edges: machine.edges.filter((edge) => stays(edge.from, edge.to)),
    bends: Object.fromEntries(Object.entries(machine.bends).filter(([key]) => stays(...key.split("-")))),
  };
}

/** The state `kept` takes over the edges of the `others`, which go. */
export function mergeStates(machine, kept, others) {
  const heir = (id) => (others.includes(id) ? kept : id);
  const edges = machine.edges.map((edge) => ({ ...edge, from: heir(edge.from), to: heir(edge.to) }));
  const distinct = new Map(edges.map((edge) => [`${arrowKey(edge)} ${edge.label}`, edge]));
  return removeStates({ ...machine, edges: [...distinct.values()] }, others);
}

/** With no amount, the arrow finds its own way again. */
export function bendArrow(machine, arrow, amount) {
  const bends = { ...machine.bends, [arrowKey(arrow)]: amount };
  if (amount === undefined) delete bends[arrowKey(arrow)];
  return { ...machine, bends };
}

/** Puts `edges` in place of those that agree with `pattern`, such as { from, to } or { from, label }. */
export function replaceEdges(machine, pattern, edges) {
  const kept = machine.edges.filter((edge) => Object.keys(pattern).some((key) => edge[key] !== pattern[key]));
  return { ...machine, edges: [...kept, ...edges.map((edge) => ({ ...pattern, ...edge }))] };
}
