// The tapes over time: a row for each step, with the head's path through them. A click goes to that step.

import { html } from "../diagrams/dom.js";
import { BLANK, cellsOverTime } from "./run.js";

const LARGEST_CELL = 18;
const SMALLEST_LETTERED = 11;
/** Bounds the memory of the canvas, and the time to paint it. */
const MOST_PIXELS = 1_500_000;
const MOST_CELLS = 300_000;
const MARGIN = 8;
const HUES = [220, 30, 140, 300, 60, 180, 350, 260];

export class History {
  #run;
  #painted;
  #position = 0;
  #size = LARGEST_CELL;

  constructor(show, seek, open) {
    this.show = show;
    const label = "The tape over time: a row for each step, from the top, with the head marked";
    this.canvas = html("canvas", { role: "img", "aria-label": label });
    this.marker = html("div", { class: "now" });
    this.key = html("p", { class: "muted" });
    const sheet = html("div", {}, this.canvas, this.marker);
    this.window = html("div", { class: "window", tabindex: 0, role: "group", "aria-label": "Steps" }, sheet);
    const summary = html("summary", {}, "The tape over time");
    this.root = html("details", { class: "tape-history" }, summary, this.window, this.key);
    this.root.open = open;
    this.root.addEventListener("toggle", () => this.mark(this.#position));
    this.canvas.addEventListener("click", ({ offsetY }) => seek(Math.floor(offsetY / this.#size)));
  }

  set(run) {
    this.#run = run;
  }

  mark(position) {
    this.#position = position;
    if (!this.root.open || !this.#run) return;
    if (this.#painted !== this.#run) this.#paint(this.#run);
    const top = position * this.#size;
    Object.assign(this.marker.style, { top: `${top}px`, height: `${this.#size}px` });
    this.window.scrollTop = top - this.window.clientHeight / 2;
  }

  #paint(run) {
    this.#painted = run;
    const widths = run.spans.map(({ first, last }) => last - first + 2);
    const columns = widths.reduce((sum, width) => sum + width) - 1;
    const rows = Math.min(run.steps.length, Math.ceil(MOST_CELLS / columns));
    this.#size = Math.max(1, Math.min(LARGEST_CELL, Math.floor(Math.sqrt(MOST_PIXELS / (columns * rows)))));
    const pen = this.#pen(columns * this.#size + 2 * MARGIN, rows * this.#size);
    const hues = new Map();
    for (const [row, cells] of cellsOverTime(run)) {
      if (row === rows) break;
      let column = 0;
      for (const [tape, span] of run.spans.entries()) {
        for (let place = span.first; place <= span.last; place++) {
          const symbol = cells[tape].get(place) ?? BLANK;
          if (symbol !== BLANK && !hues.has(symbol)) hues.set(symbol, HUES[hues.size % HUES.length]);
          const isHead = run.steps[row].heads[tape] === place;
          this.#cell(pen, [column + place - span.first, row], symbol, hues.get(symbol), isHead);
        }
        column += widths[tape];
      }
    }
    this.#annotate(pen, run, rows);
  }

  #pen(width, height) {
    const scale = Math.min(2, devicePixelRatio);
    Object.assign(this.canvas, { width: width * scale, height: height * scale });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const style = getComputedStyle(this.canvas);
    const names = ["ink", "accent", "on-accent", "bad", "warn"];
    this.colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    const pen = this.canvas.getContext("2d");
    pen.scale(scale, scale);
    const font = `${this.#size - 5}px ${style.getPropertyValue("--mono")}`;
    return Object.assign(pen, { font, textAlign: "center", textBaseline: "middle" });
  }

  #cell(pen, [column, row], symbol, hue, isHead) {
    if (symbol === BLANK && !isHead) return;
    const size = this.#size;
    const [x, y] = [MARGIN + column * size, row * size];
    pen.fillStyle = isHead ? this.colours.accent : `hsl(${hue} 70% 55% / 0.28)`;
    pen.fillRect(x, y, size, size);
    if (size < SMALLEST_LETTERED) return;
    pen.fillStyle = this.colours[isHead ? "on-accent" : "ink"];
    pen.fillText(this.show(symbol), x + size / 2, y + size / 2 + 1, size);
  }

  /** A bar on the left for each round of a loop, and one on the right where the run goes wrong. */
  #annotate(pen, { cycle, wrongAt, steps }, rows) {
    const size = this.#size;
    pen.fillStyle = this.colours.warn;
    for (let row = cycle ? cycle.start + 1 : rows; row < rows; row += cycle.length) {
      pen.fillRect(0, row * size + 1, MARGIN - 4, cycle.length * size - 2);
    }
    pen.fillStyle = this.colours.bad;
    const right = Number.parseFloat(this.canvas.style.width) - MARGIN + 3;
    if (wrongAt !== null) pen.fillRect(right, wrongAt * size, MARGIN - 3, Math.max(size, 4));
    this.key.textContent = [
      "Time runs downwards, and the head is the solid cell.",
      cycle && "Each bar on the left is one round of the loop.",
      wrongAt !== null && "The bar on the right is where it goes wrong.",
      rows < steps.length && `The first ${rows} steps are shown.`,
    ]
      .filter(Boolean)
      .join(" ");
  }
}
