// The jobs that the server does for the editor: reading a file, writing one, and laying the states out.

import { html } from "../dom.js";
import { Refusal } from "./server.js";

/** Resolves to { machine, notices }, the machine as a native file with every state placed. */
export async function readFile(file, formalism) {
  const { settings } = formalism;
  if (file.size > settings.mostBytes) {
    throw new Refusal("refused", `${file.name} is over the limit of ${settings.mostBytes.toLocaleString("en")} bytes.`);
  }
  return (await formalism.ask("open", { file })).json();
}

/** With the alphabet widened to whatever the edges read, so that a slip does not block the job. */
function asFile(machine, formalism) {
  const alphabet = [...machine.alphabet, ...formalism.usedSymbols(machine)];
  return JSON.stringify(formalism.toNative(formalism.withAlphabet(machine, alphabet)));
}

/** The native file is written here, so that work can be rescued without a connection or a start state. */
export async function download(machine, format, extension, formalism) {
  const content = asFile(machine, formalism);
  const blob =
    format === "json"
      ? new Blob([`${content}\n`], { type: "application/json" })
      : await (await formalism.ask("download", { content, format })).blob();
  const href = URL.createObjectURL(blob);
  html("a", { href, download: `machine${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Resolves to a fresh { x, y } for each state, in order. */
export async function tidyPlaces(machine, formalism) {
  const unstarted = !machine.states.some((state) => state.start);
  const states = machine.states.map((state, index) => ({ ...state, start: state.start || (unstarted && !index) }));
  const response = await formalism.ask("tidy", { content: asFile({ ...machine, states }, formalism) });
  const { places } = await response.json();
  return places.map(([x, y]) => ({ x, y }));
}
