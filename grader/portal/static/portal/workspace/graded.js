// Whether the answer in front of the student is the one that the result beside it is about.

const APPEARANCE = ["layout", "bends"];
const SETS = ["alphabet", "states", "start", "accepting", "transitions", "moves"];

export class Graded extends EventTarget {
  /** The answer of the result that is shown: its { drawing }, its { text }, both, or neither for a file. */
  #answer = null;
  #editor = null;

  constructor(root, tabs) {
    super();
    this.tabs = tabs;
    root.addEventListener("input", () => this.#changed());
    tabs.addEventListener("change", () => this.#changed());
  }

  follow(editor) {
    this.#editor = editor;
    this.#changed();
  }

  /** Null while there is no result. */
  set(answer) {
    this.#answer = answer;
    this.#changed();
  }

  /** "same", "other", or "none" when there is no result or this tab holds no answer. */
  get inHand() {
    if (!this.#answer) return "none";
    const { panel } = this.tabs;
    const { drawing, text } = this.#answer;
    const box = panel.querySelector("#text");
    if (box) return compare(box.value, text, (each) => each.replaceAll("\r\n", "\n").trim());
    if (panel.querySelector("nerode-editor")) return this.#editor ? this.#compareDrawing() : "none";
    if (panel.querySelector("#file")?.value) return "other";
    return drawing || text ? "none" : "same";
  }

  /** Whether the editor holds it, in whichever tab the student is. */
  get isDrawn() {
    return this.#compareDrawing() === "same";
  }

  #compareDrawing() {
    return compare(this.#editor.drawing, this.#answer?.drawing, (each) => this.#essence(each));
  }

  /** Moving a state, or drawing an edge again, changes nothing. */
  #essence(drawing) {
    const machine = this.#editor.parse(drawing);
    if (!machine) return drawing;
    const parts = Object.entries(JSON.parse(this.#editor.serialize(machine)));
    const unordered = (value) =>
      Array.isArray(value) ? value.map((each) => JSON.stringify(each)).sort() : value;
    const kept = parts.filter(([name]) => !APPEARANCE.includes(name));
    return JSON.stringify(
      kept.map(([name, value]) => [name, SETS.includes(name) ? unordered(value) : value]),
    );
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}

function compare(inHand, graded, essence) {
  if (!graded) return inHand.trim() ? "other" : "none";
  return essence(inHand) === essence(graded) ? "same" : "other";
}
