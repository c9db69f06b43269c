// <nerode-editor>: joins the parts of the editor, and keeps its hidden form field filled.

import { partsOf, setText } from "../dom.js";
import { emptyMachine } from "../machine.js";
import { useSpellings } from "../words.js";
import { Canvas } from "./canvas.js";
import { checkItems } from "./checks.js";
import { nextStep } from "./coach.js";
import { Commands } from "./commands.js";
import { FullScreen } from "./full_screen.js";
import { Inspector } from "./inspector.js";
import { KeyboardControl } from "./keyboard.js";
import { MoveTable } from "./move_table.js";
import { PointerControl } from "./pointer.js";
import { resumeDraft } from "./drawing-draft.js";
import { Shading } from "./shading.js";
import { Store } from "./store.js";
import { Table } from "./table.js";
import { connectToolbar } from "./toolbar.js";
import { Trial } from "./trial.js";

class Editor extends HTMLElement {
  #device = matchMedia("(pointer: coarse)").matches ? "touch" : "mouse";
  /** The rules that were broken before the last edit, so that a screen reader hears only of a new one. */
  #broken = new Set();
  #serialized;

  /** Resolves to the editor once it has its formalism's script, and can be used. */
  ready;

  connectedCallback() {
    this.ready ??= this.#begin();
  }

  async #begin() {
    const parts = (this.parts = partsOf(this));
    const settings = (this.settings = JSON.parse(this.dataset.settings));
    const { default: Formalism } = await import(settings.script);
    useSpellings(settings.spellings);
    const formalism = (this.formalism = new Formalism(settings));
    const store = (this.store = new Store(this.parse(JSON.stringify(settings.machine)) ?? this.#adopt(null)));
    const commands = (this.commands = new Commands(store, formalism, settings));
    const canvas = (this.canvas = new Canvas(parts.canvas, store, formalism, settings));
    const inspector = new Inspector(parts.inspector, canvas, store, commands, settings);
    new PointerControl(canvas, store, commands);
    new KeyboardControl(canvas, store, commands, inspector);
    this.table = new Table(parts.table, store, commands, settings, (...notice) => this.notify(...notice));
    const { stepper } = (this.trial = new Trial(parts.trial, parts.stage, store, formalism, settings.emptyWord));
    this.shading = new Shading(parts.stage, store, formalism);
    if (settings.listsMoves) this.#listMoves();
    formalism.connectEditor(this);
    formalism.runs.addEventListener("decided", () => {
      this.trial.refresh();
      this.dispatchEvent(new Event("words-decided"));
    });
    for (const view of [canvas, parts.table]) view.addEventListener("drawn", () => this.shading.apply());
    for (const view of [canvas, parts.table]) view.addEventListener("drawn", () => stepper.light());
    this.fullScreen = new FullScreen(this, parts.fullScreen);
    connectToolbar(this);
    this.#listen();

    parts.frame.hidden = false;
    store.begin([store.machine]);
    resumeDraft(this);
    canvas.fit();
    return this;
  }

  #listMoves() {
    const { parts } = this;
    const moves = new MoveTable(parts, this.commands, (...notice) => this.notify(...notice));
    parts.table.addEventListener("drawn", () => moves.update());
    parts.forward.title = "Take the next move";
  }

  /** The native file as text, or "" while there are no states. */
  get drawing() {
    return this.parts.field.value;
  }

  /**
   * Null if the word holds a symbol that is not in the alphabet, or if the server has yet to say.
   * The event "words-decided" follows when it has.
   */
  accepts(word) {
    return this.trial.accepts(word);
  }

  /** Puts a word on the tape. `inLanguage`, where it is known, goes into the verdict. */
  play(word, { inLanguage, autoplay = true } = {}) {
    this.trial.play(word, inLanguage, autoplay);
  }

  /** Scrolls the drawing into view, with as much of the tape as fits beneath it. */
  revealRun() {
    for (const part of [this.parts.trial, this.parts.stage]) part.scrollIntoView({ block: "nearest" });
  }

  /** Takes the word off the tape. */
  stop() {
    this.trial.stop();
  }

  /** Marks the `states` and `edges` of a report's hints. An empty list clears the marks. */
  shade(hints) {
    this.shading.set(hints);
  }

