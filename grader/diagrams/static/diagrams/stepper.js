// The tape and its buttons, lighting a run step by step on whatever picture or table shows the machine.
//
// A run has a step for each symbol, unless its steps say how much they have `read`. It may set the `beat` at which it
// plays, in milliseconds. The root fires "step".

import { html, partsOf, prefersStillness, setAvailable, setText, svg } from "./dom.js";
import { showLabel } from "./lettering.js";

const BEAT_MILLISECONDS = 1000;
const CELLS_EACH_SIDE = 100;
const MOST_TOKENS = 12;

export class Stepper {
  #run = null;
  #position = 0;
  #timer = null;
  #verdict = "";

  /** `root` holds the markup of stepper.html; `stage` holds the elements with data-state and data-arrow. */
  constructor(root, stage, emptyWord, narrate) {
    Object.assign(this, { root, stage, emptyWord, narrate, parts: partsOf(root) });
    const { rewind, back, play, forward, tape } = this.parts;
    rewind.addEventListener("click", () => this.seek(0));
    back.addEventListener("click", () => this.seek(this.#position - 1));
    forward.addEventListener("click", () => this.seek(this.#position + 1));
    play.addEventListener("click", () => (this.#timer ? this.pause() : this.play()));
    tape.addEventListener("click", ({ target }) => target.dataset.position && this.#seekSymbol(+target.dataset.position));
    tape.addEventListener("keydown", (event) => {
      const [less, more] = [this.#position - 1, this.#position + 1];
      const wanted = { ArrowLeft: less, ArrowDown: less, ArrowRight: more, ArrowUp: more, Home: 0, End: Infinity };
      if (!(event.key in wanted)) return;
      event.preventDefault();
      this.seek(wanted[event.key]);
    });
  }

  /** The position at which to show the run of an edited machine, which may have more steps or fewer. */
  get place() {
    return this.#position === this.#last ? Infinity : this.#position;
  }

  get #last() {
    return (this.#run?.steps.length ?? 1) - 1;
  }

  get #read() {
    return this.#run.steps[this.#position].read ?? this.#position;
  }

  /** `verdict` is shown at the last step, as good news if `good`. A null run puts the stepper away. */
  show(run, { verdict = "", good = false, position = 0 } = {}) {
    this.pause();
    this.#run = run;
    this.#verdict = verdict;
    this.parts.verdict.dataset.good = good;
    this.root.hidden = !run;
    if (run) this.#go(position, false);
    else this.#announce(false);
  }

  seek(position) {
    this.pause();
    this.#go(position, position === this.#position + 1);
  }

  play() {
    this.pause();
    const last = this.#last;
    const milliseconds = this.#run?.beat ?? BEAT_MILLISECONDS;
    const beat = () => {
      if (this.#position + 1 >= last) this.pause();
      else this.#timer = setTimeout(beat, milliseconds);
      this.#go(this.#position + 1, true);
    };
    if (this.#position === last) this.#go(0, false);
    this.#timer = setTimeout(beat, milliseconds * 0.7);
    this.#showPlaying(true);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = null;
    this.#showPlaying(false);
  }

  /** Marks the current step on the stage. Call it again after redrawing the stage. */
  light() {
    const step = this.#run?.steps[this.#position];
    for (const element of this.stage.querySelectorAll("[data-state], [data-arrow]")) {
      const { state, arrow } = element.dataset;
      const lit = Boolean(arrow ? step?.arrows.has(arrow) : step?.states.has(+state));
      element.classList.toggle("lit", lit);
      element.querySelectorAll(".label").forEach((label, line) => label.classList.toggle("lit", lit && line === step.line));
    }
    for (const row of this.stage.querySelectorAll("[data-move]")) row.classList.toggle("lit", +row.dataset.move === step?.move);
  }

  #seekSymbol(count) {
    const position = this.#run.steps.findIndex((step, index) => (step.read ?? index) >= count);
    this.seek(position < 0 ? Infinity : position);
  }

  #announce(moving) {
    this.light();
    this.root.dispatchEvent(new CustomEvent("step", { detail: { run: this.#run, step: this.#run?.steps[this.#position], moving } }));
  }

  #showPlaying(playing) {
    this.root.classList.toggle("playing", playing);
    setText(this.parts.playName, playing ? "Pause" : "Play");
    this.parts.story.setAttribute("aria-live", playing ? "off" : "polite");
  }

  #go(wanted, moving) {
    const { rewind, back, forward, tape, sentence, verdict } = this.parts;
    const last = this.#last;
    const position = (this.#position = Math.max(0, Math.min(last, wanted)));
    setAvailable(rewind, position > 0);
    setAvailable(back, position > 0);
    setAvailable(forward, position < last);
    setText(sentence, this.narrate(this.#run, position, this.emptyWord));
    setText(verdict, position === last ? this.#verdict : "");
    tape.setAttribute("aria-valuemax", last);
    tape.setAttribute("aria-valuenow", position);
    tape.setAttribute("aria-valuetext", `${this.#read} of ${this.#run.symbols.length} symbols read`);
    this.#drawTape();
    const animated = moving && position === wanted && !prefersStillness();
    this.#announce(animated);
    if (animated) this.#sendTokens();
  }

  #drawTape() {
    const { tape } = this.parts;
    const first = Math.max(0, this.#read - CELLS_EACH_SIDE);
    const cells = this.#run.symbols.slice(first, this.#read + CELLS_EACH_SIDE).map((symbol, index) => {
      const position = first + index + 1;
      const kind = ["read", "current", "unread"][Math.sign(position - this.#read) + 1];
      return html("span", { class: kind, "data-position": position }, showLabel(symbol));
    });
    tape.replaceChildren(...(cells.length ? cells : [html("span", { class: "blank" }, this.emptyWord)]));
    const current = tape.querySelector(".current");
    tape.scrollLeft = current ? current.offsetLeft - tape.clientWidth / 2 : 0;
  }

  /** A dot travels along each arrow just taken. */
  #sendTokens() {
    for (const line of [...this.stage.querySelectorAll(".arrow.lit .line")].slice(0, MOST_TOKENS)) {
      const path = line.getAttribute("d");
      const motion = svg("animateMotion", { path, dur: "0.4s", begin: "indefinite", fill: "freeze" });
      const token = svg("circle", { class: "token", r: 5.5 }, motion);
      line.after(token);
      motion.beginElement();
      setTimeout(() => token.remove(), 420);
    }
  }
}
