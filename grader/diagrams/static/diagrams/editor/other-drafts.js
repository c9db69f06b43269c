// Offers the drafts that the one in hand did not grow from, above it.

import { html } from "../dom.js";
import { Refusal } from "./server.js";

const WHEN = { weekday: "short", hour: "numeric", minute: "2-digit" };
const MOST_UNFOLDED = 2;
const MOST_KEPT = 10; // MOST_OTHERS in submissions/work/drafts.py.
const FULL =
  "No more can be kept. Discard those that you do not need, or the next one will push an old one out.";
const shown = new WeakMap();

/** In bytes. The server gives the size of a draft that the page has not loaded. */
export const sizeOf = (draft) => draft.size ?? new Blob([draft.content]).size;

/**
 * A draft that `describe` gives no words for is empty, and is left out. `roomLeft` is how many bytes the others
 * may take, if the draft in hand is to be kept beside them.
 */
export function showOtherDrafts({ anchor, outline, describe }, others, { roomLeft, open, discard }) {
  const words = (other) => describe(other.outline ?? outline(other.content));
  const offered = others.filter(words).sort((a, b) => b.time - a.time);
  const full = others.length >= MOST_KEPT || others.reduce((sum, other) => sum + sizeOf(other), 0) > roomLeft;
  const signature = offered.map((other) => `${other.time} ${other.version} ${full}`).join();
  const before = shown.get(anchor);
  if (signature === (before?.signature ?? "")) return;
  const hadFocus = before?.note.contains(document.activeElement);
  before?.note.remove();

  const failure = html("div", { role: "alert" });
  const switchTo = (other) =>
    open(other).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      failure.textContent = error.message;
    });
  const rows = offered.map((other) =>
    html(
      "div",
      { class: "row" },
      html("span", {}, `${words(other)} (${new Date(other.time).toLocaleString([], WHEN)})`),
      html("button", { type: "button", class: "link", onclick: () => switchTo(other) }, "Switch to it"),
      html("button", { type: "button", class: "link", onclick: () => discard(other) }, "Discard it"),
    ),
  );
  const older = rows.splice(MOST_UNFOLDED);
  const note = html(
    "div",
    { class: "note warning other-drafts", role: "alert" },
    offered.length > 1 ? "Your other drafts are kept too:" : "Your other draft is kept too:",
    rows,
    older.length ? [html("details", {}, html("summary", {}, `${older.length} older`), older)] : [],
    full ? [html("p", {}, FULL)] : [],
    failure,
  );
  shown.set(anchor, { note, signature });
  if (offered.length) anchor.before(note);
  const next = offered.length ? note.querySelector("button") : (anchor.querySelector("button") ?? anchor);
  if (hadFocus) next.focus();
}
