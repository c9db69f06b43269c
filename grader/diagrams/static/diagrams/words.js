// How words are written. The rules are those of automata/core/words.py.

export function hasNamedSymbols(alphabet) {
  return alphabet.some((symbol) => [...symbol].length > 1);
}

export function splitWord(word, alphabet) {
  return hasNamedSymbols(alphabet) ? word.split(/\s+/).filter(Boolean) : [...word];
}

export function joinWord(symbols, alphabet) {
  return symbols.join(hasNamedSymbols(alphabet) ? " " : "");
}

let spellings = { emptySigns: [], emptyNames: [] };

/** Takes the server's ways to write the empty word, from automata/core/spellings.py. */
export function useSpellings(tables) {
  spellings = tables;
}

export const isEmptySign = (text) => spellings.emptySigns.includes(text);

/** Whether this is a name for the empty word, such as eps or $\lambda$. */
export function namesEmptyWord(text) {
  return spellings.emptyNames.includes(text.replace(/^\$(.+)\$$/, "$1").toLowerCase());
}

/**
 * The symbols of a word as a person types it. Stray spaces mean nothing. ε, λ, eps and the like are the empty
 * word, unless they are made of symbols.
 */
export function readWord(text, alphabet) {
  const symbols = splitWord(text.normalize("NFC"), alphabet);
  const known = (symbol) => alphabet.includes(symbol);
  if (namesEmptyWord(text.trim()) && !symbols.every(known)) return [];
  return symbols.filter((symbol) => known(symbol) || !(isEmptySign(symbol) || /^\s$/.test(symbol)));
}

export function showSet(members) {
  return `{${members.join(", ")}}`;
}

/** "a", "a and b", "a, b and c"; a long list is cut short. */
export function showList(items, conjunction = "and") {
  const shown = items.length > 7 ? [...items.slice(0, 6), `${items.length - 6} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}
