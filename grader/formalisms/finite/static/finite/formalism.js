// What a drawing means when it is a finite automaton. A label is the word that it reads, and runs are made here.

import { setMembers } from "../diagrams/editor/reading.js";
import Formalism from "../diagrams/formalism.js";
import { caption, showLabel } from "../diagrams/lettering.js";
import { fromNative, stateNamed, toNative } from "../diagrams/machine.js";
import { hasNamedSymbols, joinWord, readWord, splitWord } from "../diagrams/words.js";
import { splitLabels, tableText, withAlphabet } from "./labels.js";
import { MemberPicker } from "./members.js";
import { check, UNNAMED } from "./rules.js";
import { narrate, run } from "./run.js";
import { SetNames } from "./set_names.js";

export default class FiniteAutomata extends Formalism {
  fromNative = fromNative;
  toNative = toNative;
  symbolsRead = splitWord;
  withAlphabet = withAlphabet;
  answer = run;
  replay = run;
  narrate = narrate;

  constructor(settings) {
    super(settings);
    /** In a subset construction whose NFA the student is shown, the names of its sets. */
    this.setNames = settings.namedBySets && settings.given ? new SetNames(settings.given.states) : null;
  }

  get oneStart() {
    return this.settings.deterministic;
  }

  labelFrom([word]) {
    return word;
  }

  captionOf(labels) {
    return [caption(labels, this.settings.emptyWord)];
  }

  showLabel(label) {
    return showLabel(label, this.settings.emptyWord);
  }

  isWritten(label, text) {
    return label === text;
  }

  columns({ alphabet, edges }) {
    const empty = this.settings.emptyMoves ? [""] : [];
    return [...new Set([...alphabet, ...empty, ...edges.map((edge) => edge.label)])];
  }

  tableText(machine) {
    return tableText(machine, this.settings.emptyWord);
  }

  /** The labels that get a button in an edge's panel. */
  commonLabels(machine) {
    return [...machine.alphabet, ""];
  }

  labelsAreKeys(machine) {
    return !hasNamedSymbols(machine.alphabet);
  }

  /** Whether the buttons leave out labels that someone may want. */
  needsTypedLabels(machine) {
    const few = machine.alphabet.length < 12 && this.labelsAreKeys(machine);
    return !(this.settings.alphabet && this.settings.deterministic && few);
  }

  readLabels(before, text) {
    const words = splitLabels(text, before.alphabet).map((label) => readWord(label, before.alphabet));
    const { machine, refusal } = this.admit(before, words.flat());
    return refusal ? { refusal } : { machine, labels: words.map((word) => joinWord(word, machine.alphabet)) };
  }

  isIdle(label) {
    return label === "";
  }

  /** Equal for two spellings of one name, such as {q,p} and {p, q}. */
  nameKey(name) {
    const readings = this.setNames?.readings(name) ?? [];
    if (readings.length === 1) return `set ${readings[0]}`;
    const members = setMembers(name);
    return members ? `members ${members.toSorted()}` : `name ${name}`;
  }

  /** Undefined for the usual q0, q1…, which a subset construction could mistake for sets. */
  freshName(machine) {
    if (!this.setNames) return undefined;
    let number = 1;
    while (stateNamed(machine, number > 1 ? `?${number}` : "?")) number++;
    return number > 1 ? `?${number}` : "?";
  }

  awaitsName(state) {
    return Boolean(this.setNames) && UNNAMED.test(state.name);
  }

  namePicker(root, rename) {
    return this.setNames && new MemberPicker(root, this.setNames, rename);
  }

  mergedName(names) {
    const { setNames } = this;
    if (!setNames) return `{${[...new Set(names.flatMap((name) => setMembers(name) ?? name))].join(",")}}`;
    return setNames.nameOf(names.flatMap((name) => setNames.members(setNames.readings(name)[0] ?? 0n)));
  }

  run(machine, word) {
    return this.decide(machine, word);
  }

  check(machine) {
    return check(machine, this.settings, this.setNames);
  }

  get allClear() {
    if (this.setNames)
      return "A complete DFA, with each state named by a set. Grading checks that the sets are right.";
    const kind = this.settings.deterministic ? "complete DFA" : "automaton";
    const next = this.settings.rules.includes("not_minimal")
      ? "Grading checks its words, and that it is minimal."
      : "Try words to see if it accepts the right ones.";
    return `A well-formed ${kind}. ${next}`;
  }
}
