// The marking page: a key for everything, and the next answer shown while the last one is being saved.

import { html, setText } from "../../diagrams/dom.js";
import { Card } from "./card.js";
import { Upcoming } from "./upcoming.js";

const FIELDS = { a: "adjustment", c: "comment", s: "saved_comment" };

const root = document.getElementById("answers");
/** Every answer that has been shown, in order. */
const opened = [new Card(root.querySelector(".to-mark"))];
let current = opened[0];
const upcoming = new Upcoming(root, { opened: () => opened, current: () => current });
const saves = new Set();
let savedComments = [];
let moving = false;
let leaving = false;
let notice = "";

function show(card) {
  if (card !== current) current.element.remove();
  current = card;
  if (!card.element.isConnected) root.prepend(card.element);
  card.element.inert = false;
  card.offer(savedComments);
  card.element.focus({ preventScroll: true });
  scrollTo(0, 0);
  history.replaceState(null, "", card.form.action);
  setText(document.getElementById("said"), `Answer ${card.id}`);
}

function save(card) {
  const saving = card.save().then((reply) => {
    saves.delete(saving);
    if (reply) {
      window.htmx.swap("#progress", reply.progress, { swapStyle: "innerHTML" });
      savedComments = reply.comments;
      current.offer(savedComments);
    }
    showFaults();
  });
  saves.add(saving);
}

function showFaults() {
  const notes = opened
    .filter((card) => card.fault)
    .map((card) => {
      const button = html("button", { type: "button", onclick: () => goTo(card) }, "Open it");
      return html("p", { class: "note error" }, `Answer ${card.id} is not saved. ${card.fault} `, button);
    });
  if (notice) notes.push(html("p", { class: "note warning" }, notice));
  document.getElementById("unsaved").replaceChildren(...notes);
}

function goTo(card) {
  if (!card || moving) return;
  // Submitting tells the other scripts that the form's edits are dealt with.
  if (current.isChanged && !current.needsPage) current.form.requestSubmit(current.form.elements.stay);
  show(card);
}

async function goOn() {
  if (current.waiting && !current.isMarked) upcoming.letGo([current]);
  let card = opened[opened.indexOf(current) + 1];
  moving = true;
  notice = "";
  if (!card) {
    root.setAttribute("aria-busy", "true");
    card = await upcoming.take().catch(() => {
      notice = "The next answer could not be loaded. Check that you are online and signed in, and try again.";
    });
    root.removeAttribute("aria-busy");
    if (card) opened.push(card);
  }
  if (card) {
    show(card);
    upcoming.fill();
  } else if (!notice) {
    await Promise.all(saves);
    if (!opened.some((each) => each.fault)) return location.assign(root.dataset.overview);
  }
  moving = false;
  showFaults();
}

root.addEventListener("submit", (event) => {
  if (event.target !== current.form) return;
  leaving = current.needsPage;
  if (leaving) return;
  event.preventDefault();
  if (moving) return;
  save(current);
  if (event.submitter?.name !== "stay") goOn();
});

root.addEventListener("click", ({ target }) => {
  const key = target.closest("button[data-key]")?.dataset.key;
  if (key === "z") current.giveNoCredit();
  if (key === "b") goTo(opened[opened.indexOf(current) - 1]);
});

function keyInField(event) {
  const { key, target } = event;
  const chooses = key === "Enter" && target.name === "saved_comment";
  if (chooses) current.addSavedComment();
  if (key === "Enter" && (event.ctrlKey || event.metaKey)) current.form.requestSubmit();
  else if (key === "Escape" || chooses) current.element.focus({ preventScroll: true });
  else return;
  event.preventDefault();
}

document.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  const isTyping = event.target.matches("textarea, select, input:not([type=checkbox])");
  if (isTyping || event.key === "Enter" || event.key === "Escape") return keyInField(event);
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || moving || !/^\w$/.test(key)) return;
  const { form } = current;
  if (key === "n") form.requestSubmit();
  else if (key in FIELDS) form.elements[FIELDS[key]].focus();
  else form.querySelector(`[data-key="${key}"]`)?.click();
  event.preventDefault();
});

addEventListener("beforeunload", (event) => {
  const unsaved = opened.some((card) => card.fault && !(leaving && card === current));
  if (unsaved || saves.size) event.preventDefault();
});
// A page that comes back from the browser's cache has let its answers go.
addEventListener("pageshow", (event) => event.persisted && location.reload());
current.element.focus({ preventScroll: true });
