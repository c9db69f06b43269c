// Reads a state's name as a set of the given NFA's states. Mirrors automata/finite/grading/set_names.py, which
// explains the spellings. A set is a BigInt with a bit for each state.

const EMPTY_SET_NAMES = new Set("∅ ø ⌀ φ ⊥ phi empty emptyset dead trap sink reject null none".split(" "));
const SEPARATORS = "{}[]()<>⟨⟩ ,;|+/-_.&∪$\\";
const MOST_READINGS = 16;
const LONGEST_NAME = 500;
const SPELLING_WORK = 3000;

export class SetNames {
  #exact;
  #loose;
  #lengths;
  #stem;
  #read = new Map();

  constructor(states) {
    this.states = states;
    this.#exact = new Map(states.map((state, place) => [state, 1n << BigInt(place)]));
    this.#loose = looseSpellings(states);
    const lengths = [...this.#exact.keys(), ...this.#loose.keys()].map((spelling) => spelling.length);
    this.#lengths = [...new Set(lengths)].sort((a, b) => b - a);
    const stems = new Set(states.map((state) => fold(state).replace(/[0-9]+$/, "")));
    this.#stem = stems.size === 1 ? [...stems][0] : "";
  }

  members(subset) {
    return this.states.filter((state) => subset & this.#exact.get(state));
  }

  /** The usual name of the set of these states. */
  nameOf(members) {
    return members.length ? `{${this.states.filter((state) => members.includes(state)).join(",")}}` : "∅";
  }

  /** Every set that the name can stand for, the likeliest first. */
  readings(name) {
    if (!this.#read.has(name)) this.#read.set(name, this.#readings(name));
    return this.#read.get(name);
  }

  #readings(written) {
    const inner = written.replace(/^\{/, "").replace(/\}$/, "");
    const parts = inner.split(",").map((part) => this.#exact.get(part.trim()));
    if (parts.every(Boolean) && new Set(parts).size === parts.length && !this.#exact.has(inner)) {
      return [parts.reduce((a, b) => a | b)];
    }
    if (written.length > LONGEST_NAME) return [];
    const spell = (name) => {
      const exactly = this.#spell(name, this.#exact);
      return exactly.length ? exactly : this.#spell(fold(name), this.#loose);
    };
    let found = spell(written);
    const setPart = !found.length && /^(?:[^={]*[=:](.+)|[^{]+(\{.*\})[^\p{L}\p{N}_]*)$/u.exec(written);
    const name = setPart ? (setPart[1] ?? setPart[2]) : written;
    if (setPart) found = spell(name);
    if (found.length) return found;
    const folded = fold(name);
    const bare = folded.slice(folded.startsWith(this.#stem) ? this.#stem.length : 0);
    const spellings = [bare.replace(/[^\p{L}\p{N}]|state/gu, ""), withoutOuterSeparators(folded)];
    return spellings.some((spelling) => EMPTY_SET_NAMES.has(spelling)) ? [0n] : [];
  }

  /** Splits the name into states and separators in every possible way, no state twice. */
  #spell(name, spellings) {
    const setsBefore = Array.from({ length: name.length + 1 }, (_, place) => (place ? [] : [0n]));
    let work = 0;
    for (let place = 0; place < name.length; place++) {
      work += this.#lengths.length * setsBefore[place].length;
      if (work > SPELLING_WORK) return [];
      const pieces = this.#lengths
        .filter((length) => length > 0 && place + length <= name.length)
        .map((length) => [length, spellings.get(name.slice(place, place + length))])
        .filter(([, state]) => state);
      if (SEPARATORS.includes(name[place])) pieces.unshift([1, 0n]);
      for (const [length, state] of pieces) {
        const after = setsBefore[place + length];
        for (const subset of setsBefore[place]) {
          const fresh = !(subset & state) && !after.includes(subset | state);
          if (fresh && after.length < MOST_READINGS) after.push(subset | state);
        }
      }
    }
    return setsBefore.at(-1);
  }
}

function fold(name) {
  return name
    .normalize("NFKC")
    .replace(/(?<=[\p{L}_])_\{?(?=\p{Nd})/gu, "")
    .toLowerCase();
}

function withoutOuterSeparators(name) {
  const kept = name.split("").map((character) => !SEPARATORS.includes(character));
  return name.slice(kept.indexOf(true), kept.lastIndexOf(true) + 1);
}

/** Each state folded, and by its number alone, wherever that leaves no doubt. */
function looseSpellings(states) {
  const owners = new Map();
  states.forEach((state, place) => {
    const folded = fold(state);
    for (const spelling of [folded, /^\P{Nd}+(\p{Nd}+)$/u.exec(folded)?.[1]]) {
      if (spelling !== undefined) owners.set(spelling, [...(owners.get(spelling) ?? []), place]);
    }
  });
  const sole = [...owners].filter(([, places]) => places.length === 1);
  return new Map(sole.map(([spelling, [place]]) => [spelling, 1n << BigInt(place)]));
}
