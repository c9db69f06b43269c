// The words that earlier attempts got wrong, each marked by whether the answer in hand gets it right.
//
// A drawing is checked as it changes. Typed text is checked by Try words. Nothing here asks about the language.

import { html, prefersStillness, setText } from "../../diagrams/dom.js";

const MOST_WORDS = 24;
const MARKS = { right: ["✓", "Right"], wrong: ["✗", "Still wrong"], unknown: ["·", "Not checked"] };

export class Checklist {
  /** Whether each word is in the language, the newest first. */
  #words;
  /** Whether the text in the box accepts each word that has been tried on it. */
  #tried = new Map();
  /** The same for the answer that was graded, as far as its result says. */
  #reported = new Map();
  #editor = null;
  #items = new Map();

  constructor(parts, tabs, graded, { words, emptyWord }) {
    Object.assign(this, { parts, tabs, graded, emptyWord });
    this.#setWords(words);
    tabs.addEventListener("change", () => this.#learn([]));
    graded.addEventListener("change", () => this.#drawing || this.#update());
    document.getElementById("text")?.addEventListener("input", () => this.#learn([]));
    document.getElementById("trial")?.addEventListener("htmx:afterSwap", ({ currentTarget }) => {
      const rows = [...currentTarget.querySelectorAll("[data-accepted]")];
      this.#learn([
        ...this.#tried,
        ...rows.map(({ dataset }) => [dataset.word, dataset.accepted === "true"]),
      ]);
    });
    parts.tryText.querySelector("button").addEventListener("click", () => this.#tryText());
  }

  follow(editor) {
    this.#editor = editor;
    for (const type of ["drawing-change", "words-decided"])
      editor.addEventListener(type, () => this.#update());
    this.#update();
  }

  add({ words, verdict }) {
    this.#setWords([...words, ...[...this.#words].map(([word, inLanguage]) => ({ word, inLanguage }))]);
    const wrong = words.map(({ word, inLanguage }) => [word, !inLanguage]);
    this.#reported = new Map(verdict === "correct" ? this.#words : wrong);
    this.#update();
  }

  #setWords(words) {
    const judged = words.filter(({ inLanguage }) => inLanguage !== undefined);
    const all = new Map(judged.map(({ word, inLanguage }) => [word, inLanguage]));
    this.#words = new Map([...all].slice(0, MOST_WORDS));
    this.#items = new Map([...this.#words].map(([word, inLanguage]) => [word, this.#item(word, inLanguage)]));
    this.parts.words.replaceChildren(...[...this.#items.values()].map((item) => html("li", {}, item)));
    this.parts.checklist.hidden = this.#words.size === 0;
  }

  #item(word, inLanguage) {
    return html(
      "button",
      { type: "button", onclick: () => this.#play(word, inLanguage) },
      html("span", { class: "mark", "aria-hidden": true }),
      html("span", { class: "visually-hidden" }),
      `${inLanguage ? "Accept" : "Reject"} `,
      html("code", {}, word || this.emptyWord),
    );
  }

  #learn(entries) {
    this.#tried = new Map(entries);
    this.#update();
  }

  get #drawing() {
    return this.tabs.panel.contains(this.#editor);
  }

  #update() {
    const drawing = this.#drawing;
    const reported = !drawing && this.graded.inHand === "same" ? this.#reported : [];
    const known = new Map([...reported, ...this.#tried]);
    let right = 0;
    for (const [word, item] of this.#items) {
      const accepted = drawing ? this.#acceptedByDrawing(word) : (known.get(word) ?? null);
      const state = accepted === null ? "unknown" : accepted === this.#words.get(word) ? "right" : "wrong";
      const [mark, name] = MARKS[state];
      item.className = state;
      item.disabled = !drawing;
      setText(item.children[0], mark);
      setText(item.children[1], `${name}: `);
      right += state === "right";
    }
    const unchecked = this.parts.words.querySelector(".unknown");
    setText(this.parts.tally, unchecked ? "" : `${right} of ${this.#items.size} right`);
    this.parts.onCanvas.hidden = !drawing;
    this.parts.tryText.hidden = !this.tabs.panel.querySelector("#words");
  }

  #acceptedByDrawing(word) {
    return this.#editor.drawing ? this.#editor.accepts(word) : null;
  }

  #play(word, inLanguage) {
    this.#editor.play(word, { inLanguage, autoplay: !prefersStillness() });
    this.#editor.revealRun();
  }

  #tryText() {
    const field = document.getElementById("words");
    field.value = [...this.#words.keys()].map((word) => word || this.emptyWord).join(", ");
    field.closest(".try").querySelector("button").click();
  }
}