  /** Replaces the drawing with a native file's, as one step that can be undone. */
  load(native) {
    this.store.setGroup([], false);
    this.store.select(null);
    this.store.commit(this.#adopt(native));
    this.canvas.fit();
  }

  /** Call it before replacing the drawing with one that did not grow from it, so that its draft is kept. */
  setAside() {
    if (this.drawing) this.dispatchEvent(new Event("drawing-replace"));
  }

  /** Shows a sentence under the canvas until the next action. With no sentence, takes it away. */
  notify(message = "", kind = "") {
    setText(this.parts.notice, message);
    this.parts.notice.dataset.kind = kind;
  }

  showTable(shown) {
    this.parts.table.hidden = !shown;
    this.parts.showTable.setAttribute("aria-expanded", shown);
    this.table.update();
  }

  travel(direction) {
    this.store[direction]();
    this.canvas.showAll();
  }

  #adopt(native) {
    const { alphabet } = this.settings;
    if (!native) return emptyMachine(alphabet ?? []);
    const machine = this.formalism.fromNative(native);
    return alphabet ? this.formalism.withAlphabet(machine, alphabet) : machine;
  }

  #listen() {
    const { parts, store, commands } = this;
    store.on("change", () => this.#changed());
    store.on("view", () => this.#coach());
    store.on("notice", (sentence) => this.notify(sentence));
    store.on("say", (sentence) => (parts.speech.textContent = sentence));
    parts.alphabet?.addEventListener("change", () => this.notify(commands.setAlphabet(parts.alphabet.value)));
    parts.table.addEventListener("change", () => this.canvas.showAll());
    const using = (device) => {
      this.#device = parts.canvas.dataset.device = device;
      this.#coach();
    };
    parts.canvas.addEventListener("pointerdown", (event) => using(event.pointerType === "touch" ? "touch" : "mouse"));
    for (const type of ["pointerdown", "keydown"]) {
      parts.canvas.addEventListener(type, () => this.notify(), { capture: true });
    }
    parts.canvas.addEventListener("keyup", ({ key }) => /^(Tab|Arrow.*|Page.*|Escape|n)$/.test(key) && using("keyboard"));
    this.addEventListener("keydown", (event) => this.#key(event));
  }

  #key(event) {
    const { key, target, shiftKey } = event;
    if (key === "Escape" && !event.defaultPrevented && this.fullScreen.on) this.fullScreen.set(false);
    if (key === "Enter" && target.matches("input") && !event.isComposing && !event.defaultPrevented) {
      // Enter in a field would submit the surrounding form, and spend an attempt.
      event.preventDefault();
      if (target.type === "checkbox") return target.click();
      target.blur();
      target.focus();
    }
    const letter = (event.ctrlKey || event.metaKey) && !target.matches("input[type=text]") && key.toLowerCase();
    if (letter !== "z" && letter !== "y") return undefined;
    event.preventDefault();
    return this.travel(letter === "y" || shiftKey ? "redo" : "undo");
  }

  serialize(machine) {
    return JSON.stringify(this.formalism.toNative(machine));
  }

  /** The machine in a native file's text, or null. */
  parse(content) {
    try {
      return this.#adopt(JSON.parse(content));
    } catch {
      return null;
    }
  }

  #changed() {
    const { parts, store, canvas, formalism } = this;
    const { machine } = store;
    const findings = formalism.check(machine);
    const broken = findings.filter((finding) => finding.code);
    const visit = (state) => {
      store.select({ state }, { inspecting: canvas.drawable });
      canvas.reveal({ state });
      parts.canvas.focus();
    };
    canvas.flagged = new Set(broken.map((finding) => finding.state));
    setText(parts.warning, broken.find(({ message }) => !this.#broken.has(message))?.message ?? "");
    this.#broken = new Set(broken.map(({ message }) => message));
    parts.hints.replaceChildren(...checkItems(findings, machine, formalism.allClear, visit));
    if (parts.alphabet) parts.alphabet.value = machine.alphabet.join(", ");
    parts.board.hidden = !canvas.drawable;
    parts.tooBig.hidden = canvas.drawable;
    if (!canvas.drawable && parts.table.hidden) this.showTable(true);
    this.notify();
    const before = this.#serialized;
    parts.field.value = this.#serialized = machine.states.length ? this.serialize(machine) : "";
    const isEdit = before !== undefined && before !== this.#serialized;
    if (isEdit) parts.field.dispatchEvent(new Event("input", { bubbles: true }));
    this.dispatchEvent(new Event("drawing-change", { bubbles: true }));
  }

  #coach() {
    const { parts, store } = this;
    const verb = { mouse: "Click anywhere", touch: "Tap anywhere", keyboard: "Press N" }[this.#device];
    parts.welcome.hidden = store.machine.states.length > 0;
    setText(parts.invitation, `${verb} to add a state`);
    setText(parts.coach, nextStep(store, this.#device, Boolean(this.formalism.setNames)));
  }
}

customElements.define("nerode-editor", Editor);
