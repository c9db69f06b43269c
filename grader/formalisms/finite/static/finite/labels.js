// The labels of a finite automaton: how they are typed, respelled and set out as a table with tabs.

import { showLabel } from "../diagrams/lettering.js";
import { groupBy } from "../diagrams/machine.js";
import { joinWord, splitWord } from "../diagrams/words.js";

export function splitLabels(text, alphabet) {
  const whole = text.normalize("NFC").trim();
  if (alphabet.includes(whole) || whole === ",") return [whole];
  return whole
    .split(",")
    .map((label) => label.trim())
    .filter(Boolean);
}

/** Labels are respelled when the alphabet gains its first named symbol or loses its last. */
export function withAlphabet(machine, symbols) {
  const alphabet = [...new Set(symbols)].sort();
  const respell = (label) => joinWord(splitWord(label, machine.alphabet), alphabet);
  const edges = machine.edges.map((edge) =>
    alphabet.includes(edge.label) ? edge : { ...edge, label: respell(edge.label) },
  );
  return { ...machine, alphabet, edges };
}

export function tableText({ alphabet, states, edges }, emptyWord) {
  const labels = [...new Set([...alphabet, ...edges.map((edge) => edge.label)])];
  const names = new Map(states.map((state) => [state.id, state.name]));
  const cells = groupBy(edges, (edge) => `${edge.from} ${edge.label}`);
  const rows = states.map(({ id, name, start, accepting }) => [
    `${start ? "→ " : ""}${accepting ? "* " : ""}${name}`,
    ...labels.map(
      (label) => (cells.get(`${id} ${label}`) ?? []).map((edge) => names.get(edge.to)).join(", ") || "-",
    ),
  ]);
  const head = ["State", ...labels.map((label) => showLabel(label, emptyWord))];
  return [head, ...rows].map((row) => `${row.join("\t")}\n`).join("");
}
