// The moves as a table: a row for each, and an empty row for the next. Rows are updated in place.

import { html } from "../dom.js";
import { addState, arrowKey, stateNamed } from "../machine.js";

const FIELDS = ["From", "Move", "To"];

export class MoveTable {
  #rows = [];

  constructor({ moves: body, bin }, commands, notify) {
    Object.assign(this, { body, bin, commands, notify });
  }

  update() {
    const { commands } = this;
    const { edges } = commands.machine;
    while (this.#rows.length <= edges.length) this.#rows.push(this.#makeRow(this.#rows.length));
    for (const { element } of this.#rows.splice(edges.length + 1)) {
      if (element.contains(document.activeElement)) this.#rows.at(-1).fields[0].focus();
      element.remove();
    }
    this.#rows.forEach((row, index) => {
      const edge = edges[index];
      const texts = edge
        ? [commands.name(edge.from), commands.formalism.showLabel(edge.label), commands.name(edge.to)]
        : ["", "", ""];
      // What is half typed stays, unless the row has become another move's.
      if (`${texts}` === `${row.texts}`) return;
      row.texts = texts;
      row.remove.hidden = !edge;
      row.fields.forEach((field, column) => {
        field.value = texts[column];
        field.setAttribute("aria-label", `${edge ? `Move ${index + 1}` : "New move"}: ${FIELDS[column]}`);
      });
    });
  }

  #makeRow(index) {
    const plain = {
      type: "text",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
      maxlength: 200,
    };
    const onchange = async () => this.notify(await this.#apply(index), "error");
    const fields = FIELDS.map((name) =>
      html("input", {
        ...plain,
        onchange,
        placeholder: name === "Move" ? this.commands.settings.exampleLabel : undefined,
      }),
    );
    const onclick = () => this.#replace(this.commands.machine, index, [], "Deleted the move.");
    const remove = html("button", {
      type: "button",
      class: "tool",
      "aria-label": `Delete move ${index + 1}`,
      onclick,
    });
    remove.append(this.bin.content.cloneNode(true));
    const cells = [...fields, remove].map((control) => html("td", {}, control));
    const element = this.body.appendChild(html("tr", { "data-move": index + 1 }, cells));
    return { element, fields, remove };
  }

  /** Returns why the row cannot be taken, if it is complete and cannot. A new name adds a state. */
  #apply(index) {
    const row = this.#rows[index];
    const [source, text, target] = row.fields.map((field) => field.value.normalize("NFC").trim());
    const before = this.commands.machine;
    const old = before.edges[index];
    if (!source || !text || !target) return old && "A move needs all three parts. The bin deletes it.";
    const use = ({ machine: widened, labels }) => {
      // While the server read the label, the row may have become another move's.
      if (widened.edges[index]?.label !== old?.label) return undefined;
      let machine = widened;
      const [from, to] = [source, target].map((name) => {
        if (!stateNamed(machine, name)) machine = addState(machine, undefined, name);
        return stateNamed(machine, name).id;
      });
      row.texts = null;
      const edges = labels.map((label) => ({ from, label, to }));
      return this.#replace(machine, index, edges, `${old ? "Changed" : "Added"} the move.`);
    };
    const same = old && text === row.texts[1];
    return same ? use({ machine: before, labels: [old.label] }) : this.commands.readLabels(text, use);
  }

  #replace(machine, index, edges, sentence) {
    const all = machine.edges.toSpliced(index, 1, ...edges);
    const distinct = new Map(all.map((edge) => [`${arrowKey(edge)} ${edge.label}`, edge]));
    this.commands.store.commit({ ...machine, edges: [...distinct.values()] }, sentence);
  }
}
