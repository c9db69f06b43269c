// In a subset construction, the buttons that name a state by picking the members of its set.

import { html } from "../diagrams/dom.js";

export class MemberPicker {
  /** It may differ from the state's name, on the way through a set that another state has. */
  #picked = [];

  /** `rename` is called with the name of the set, whenever the choice changes. */
  constructor(root, setNames, rename) {
    this.setNames = setNames;
    const choose = (members) => {
      this.#mark(members, true);
      rename(setNames.nameOf(members));
    };
    const toggled = (state) =>
      this.#picked.includes(state)
        ? this.#picked.filter((other) => other !== state)
        : [...this.#picked, state];
    const button = (text, onclick, title) =>
      html("button", { type: "button", class: "symbol", title, onclick }, text);
    this.buttons = setNames.states.map((state) => button(state, () => choose(toggled(state))));
    this.empty = button("∅", () => choose([]), "The empty set");
    root.append(...this.buttons, this.empty);
  }

  show(name) {
    const [set] = this.setNames.readings(name);
    this.#mark(this.setNames.members(set ?? 0n), set !== undefined);
  }

  focus() {
    this.buttons[0].focus({ preventScroll: true });
  }

  #mark(members, named) {
    this.#picked = members;
    this.setNames.states.forEach((state, place) => {
      this.buttons[place].setAttribute("aria-pressed", members.includes(state));
    });
    this.empty.setAttribute("aria-pressed", named && !members.length);
  }
}
