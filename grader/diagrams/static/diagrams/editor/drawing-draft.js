// Joins an editor to its drafts.

import { setText } from "../dom.js";
import { Drafts, PROGRESS } from "./drafts.js";

const SAVED_STATES = { ...PROGRESS, unsaved: "Not saved. Download it from File" };

const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** Carries on from the newest draft, unless the page was asked to open a particular machine. */
export function resumeDraft(editor) {
  const { settings, store, parts } = editor;
  if (!settings.draft) return;
  const serialize = (machine) => editor.serialize(machine);
  const report = (state) => {
    setText(parts.saved, SAVED_STATES[state]);
    parts.saved.dataset.progress = state;
    parts.signIn.hidden = state !== "signed-out";
  };
  const drafts = new Drafts(settings, report, {
    anchor: editor,
    outline: (content) => {
      const { states = [], edges = [] } = editor.parse(content) ?? {};
      return [states.length, edges.length];
    },
    describe: ([states, edges]) => (states ? `${count(states, "state")} and ${count(edges, "edge")}` : ""),
    show: (content) => editor.load(JSON.parse(content)),
  });
  const opened = settings.resume ? undefined : serialize(store.machine);
  const { found } = drafts;
  const draft = found && editor.parse(found.content);
  const reloaded = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
  const resuming = draft && (settings.resume || (found.opened === opened && (reloaded || !found.safe)));

  // Whatever is not shown is an Undo away.
  const [hidden, shown] = resuming ? [store.machine, draft] : [draft, store.machine];
  store.begin(hidden?.states.length && serialize(hidden) !== serialize(shown) ? [hidden, shown] : [shown]);
  if (resuming) drafts.save(found.content, opened);
  else if (!draft || serialize(draft) !== opened) drafts.keepFoundApart();
  editor.addEventListener("drawing-replace", () => drafts.setAside());
  store.on("change", () => drafts.save(serialize(store.machine), opened));
}
