// Trying words on the machine being drawn. It costs no attempt.
//
// A formalism that asks the server answers `pending` at first. Call `refresh` once the answer is in.

import { html, partsOf, prefersStillness, setText } from "../dom.js";
import { shorten } from "../lettering.js";
import { Stepper } from "../stepper.js";
import { readWordList } from "./reading.js";

const MOST_WORDS = 50;

export class Trial {
  /** The word on the tape, as it was written, or null. */
  #onTape = null;
  /** Whether each word that the page has played is in the language. */
  #known = new Map();
  /** How to show the run that is pending: { position, playing }. */
  #awaited = null;

  constructor(root, stage, store, formalism, emptyWord) {
    Object.assign(this, { store, formalism, emptyWord, parts: partsOf(root) });
    const { word, tryWord, stopTrying, stepper } = this.parts;
    this.stepper = new Stepper(stepper, stage, emptyWord, (...step) => formalism.narrate(...step));
    const playTyped = () => {
      const words = this.#words;
      formalism.runs.forgetRefusals();
      this.#put(words.includes(this.#onTape) ? this.#onTape : (words[0] ?? ""), true);
    };
    word.addEventListener("input", () => this.#put(this.#words.length === 1 ? this.#words[0] : null));
    word.addEventListener("keydown", (event) => event.key === "Enter" && playTyped());
    word.addEventListener("paste", (event) => this.#pasteLines(event));
    tryWord.addEventListener("click", playTyped);
    stopTrying.addEventListener("click", () => {
      word.value = "";
      this.#put(null);
      word.focus();
    });
    word.placeholder = `One or several. Empty for ${emptyWord}`;
    store.on("change", () => this.#show(this.#awaited?.position ?? this.stepper.place));
  }

  refresh() {
    if (this.#awaited) this.#show(this.#awaited.position, this.#awaited.playing);
    else this.#showWords();
  }

  accepts(word) {
    return this.formalism.decide(this.store.machine, word).accepted ?? null;
  }

  /** A list of words that the student has typed stays in the field. */
  play(word, inLanguage, autoplay) {
    if (inLanguage !== undefined) this.#known.set(word, inLanguage);
    if (this.#words.length < 2) this.parts.word.value = word;
    this.#put(word, autoplay && !prefersStillness());
  }

  stop() {
    if (this.#words.length < 2) this.parts.word.value = "";
    this.#put(null);
  }

  get #words() {
    return readWordList(this.parts.word.value, this.store.machine.alphabet);
  }

  /** A one-line field would run the lines together. */
  #pasteLines(event) {
    const lines = event.clipboardData.getData("text/plain").trim().split(/\r?\n/);
    if (lines.length < 2 || this.store.machine.alphabet.includes(",")) return;
    event.preventDefault();
    const { word } = this.parts;
    word.setRangeText(
      lines.join(", ").slice(0, word.maxLength),
      word.selectionStart,
      word.selectionEnd,
      "end",
    );
    word.dispatchEvent(new Event("input"));
  }

  #put(word, playing = false) {
    this.#onTape = word;
    this.#show(playing ? 0 : Infinity, playing);
  }

  /** Returns the run for the tape, or null. */
  #showWords() {
    const { word, wordFault, stopTrying } = this.parts;
    const { machine } = this.store;
    const words = this.#words.length > 1 ? this.#words : [];
    const results = words
      .slice(0, MOST_WORDS)
      .map((text) => ({ text, ...this.formalism.decide(machine, text) }));
    const current = this.#onTape === null ? null : this.formalism.run(machine, this.#onTape);
    const refusal = [current, ...results].find((result) => result?.refusal)?.refusal;
    setText(
      wordFault,
      refusal ?? (words.length > MOST_WORDS ? `Only the first ${MOST_WORDS} words are run.` : ""),
    );
    word.setAttribute("aria-invalid", Boolean(refusal));
    stopTrying.hidden = !current && !words.length;
    this.#list(results.filter((result) => !result.refusal));
    return current?.refusal ? null : current;
  }

  #show(position, playing = false) {
    const shown = this.#showWords();
    this.#awaited = shown?.pending ? { position, playing } : null;
    const ended = shown && !this.#awaited && this.formalism.verdictOf(shown, this.#known.get(this.#onTape));
    this.stepper.show(shown, { position, ...ended });
    if (shown && playing && !this.#awaited) this.stepper.play();
  }

  #list(results) {
    const { results: list } = this.parts;
    const focused = [...list.querySelectorAll("button")].indexOf(document.activeElement);
    const button = ({ text }) => {
      const attributes = { type: "button", class: "symbol", "aria-pressed": text === this.#onTape };
      const onclick = () => this.#put(text, !prefersStillness());
      return html("button", { ...attributes, onclick }, shorten(text, 24) || this.emptyWord);
    };
    const side = (heading, accepted, verdict) => {
      const buttons = results
        .filter((each) => each.accepted === accepted && each.verdict === verdict)
        .map(button);
      const attributes = { role: "group", "aria-label": heading, "data-accepted": accepted };
      return buttons.length ? [html("div", attributes, html("span", {}, heading), buttons)] : [];
    };
    const waiting = results.some((result) => result.pending);
    list.replaceChildren(
      ...side("Accepted", true),
      ...side("Rejected", false),
      ...[...new Set(results.map((result) => result.verdict).filter(Boolean))].flatMap((verdict) =>
        side(verdict[0].toUpperCase() + verdict.slice(1), null, verdict),
      ),
      ...side("Running", undefined),
    );
    list.hidden = !results.length;
    list.querySelectorAll("button")[focused]?.focus();
    const accepted = results.filter((result) => result.accepted).length;
    setText(
      this.parts.tally,
      results.length && !waiting ? `${accepted} of ${results.length} words accepted.` : "",
    );
  }
}
