// The moves of the open edge, in its panel. Choosing one puts it in the field, to be replaced by what is typed.

import { html } from "../dom.js";

export class MoveList {
  /** The label that the field's text will replace. */
  editing;
  #arrow;
  #labels = [];

  constructor({ symbols: root, typed, signs }, commands) {
    Object.assign(this, { root, typed, commands });
    // Taking the focus from the field would apply its half-written text.
    signs.addEventListener("mousedown", (event) => event.preventDefault());
    for (const button of signs.children) {
      button.addEventListener("click", () => {
        typed.setRangeText(button.value, typed.selectionStart, typed.selectionEnd, "end");
        typed.focus({ preventScroll: true });
      });
    }
  }

  show(arrow, labels) {
    this.#arrow = arrow;
    if (`${labels}` === `${this.#labels}`) return;
    this.#labels = labels;
    if (this.root.contains(document.activeElement)) this.typed.focus({ preventScroll: true });
    this.root.replaceChildren(...labels.map((label) => this.#item(label)));
  }

  edit(label) {
    this.editing = label;
    this.#labels.forEach((each, index) => {
      this.root.children[index].firstChild.setAttribute("aria-pressed", each === label);
    });
  }

  #item(label) {
    const text = this.commands.formalism.showLabel(label);
    const choose = () => {
      this.edit(label === this.editing ? undefined : label);
      this.typed.value = this.editing ? text : "";
      this.typed.focus({ preventScroll: true });
    };
    const remove = () => {
      if (label === this.editing) choose();
      this.commands.toggleLabel(this.#arrow, label);
    };
    return html(
      "span",
      { class: "move-item" },
      html(
        "button",
        { type: "button", title: "Change this move", "aria-pressed": false, onclick: choose },
        text,
      ),
      html("button", { type: "button", "aria-label": `Delete ${text}`, onclick: remove }, "×"),
    );
  }
}
