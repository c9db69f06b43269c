// The tapes at one step of a run, a scrubber for all its steps, and the diagram of the tapes over time.

import { html, setText } from "../diagrams/dom.js";
import { History } from "./history.js";
import { BLANK, cellsOverTime } from "./run.js";

const CELLS_EACH_SIDE = 40;

export class TapeView {
  #run;

  /** It takes the place of the stepper's own tape. `show` gives the text of a symbol. */
  constructor(stepper, show, historyIsOpen) {
    this.show = show;
    this.tapes = html("div", { class: "turing-tapes" });
    this.scrubber = html("input", { type: "range", min: 0, "aria-label": "Step of the run" });
    this.counter = html("span", { class: "muted", "aria-hidden": true });
    this.history = new History(show, (position) => stepper.seek(position), historyIsOpen);
    this.scrubber.addEventListener("input", () => stepper.seek(this.scrubber.valueAsNumber));
    stepper.parts.tape.hidden = true;
    stepper.parts.forward.title = "Take the next move";
    stepper.root.prepend(this.tapes, html("div", { class: "scrubber" }, this.scrubber, this.counter));
    stepper.root.append(this.history.root);
    stepper.root.addEventListener("step", ({ detail: { run, step } }) => run && this.#draw(run, step));
  }

  #draw(run, step) {
    const last = run.steps.length - 1;
    if (run !== this.#run) this.history.set(run);
    this.#run = run;
    this.history.mark(step.index);
    Object.assign(this.scrubber, { max: last, value: step.index });
    setText(this.counter, `Step ${step.index} of ${last}`);
    for (const [index, cells] of cellsOverTime(run)) {
      if (index < step.index) continue;
      this.tapes.replaceChildren(...cells.map((each, tape) => this.#tape(run, each, step.heads[tape], tape)));
      break;
    }
    for (const tape of this.tapes.children) {
      const current = tape.querySelector(".current");
      tape.scrollLeft = current.offsetLeft + (current.offsetWidth - tape.clientWidth) / 2;
    }
  }

  #tape({ spans, oneWay }, cells, head, tape) {
    const first = Math.max(oneWay ? 0 : spans[tape].first - 1, head - CELLS_EACH_SIDE);
    const last = Math.min(spans[tape].last + 1, head + CELLS_EACH_SIDE);
    const symbols = Array.from({ length: last - first + 1 }, (_, place) => cells.get(first + place) ?? BLANK);
    const cell = (symbol, place) => {
      const sort = symbol === BLANK ? "empty" : "";
      return html("span", { class: first + place === head ? "current" : sort }, this.show(symbol));
    };
    const texts = symbols.map(this.show);
    const label = `Tape ${tape + 1}: ${texts.join(" ")}. The head is on cell ${head - first + 1} of these.`;
    const ends = oneWay && first === 0 ? "tape one-way" : "tape";
    return html("div", { class: ends, role: "img", tabindex: 0, "aria-label": label }, symbols.map(cell));
  }
}
