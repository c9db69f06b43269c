// What people type into the editor's fields: lists of symbols, of states and of words.

import { hasNamedSymbols, isEmptySign } from "../words.js";

const NO_STATE = /^(|[-–—∅]|\{\s*\})$/;

/** Splits at the commas that are outside any brackets, so {q0,q1} stays whole. */
function splitList(text) {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("{[(".includes(character)) depth++;
    if ("}])".includes(character)) depth = Math.max(0, depth - 1);
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** The members of a name such as {p, q} or ∅, or null if the name is no set. */
export function setMembers(name) {
  if (/^[∅Øø⌀]$/.test(name)) return [];
  const inner = /^\{([^{}]*)\}$/.exec(name)?.[1];
  return inner === undefined ? null : [...new Set(splitList(inner))];
}

/** Commas, semicolons and spaces part words, unless the alphabet needs them. */
export function readWordList(text, alphabet) {
  const separators = [",", ";", ...(hasNamedSymbols(alphabet) ? [] : [" "])].filter((sign) => !alphabet.includes(sign)).join("");
  const spelled = alphabet.includes("\\") ? text : text.replaceAll("\\e", "ε");
  const words = spelled.split(new RegExp(`[${separators}\\n]`));
  return [...new Set(words.map((word) => (alphabet.includes(" ") ? word : word.trim())).filter(Boolean))];
}

/** "0, 1", "{a b}" or "open, close". */
export function readSymbols(text) {
  const inner = text.normalize("NFC").trim().replace(/^\{(.+)\}$/, "$1");
  return inner.split(/[\s,]+/).filter((symbol) => symbol && !isEmptySign(symbol));
}

/**
 * The state names in a cell of the table. A state's own name always wins, whatever it holds.
 * Otherwise {p, q} is one state where states are sets, and two states elsewhere.
 * Names with the same `keyOf` are one state.
 */
export function readTargets(text, known, { deterministic, namedBySets }, keyOf) {
  const whole = text.normalize("NFC").trim();
  const squeeze = (name) => name.replace(/\s/g, "");
  const alike = (a, b) => squeeze(a) === squeeze(b) || keyOf(a) === keyOf(b);
  const find = (name) => (known.includes(name) ? name : known.find((other) => alike(other, name)));
  if (whole && find(whole)) return [find(whole)];
  if (NO_STATE.test(whole)) return namedBySets && /[∅{]/.test(whole) ? [whole] : [];

  const names = [];
  const items = splitList(whole);
  while (items.length) {
    let count = items.length;
    while (count > 1 && !find(items.slice(0, count).join(","))) count--;
    const item = items.splice(0, count).join(",");
    const words = item.split(/\s+/);
    const members = splitList(/^\{(.*)\}$/.exec(item)?.[1] ?? "");
    if (find(item)) names.push(item);
    else if (words.every(find)) names.push(...words);
    else if (members.length && !namedBySets && (!deterministic || members.every(find))) names.push(...members);
    else names.push(item);
  }
  return [...new Map(names.map((name) => [keyOf(find(name) ?? name), find(name) ?? name])).values()];
}
