// Moves as people type them: "a, X → YZ", "a, X; YZ" or "a, X / YZ".

import { isEmptySign, namesEmptyWord, readWord } from "../diagrams/words.js";
import { movesOf } from "./machine.js";

const ARROW = /\s*(?:-+>|=>|[→⟶⇒↦]|\\(?:to|rightarrow)(?![a-z]))\s*/gu;
// A field of one character may be any sign, so that a comma or a slash can be a symbol.
const FIELD = String.raw`\s*("[^"]+"|[^,;/→]*?|\S)\s*`;
const MOVE = new RegExp(String.raw`^${FIELD},${FIELD}[→;/,]\s*((?:"[^"]+"|[^→;/|"])*?|\S)\s*$`, "u");
const BETWEEN_MOVES = [/\n/, /\|/, /;/, /,(?=[^,]*,[^,]*[→;/])/, /\s+(?=[^\s,]+\s*,)/];
const PIECE = /"([^"]+)"|(\p{L}(?:_\{?[\p{L}\p{N}]\d*\}?|[₀-₉]+)['′]*|\p{L}['′]+)|(\p{L}\d+)|(.)/gsu;

/** The texts [read, pop, push] of each move in a field, or null unless all of it is understood. */
export function splitMoves(typed) {
  const text = typed.normalize("NFC").replace(ARROW, "→").trim();
  const fields = (piece) => MOVE.exec(piece)?.slice(1);
  for (const between of BETWEEN_MOVES) {
    const moves = text.split(between).map(fields);
    if (moves.length > 1 && moves.every(Boolean)) return moves;
  }
  return fields(text) ? [fields(text)] : null;
}

export function stackSymbols(machine) {
  return new Set([
    ...(machine.stack ?? []),
    ...movesOf(machine).flatMap(({ pop, push }) => [...pop, ...push]),
  ]);
}

/** `known` has the symbols in use, so that an `e` among them stays one. */
function namesNothing(text, known) {
  return !known.includes(text) && (isEmptySign(text) || namesEmptyWord(text) || text === "e");
}

export function readInput(text, alphabet) {
  if (namesNothing(text, alphabet)) return [];
  return readWord(text, alphabet).map((symbol) => (symbol === "␣" && alphabet.includes(" ") ? " " : symbol));
}

/**
 * Each character is a symbol, except in a name that is `known` or in quotation marks, in Z0, X₁, X_1 and X′,
 * and in X1 where 1 is no symbol. A move nearly always pops one symbol, so `popped` alone X1 is always one.
 */
export function readStack(text, known, alphabet, popped = false) {
  const symbols = [...known, ...alphabet];
  const names = [...known].filter((name) => [...name].length > 1).sort((a, b) => b.length - a.length);
  const isName = (piece, word) => {
    if ([...piece].every((character) => known.has(character)) && !/^[Zz]0$/.test(piece)) return false;
    return /^[Zz]0$/.test(piece) || (popped && piece === word) || !symbols.includes([...piece][1]);
  };
  const read = (word) => {
    const found = [];
    for (let at = 0; at < word.length; ) {
      PIECE.lastIndex = at;
      const [whole, quoted, marked, numbered] = PIECE.exec(word);
      const name = names.find((each) => word.startsWith(each, at));
      let piece = name ?? whole;
      if (!name && numbered && !isName(numbered, word)) [piece] = numbered;
      at += piece.length;
      if (!name && (quoted || marked)) found.push(quoted ?? marked.replace(/[{}]/g, ""));
      else if (known.has(piece) || !isEmptySign(piece)) found.push(piece);
    }
    return found;
  };
  if (namesNothing(text, symbols)) return [];
  return text === "," ? [text] : (text.match(/"[^"]+"|[^\s,]+/g) ?? []).flatMap(read);
}
