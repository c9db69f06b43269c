// Gives every box marked by {% typed_draft %} the drafts that the editor has.

import { setText } from "./dom.js";
import { Drafts, PROGRESS } from "./editor/drafts.js";

const SAVED_STATES = { ...PROGRESS, "signed-out": "Signed out. Saved on this device" };

/** Then the browser refills each box with what it held, which may be older than the draft. */
const wentBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";

for (const box of document.querySelectorAll("textarea[data-draft]")) {
  const settings = JSON.parse(box.dataset.draft);
  const status = document.getElementById(`${box.id}-saved`);
  const drafts = new Drafts(settings, (state) => status && setText(status, SAVED_STATES[state]), {
    anchor: box,
    outline: (content) => content.trim(),
    describe: (text) => text && `“${text.slice(0, 40)}${text.length > 40 ? "…" : ""}”`,
    show: (content) => {
      box.value = content;
      box.dispatchEvent(new Event("input", { bubbles: true }));
    },
  });
  const save = () => drafts.save(box.value);
  const newest = drafts.found;
  if (box.value !== box.defaultValue && !wentBack) {
    // It was typed before this script arrived.
    drafts.keepFoundApart();
    save();
  } else if (settings.resume && newest) {
    box.value = newest.content;
    save();
  } else if (newest?.content !== box.value) {
    drafts.keepFoundApart();
  }
  box.addEventListener("input", save);
  box.form.addEventListener("htmx:beforeRequest", save);
}
