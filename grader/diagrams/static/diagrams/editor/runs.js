// Asks the server what a machine does with words, since following empty moves here might never end.
//
// Questions wait for a pause in the typing and go together, one request at a time. Answers are kept until the
// machine's meaning changes, so moving a state asks nothing. Fires "decided" when answers have come.

import { Refusal } from "./server.js";

const PAUSE_MILLISECONDS = 300;
const MOST_WORDS = 80;

export class Runs extends EventTarget {
  #machine;
  #content;
  /** By word: { accepted, run }, without `run` unless it was asked for, or { refusal }. */
  #answers = new Map();
  #wanted = new Set();
  /** The word whose run is wanted. */
  #traced = null;
  #timer;
  #asking = false;

  constructor(formalism) {
    super();
    this.formalism = formalism;
  }

  /** The answer, or { pending: true } until it has come. */
  ask(machine, symbols, traced) {
    this.#follow(machine);
    const word = JSON.stringify(symbols);
    const answer = this.#answers.get(word);
    if (answer && (!traced || answer.refusal || "run" in answer)) return answer;
    if (traced) this.#traced = word;
    else this.#wanted.add(word);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), answer ? 0 : PAUSE_MILLISECONDS);
    return { pending: true };
  }

  forgetRefusals() {
    for (const [word, answer] of this.#answers) if (answer.refusal) this.#answers.delete(word);
  }

  #follow(machine) {
    if (machine === this.#machine) return;
    this.#machine = machine;
    const { layout, bends, ...meaning } = this.formalism.toNative(machine);
    const content = JSON.stringify(meaning);
    if (content === this.#content) return;
    this.#content = content;
    this.#answers = new Map();
    this.#wanted.clear();
    this.#traced = null;
  }

  async #send() {
    const [answers, traced] = [this.#answers, this.#traced];
    // The newest questions go first, and whoever still wants an older one asks again.
    const words = [...new Set([traced, ...[...this.#wanted].reverse()])].filter(Boolean).slice(0, MOST_WORDS);
    if (this.#asking || !words.length) return;
    this.#asking = true;
    const fields = {
      content: this.#content,
      words: `[${words}]`,
      trace: !!traced,
    };
    try {
      const { results } = await (await this.formalism.ask("run", fields)).json();
      for (const [index, word] of words.entries())
        answers.set(word, { ...answers.get(word), ...results[index] });
    } catch (error) {
      const refusal =
        error instanceof Refusal ? error.message : "The server's answer was cut off. Try again.";
      for (const word of words) answers.set(word, { refusal });
    }
    this.#asking = false;
    this.#wanted.clear();
    this.#traced = null;
    this.dispatchEvent(new Event("decided"));
  }
}
