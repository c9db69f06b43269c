// The column beside the answer: a failure to hand in, the wait, or the result.

import { html, partsOf, setText } from "../../diagrams/dom.js";

const DELAYS = {
  slow: "This is taking longer than usual. You can close this page: the time you handed in is what counts.",
  offline: "The server cannot be reached just now. The result will appear once it can.",
  "signed-out": "You have been signed out. Reload the page to sign in and see the result.",
  gone: "Its result cannot be shown here any more. Reload the page.",
};

export class Feedback {
  #history = document.getElementById("history");
  #historyIsStale = false;
  /** Whether an answer may have been stored without our hearing so. */
  #doubted = false;

  constructor(root) {
    Object.assign(this, { root, parts: partsOf(root) });
    this.#history.addEventListener("toggle", () => this.#refreshHistory());
  }

  setSending(sending) {
    document.getElementById("refusal")?.remove();
    this.parts.retry.setAttribute("aria-busy", sending);
  }

  fail({ message, retry }, sendAgain) {
    const earlier = this.#doubted ? " An earlier try may have arrived: see your attempts." : "";
    this.#alert("Not handed in", message + earlier, retry && "Try again", sendAgain);
  }

  doubt({ message }, findOut) {
    this.#doubted = true;
    this.#historyChanged();
    this.#alert("Not known whether it was handed in", message, "Find out", findOut);
  }

  #alert(heading, message, action, onclick) {
    const { parts } = this;
    Object.assign(parts.retry, { hidden: !action, textContent: action || "", onclick });
    parts.failure.hidden = false;
    parts.heading.textContent = heading;
    parts.reason.textContent = message;
    this.#reveal(parts.failure);
  }

  /** Whether the result is about another answer than the one in front of the student. */
  setOutdated(outdated) {
    this.parts.outdated.hidden = !outdated;
  }

  /** Such as "Incorrect, 54%". */
  get headline() {
    const parts = this.parts.result.querySelectorAll(".verdict :is(h2, .score)");
    return [...parts].map((part) => part.lastChild.textContent.trim()).join(", ");
  }

  /** Whether the columns are stacked, as on a phone. */
  isBelow(element) {
    return this.root.getBoundingClientRect().top >= element.getBoundingClientRect().bottom;
  }

  wait(fresh) {
    const { parts } = this;
    if (parts.failure.contains(document.activeElement)) this.root.focus();
    parts.failure.hidden = parts.next.hidden = true;
    this.#doubted = false;
    parts.result.replaceChildren();
    parts.waiting.hidden = this.root.hidden = false;
    this.explainDelay("");
    this.#historyChanged();
    if (!fresh) return;
    announce("Handed in. Being graded.");
    this.#reveal(parts.waiting);
  }

  explainDelay(delay) {
    setText(this.parts.delay, DELAYS[delay] ?? "");
  }

  show(result) {
    const { parts } = this;
    const awaited = !parts.waiting.hidden;
    parts.waiting.hidden = true;
    parts.next.hidden = result.verdict !== "correct";
    this.root.hidden = false;
    window.htmx.swap(parts.result, result.html, { swapStyle: "innerHTML" });
    if (awaited) this.#historyChanged();
    if (awaited) announce(parts.result.querySelector(".verdict").textContent);
  }

  revealVerdict() {
    const { outdated, result } = this.parts;
    this.#reveal(outdated.hidden ? (result.querySelector(".verdict") ?? this.root) : outdated);
  }

  #reveal(part) {
    this.root.hidden = false;
    part.scrollIntoView({ block: "nearest" });
  }

  #historyChanged() {
    document.getElementById("points-at-stake")?.remove();
    const placeholder = html("p", { class: "muted" }, "Not loaded yet. If this stays, reload the page.");
    document.getElementById("attempts").replaceWith(html("div", { id: "attempts" }, placeholder));
    this.#historyIsStale = true;
    if (this.parts.waiting.hidden) this.#refreshHistory();
  }

  /** Only while it is open, so that most results cost no further request. */
  #refreshHistory() {
    if (!this.#history.open || !this.#historyIsStale) return;
    this.#historyIsStale = false;
    const swap = { source: this.#history, target: "#attempts", swap: "outerHTML" };
    window.htmx.ajax("GET", this.#history.dataset.url, swap).catch(() => {
      this.#historyIsStale = true;
    });
  }
}

function announce(text) {
  setText(document.getElementById("announcement"), text);
}
