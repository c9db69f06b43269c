// The small panel beside the selection: a state's name and marks, or the symbols that an edge reads.

import { html, partsOf, setText } from "../dom.js";
import { shorten, showLabel } from "../lettering.js";
import { labelsOf, stateOf } from "../machine.js";
import { hasNamedSymbols } from "../words.js";
import { clearestOffset, cornerAt } from "./placement.js";
import { isArrow, isState } from "./store.js";

export class Inspector {
  #shown = null;
  #offered = [];
  #spot = null;

  constructor(root, canvas, store, commands, settings) {
    Object.assign(this, { root, canvas, store, commands, settings, parts: partsOf(root) });
    const { name, start, accepting, connect, loop, typed, done } = this.parts;
    const id = () => this.#shown.state;
    const click = (button, action) => button.addEventListener("click", action);
    click(start, () => commands.toggleStart(id()));
    click(accepting, () => commands.toggleAccepting(id()));
    click(connect, () => commands.beginArrow(id()));
    click(loop, () => {
      commands.connect(id(), id());
      this.focus();
    });
    click(done, () => store.settle());
    for (const button of root.querySelectorAll("[data-remove]")) click(button, () => commands.remove(this.#shown));
    name.addEventListener("focus", () => name.select());
    for (const field of [name, typed]) field.addEventListener("change", () => this.#apply(field));
    root.addEventListener("keydown", (event) => this.#key(event));
    document.addEventListener("focusin", ({ target }) => {
      if (this.#shown && target !== canvas.element && !root.contains(target)) store.settle();
    });
    store.on("view", () => this.#update());
    canvas.addEventListener("moved", () => this.#place());
  }

  focus() {
    const { symbols, typed, start } = this.parts;
    const first = isState(this.#shown) ? start : (symbols.querySelector("[aria-pressed=true]") ?? symbols.firstChild);
    (isArrow(this.#shown) && !this.store.machine.alphabet.length ? typed : first).focus({ preventScroll: true });
  }

  focusName() {
    this.parts.name.focus({ preventScroll: true });
  }

  /** While an edge's panel is open, typing a symbol puts it on the edge or takes it off. */
  actionFor(key) {
    const { alphabet } = this.store.machine;
    if (!isArrow(this.#shown) || [...key].length > 1 || key === " ") return undefined;
    const single = !hasNamedSymbols(alphabet);
    if (single && alphabet.includes(key)) return () => this.commands.toggleLabel(this.#shown, key);
    if (single && key === ",") return () => {};
    if (single) return () => this.#complain(this.commands.addLabels(this.#shown, key));
    return () => {
      this.parts.typed.value += key;
      this.parts.typed.focus({ preventScroll: true });
    };
  }

  #key(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const inField = target instanceof HTMLInputElement;
    const onSymbol = target.parentNode === this.parts.symbols;
    const close = () => this.store.settle();
    const actions = {
      Escape: () => {
        this.#reset();
        close();
      },
      Enter: inField && (() => this.#apply(target) && close()),
      Delete: !inField && (() => this.commands.remove(this.#shown)),
      ArrowLeft: onSymbol && (() => target.previousSibling?.focus()),
      ArrowRight: onSymbol && (() => target.nextSibling?.focus()),
    };
    const typing = !inField && this.actionFor(key);
    const action = actions[key] || typing;
    if (!action) return;
    event.preventDefault();
    if (typing) this.parts.done.focus({ preventScroll: true });
    action();
  }

  /** Takes what is typed in a field. Returns whether it was accepted. */
  #apply(field) {
    const { commands, parts } = this;
    let refusal;
    if (field === parts.name && isState(this.#shown)) refusal = commands.rename(this.#shown.state, field.value);
    if (field === parts.typed && isArrow(this.#shown) && field.value.trim()) {
      refusal = commands.addLabels(this.#shown, field.value);
      if (!refusal) field.value = "";
    }
    this.#complain(refusal);
    return !refusal;
  }

  #complain(refusal = "") {
    setText(this.parts.refusal, refusal);
    this.#place();
  }

  #reset() {
    this.parts.name.value = stateOf(this.store.machine, this.#shown?.state)?.name ?? "";
    this.parts.typed.value = "";
    setText(this.parts.refusal, "");
  }

  #update() {
    const { selection, inspecting, machine } = this.store;
    const { stateTools, arrowTools, start, accepting } = this.parts;
    const before = this.#shown;
    const shown = (this.#shown = inspecting ? selection : null);
    if (shown !== before) {
      this.#spot = null;
      this.#reset();
      if (this.root.contains(document.activeElement)) this.canvas.element.focus({ preventScroll: true });
    }
    this.root.hidden = !shown;
    stateTools.hidden = !isState(shown);
    arrowTools.hidden = !isArrow(shown);
    if (isState(shown)) {
      const state = stateOf(machine, shown.state);
      start.setAttribute("aria-pressed", state.start);
      accepting.setAttribute("aria-pressed", state.accepting);
      setText(this.parts.flaw, this.canvas.flagged.get(state.id) ?? "");
      this.root.setAttribute("aria-label", `State ${state.name}`);
    } else if (shown) {
      this.#offerSymbols(shown, shown !== before);
    }
    this.#place();
  }

  #offerSymbols(arrow, fresh) {
    const { machine } = this.store;
    const { symbols, heading, typed } = this.parts;
    const labels = labelsOf(machine, arrow);
    const offered = [...new Set([...machine.alphabet, "", ...(fresh ? [] : this.#offered), ...labels])];
    if (JSON.stringify(offered) !== JSON.stringify(this.#offered)) {
      const hadFocus = symbols.contains(document.activeElement);
      symbols.replaceChildren(...offered.map((label) => this.#symbolButton(label)));
      if (hadFocus) symbols.firstChild.focus({ preventScroll: true });
    }
    this.#offered = offered;
    offered.forEach((label, i) => symbols.children[i].setAttribute("aria-pressed", labels.includes(label)));
    const [from, to] = [arrow.from, arrow.to].map((id) => this.commands.name(id));
    setText(heading, `${shorten(from, 14)} → ${shorten(to, 14)} reads`);
    this.root.setAttribute("aria-label", `Edge from ${from} to ${to}`);
    const short = machine.alphabet.length < 12 && !hasNamedSymbols(machine.alphabet);
    typed.hidden = Boolean(this.settings.alphabet) && this.settings.deterministic && short;
  }

  #symbolButton(label) {
    const onclick = () => this.commands.toggleLabel(this.#shown, label);
    const title = label ? undefined : "The empty word: a move that reads nothing";
    const text = showLabel(label, this.settings.emptyWord);
    return html("button", { type: "button", class: "symbol", title, onclick }, text);
  }

  /** The panel keeps its spot while it is open, so that its buttons do not move from under the pointer. */
  #place() {
    const { canvas, root } = this;
    const point = this.#shown && canvas.pointOf(this.#shown);
    if (!point) return;
    const size = { x: root.offsetWidth, y: root.offsetHeight };
    this.#spot ??= { point, offset: clearestOffset(canvas, point, size, isState(this.#shown)) };
    const { x, y } = cornerAt(canvas.viewport, this.#spot.point, this.#spot.offset, size);
    root.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
  }
}
