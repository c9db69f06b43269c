// The panel under the canvas, where it covers nothing: a state's name and marks, the symbols that an edge
// reads, or what can be done with several states.

import { html, partsOf, setAvailable, setText } from "../dom.js";
import { shorten, showLabel } from "../lettering.js";
import { arrowKey, changeState, labelsOf, stateOf } from "../machine.js";
import { MoveList } from "./move_list.js";
import { isArrow, isState } from "./store.js";

/** What an action returns when the browser should still type the key, into the field that it focused. */
export const TYPE_THE_KEY = Symbol("type the key");

export class Inspector {
  #shown = null;
  /** The name that the panel's state had when the fields were last filled. */
  #name;
  /** The state that already has the name that was just refused. */
  #namesake;
  #offered = [];
  #room = { width: 0, height: 0 };

  constructor(root, canvas, store, commands, settings) {
    const { formalism } = commands;
    Object.assign(this, { root, canvas, store, commands, settings, formalism, parts: partsOf(root) });
    const { parts } = this;
    const id = () => this.#shown.state;
    const click = (part, action) =>
      parts[part].addEventListener("click", () => parts[part].getAttribute("aria-disabled") === "true" || action());
    click("start", () => commands.toggleStart(id()));
    click("accepting", () => commands.toggleAccepting(id()));
    click("connect", () => commands.beginArrow(id()));
    click("loop", () => {
      commands.connect(id(), id());
      this.focus();
    });
    click("redirect", () => commands.beginRedirect(this.#shown));
    click("straighten", () => commands.bend(this.#shown, undefined));
    click("done", () => (this.moves ? this.#apply(parts.typed, () => this.finish()) : this.finish()));
    click("useNamesake", () => commands.mergeInto(this.#namesake.id, id()));
    click("merge", () => commands.merge(store.group));
    click("removeGroup", () => commands.removeStates(store.group));
    click("ungroup", () => store.setGroup([], false));
    for (const button of root.querySelectorAll("[data-remove]")) {
      button.addEventListener("click", () => commands.remove(this.#shown));
    }
    this.members = formalism.namePicker(parts.members, (name) => this.#rename(name));
    if (settings.listsMoves) this.moves = new MoveList(parts, commands);
    parts.name.addEventListener("focus", () => parts.name.select());
    parts.name.addEventListener("input", () => canvas.preview(changeState(store.machine, id(), { name: parts.name.value })));
    for (const field of [parts.name, parts.typed]) field.addEventListener("change", () => this.#apply(field));
    root.addEventListener("keydown", (event) => this.#key(event));
    store.on("view", () => this.#update());
    canvas.element.parentNode.addEventListener("pointerup", () => isArrow(this.#shown) && this.#reveal());
  }

  /** The strip keeps the greatest height that the panel has had, or closing it would move the page mid-drag. */
  #holdRoom() {
    const strip = this.root.parentNode;
    const { width, height } = this.#room;
    const held = strip.offsetWidth === width ? height : 0;
    this.#room = { width: strip.offsetWidth, height: Math.max(held, this.root.offsetHeight) };
    strip.style.setProperty("--panel-height", `${this.#room.height}px`);
  }

  #reveal() {
    this.root.scrollIntoView({ block: "nearest" });
  }

  focus() {
    const { symbols, typed, start } = this.parts;
    this.#reveal();
    if (isState(this.#shown)) return (this.members ?? start).focus({ preventScroll: true });
    if (this.moves) return typed.focus({ preventScroll: true });
    const first = symbols.querySelector("[aria-pressed=true]") ?? symbols.firstChild;
    return (this.store.machine.alphabet.length ? first : typed).focus({ preventScroll: true });
  }

  focusName() {
    this.#reveal();
    this.parts.name.focus({ preventScroll: true });
  }

  /** Closes the panel. An edge to a state that still needs its set leads on to that state's panel. */
  finish() {
    const { store } = this;
    const labelled = isArrow(this.#shown) && labelsOf(store.machine, this.#shown).length > 0;
    if (!labelled || !this.formalism.awaitsName(stateOf(store.machine, this.#shown.to))) return store.settle();
    store.select({ state: this.#shown.to }, { inspecting: true });
    return this.focus();
  }

  /** While the panel is open, typing goes into it: it renames a state, or labels an edge. */
  actionFor(key) {
    const typed = [...key].length === 1 && key !== " ";
    if (isState(this.#shown) && (typed || key === "Backspace")) return () => this.#typeName(key);
    if (!isArrow(this.#shown) || !typed) return undefined;
    const { machine } = this.store;
    if (!this.formalism.labelsAreKeys(machine)) {
      return () => {
        this.parts.typed.value += key;
        this.parts.typed.focus({ preventScroll: true });
      };
    }
    if (machine.alphabet.includes(key)) return () => this.commands.toggleLabel(this.#shown, key);
    return () => key === "," || this.#complain(this.commands.addKey(this.#shown, key));
  }

  #typeName(key) {
    const { name } = this.parts;
    this.focusName();
    name.setSelectionRange(key === "Backspace" ? name.value.length : 0, name.value.length);
    return TYPE_THE_KEY;
  }

  #key(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const inField = target instanceof HTMLInputElement;
    const onSymbol = target.matches(".symbol");
    const actions = {
      Escape: () => {
        this.#reset();
        if (this.#shown) this.store.settle();
        else this.store.setGroup([], false);
      },
      Enter: inField && (() => this.#enter(target)),
      Delete: !inField && this.#shown && (() => this.commands.remove(this.#shown)),
      ArrowLeft: onSymbol && (() => target.previousElementSibling?.focus()),
      ArrowRight: onSymbol && (() => target.nextElementSibling?.focus()),
    };
    const typing = !inField && this.actionFor(key);
    const action = actions[key] || typing;
    if (!action) return;
    if (typing && isArrow(this.#shown)) this.parts.done.focus({ preventScroll: true });
    if (action() !== TYPE_THE_KEY) event.preventDefault();
  }

  /** After a move the field stays open for the next. */
  #enter(field) {
    const stays = this.moves && field === this.parts.typed && field.value.trim();
    this.#apply(field, () => stays || this.finish());
  }

  /** Takes what is typed in a field, and calls `accepted` if it is. That may have to wait for the server. */
  #apply(field, accepted = () => {}) {
    const [shown, text] = [this.#shown, field.value];
    if (field === this.parts.name) return (!isState(shown) || this.#rename(text)) && accepted();
    const replaced = this.moves?.editing;
    const outcome = isArrow(shown) && text.trim() ? this.commands.addLabels(shown, text, replaced) : "";
    // The field is free for the next label at once, and a refused one comes back.
    field.value = "";
    this.moves?.edit(undefined);
    const settle = (refusal) => {
      if (shown !== this.#shown || field.value) return refusal && this.store.notify(`${text.trim()}: ${refusal}`);
      this.#complain(refusal);
      if (!refusal) return accepted();
      field.value = text;
      return this.moves?.edit(replaced);
    };
    return outcome instanceof Promise ? outcome.then(settle) : settle(outcome);
  }

  #rename(name) {
    const { state } = this.#shown;
    this.canvas.preview(null);
    const refusal = this.commands.rename(state, name);
    this.#complain(refusal, refusal && this.commands.namesake(name, state));
    return !refusal;
  }

  #complain(refusal = "", namesake = undefined) {
    setText(this.parts.refusal, refusal);
    this.#namesake = namesake;
    this.parts.useNamesake.hidden = !namesake;
  }

  #reset() {
    this.#name = stateOf(this.store.machine, this.#shown?.state)?.name;
    this.parts.name.value = this.#name ?? "";
    this.parts.typed.value = "";
    this.moves?.edit(undefined);
    if (this.#name !== undefined) this.members?.show(this.#name);
    this.#complain();
  }

  #update() {
    const { selection, inspecting, machine, group, grouping } = this.store;
    const { parts, root } = this;
    if (!root.hidden) this.#holdRoom();
    const before = this.#shown;
    const shown = inspecting ? selection : null;
    const state = stateOf(machine, shown?.state);
    const several = !shown && (grouping || group.length > 0);
    // A field that loses the focus here must not apply its text to the next selection.
    if (root.contains(document.activeElement) && (shown !== before || !(shown || several))) {
      this.#shown = null;
      this.canvas.element.focus({ preventScroll: true });
    }
    this.#shown = shown;
    const namesakeGone = this.#namesake && !stateOf(machine, this.#namesake.id);
    if (shown !== before || state?.name !== this.#name || namesakeGone) this.#reset();
    root.hidden = !shown && !several;
    parts.stateTools.hidden = !state;
    parts.members.hidden = !state || !this.members;
    parts.arrowTools.hidden = !isArrow(shown);
    parts.groupTools.hidden = !several;
    if (state) {
      parts.start.setAttribute("aria-pressed", state.start);
      parts.accepting.setAttribute("aria-pressed", state.accepting);
      root.setAttribute("aria-label", `State ${state.name}`);
    } else if (shown) {
      this.#showArrow(shown, shown !== before);
    } else if (several) {
      setText(parts.count, `${group.length} selected`);
      setAvailable(parts.merge, group.length > 1);
      setAvailable(parts.removeGroup, group.length > 0);
      root.setAttribute("aria-label", "Selected states");
    }
  }

  #showArrow(arrow, fresh) {
    const { machine } = this.store;
    const { heading, typed, redirect, straighten } = this.parts;
    const labels = labelsOf(machine, arrow);
    if (this.moves) this.moves.show(arrow, labels);
    else this.#offer(labels, fresh);
    const [from, to] = [arrow.from, arrow.to].map((id) => this.commands.name(id));
    setText(heading, `${shorten(from, 10)} → ${shorten(to, 10)}${this.moves ? "" : " reads"}`);
    this.root.setAttribute("aria-label", `Edge from ${from} to ${to}`);
    typed.hidden = !this.formalism.needsTypedLabels(machine);
    setAvailable(redirect, labels.length > 0);
    setAvailable(straighten, arrowKey(arrow) in machine.bends);
  }

  #offer(labels, fresh) {
    const { machine } = this.store;
    const { symbols } = this.parts;
    const offered = [...new Set([...this.formalism.commonLabels(machine), ...(fresh ? [] : this.#offered), ...labels])];
    if (JSON.stringify(offered) !== JSON.stringify(this.#offered)) {
      const hadFocus = symbols.contains(document.activeElement);
      symbols.replaceChildren(...offered.map((label) => this.#symbolButton(label)));
      if (hadFocus) symbols.firstChild.focus({ preventScroll: true });
    }
    this.#offered = offered;
    offered.forEach((label, i) => {
      symbols.children[i].setAttribute("aria-pressed", labels.includes(label));
    });
  }

  #symbolButton(label) {
    const onclick = () => this.commands.toggleLabel(this.#shown, label);
    const title = label ? undefined : "The empty word: a move that reads nothing";
    return html("button", { type: "button", class: "symbol", title, onclick }, showLabel(label, this.settings.emptyWord));
  }
}
