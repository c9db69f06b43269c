// The parts that only the editor of pushdown automata has: the stack, its field, how to accept, and the table of moves.

import {
  ACCEPT_BY,
  impliedAcceptance,
  impliedStack,
  initialStack,
  showSymbols,
} from "../../pushdown/machine.js";
import { StackView } from "../../pushdown/stack_view.js";
import { MoveTable } from "./move_table.js";
import { readStack, stackSymbols } from "./reading.js";

export function connectPushdown(editor) {
  const { parts, store, commands, formalism, trial, settings } = editor;
  new StackView(parts.stack, parts.stepper, () => initialStack(store.machine));
  const moves = new MoveTable(parts, commands, (...notice) => editor.notify(...notice));
  parts.table.addEventListener("drawn", () => moves.update());
  parts.forward.title = "Take the next move";

  formalism.runs.addEventListener("decided", () => {
    trial.refresh();
    editor.dispatchEvent(new Event("words-decided"));
  });

  const field = parts.initialStack;
  field.addEventListener("change", () => {
    const { machine } = store;
    const text = field.value.normalize("NFC").trim();
    const stack = text ? readStack(text, stackSymbols(machine), machine.alphabet, true) : undefined;
    store.commit({ ...machine, stack }, "Changed what the stack starts with.");
  });
  store.on("change", () => {
    const { machine } = store;
    field.value = machine.stack ? showSymbols(machine.stack, settings.emptyWord) : "";
    field.placeholder = `${showSymbols(impliedStack(machine), "nothing")} (automatic)`;
  });
  if (parts.acceptBy) connectAcceptance(parts.acceptBy, store);
}

function connectAcceptance(menu, store) {
  menu.addEventListener("change", () => {
    store.commit({ ...store.machine, acceptBy: menu.value || undefined }, "Changed how the machine accepts.");
  });
  store.on("change", () => {
    menu.value = store.machine.acceptBy ?? "";
    menu.options[0].text = `${ACCEPT_BY[impliedAcceptance(store.machine)]} (automatic)`;
  });
}
