// The stack beside a drawing. What a move pops is lifted off, and then what it pushes drops into place.

import { html } from "../diagrams/dom.js";
import { showLabel } from "../diagrams/lettering.js";

const MOST_CELLS = 40;
const MILLISECONDS = 260;
const ABOVE = { transform: "translateY(-1.6rem)", opacity: 0 };
const IN_PLACE = { transform: "none", opacity: 1 };

export class StackView {
  /** Counts the stacks shown, so that an animation that was overtaken does nothing more. */
  #shown = 0;
  #stack = [];
  /** How many of its symbols the last move pushed. */
  #pushed = 0;

  /** `root` holds the markup of pushdown/storage.html. `resting` gives the stack to show without a run. */
  constructor(root, stepperRoot, resting = () => []) {
    Object.assign(this, { root, cells: root.querySelector(".cells") });
    stepperRoot.addEventListener("step", ({ detail: { step, moving } }) => {
      this.#show(step?.stack ?? resting(), step?.taken, moving);
    });
    root.hidden = false;
    new ResizeObserver(() => this.#draw(this.#stack, this.#pushed)).observe(this.cells);
  }

  async #show(stack, move, moving) {
    const turn = ++this.#shown;
    const before = this.#stack;
    const pushed = move?.push.length ?? 0;
    this.#stack = stack;
    this.#pushed = pushed;
    const listed = stack.slice(0, MOST_CELLS).join(", ");
    this.root.setAttribute(
      "aria-label",
      stack.length ? `The stack, from the top: ${listed}` : "The stack is empty",
    );
    if (moving && move?.pop.length) {
      const popped = this.#draw(before, 0).slice(0, move.pop.length);
      const lifts = popped.map((cell) =>
        cell.animate([IN_PLACE, ABOVE], { duration: MILLISECONDS, fill: "forwards" }),
      );
      await Promise.allSettled(lifts.map((lift) => lift.finished));
      if (turn !== this.#shown) return;
    }
    for (const cell of this.#draw(stack, pushed).slice(0, moving ? pushed : 0)) {
      cell.animate([ABOVE, IN_PLACE], { duration: MILLISECONDS, easing: "ease-out" });
    }
  }

  /** A stack that is too tall keeps its top in sight, and counts the rest. */
  #draw(stack, pushed) {
    const cells = stack
      .slice(0, MOST_CELLS)
      .map((symbol, depth) => html("span", { class: depth < pushed ? "pushed" : "" }, showLabel(symbol)));
    this.cells.replaceChildren(...(cells.length ? cells : [html("span", { class: "rest" }, "empty")]));
    const height = cells[0]?.offsetHeight;
    const room = height ? Math.max(2, Math.floor(this.cells.clientHeight / height)) : MOST_CELLS;
    if (stack.length <= Math.min(room, MOST_CELLS)) return cells;
    const top = cells.slice(0, room - 1);
    this.cells.replaceChildren(...top, html("span", { class: "rest" }, `+${stack.length - top.length}`));
    return top;
  }
}
