// The parts that only the editor of pushdown automata has: the stack, its field, and how to accept.

import { ACCEPT_BY, impliedAcceptance, impliedStack, initialStack, showSymbols } from "./machine.js";
import { readStack, stackSymbols } from "./reading.js";
import { StackView } from "./stack_view.js";

export function connectControls({ parts, store, settings }) {
  new StackView(parts.stack, parts.stepper, () => initialStack(store.machine));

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
