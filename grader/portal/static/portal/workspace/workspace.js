// The problem page: hands in without leaving it, and puts the result beside the answer.
//
// It knows a kind of exercise only by its forms. An editor, where there is one, also plays and shades.

import { html, prefersStillness } from "../../diagrams/dom.js";
import { Checklist } from "./checklist.js";
import { confirmed } from "./confirm.js";
import { Feedback } from "./feedback.js";
import { showAsFields } from "./fields.js";
import { Graded } from "./graded.js";
import { NotHandedIn, NotKnown, resultOf, Sender, SignedOut } from "./sending.js";
import { Tabs } from "./tabs.js";
import { followText } from "./trial.js";

const root = document.getElementById("workspace");
const settings = JSON.parse(root.dataset.settings);
const tabs = new Tabs(root, settings.tab);
const feedback = new Feedback(document.getElementById("feedback"));
const graded = new Graded(root, tabs);
graded.addEventListener("change", () => feedback.setOutdated(graded.inHand === "other"));
const checklist = new Checklist(feedback.parts, tabs, graded, settings);
const sender = new Sender(settings);

const editorElement = root.querySelector("nerode-editor");
const editor = editorElement && customElements.whenDefined("nerode-editor").then(() => editorElement.ready);
editor?.then((element) => {
  graded.follow(element);
  checklist.follow(element);
});

let sending = false;
/** Stops the wait for an earlier result once a later answer is in. */
let waiting = new AbortController();

async function handIn(form, button, send = () => sender.send(form)) {
  if (sending) return;
  sending = true;
  button?.setAttribute("aria-busy", "true");
  feedback.setSending(true);
  try {
    let reply = await send();
    if (reply.confirm) {
      if (!(await confirmed(reply))) return;
      reply = await sender.sendAgain({ anyway: true });
    }
    leaveOpenedAttempt();
    const { answer } = sender;
    history.replaceState({ progress: reply.progress, answer }, "");
    // A browser will not read a chosen file again once it has been saved again.
    for (const input of form.querySelectorAll("input[type=file][name]")) input.value = "";
    show(reply, answer, { fresh: true });
  } catch (error) {
    const findOut = () => handIn(form, button, () => sender.sendAgain());
    if (error instanceof SignedOut) holdForSignIn(form, error.body);
    else if (error instanceof NotKnown) feedback.doubt(error, findOut);
    else if (error instanceof NotHandedIn) feedback.fail(error, () => form.requestSubmit(button));
    else throw error;
  } finally {
    sending = false;
    button?.removeAttribute("aria-busy");
    feedback.setSending(false);
  }
}

/** As a plain form, it leads to a page that holds the answer while it asks for its author's password. */
function holdForSignIn(form, body) {
  const fields = [...body].map(([name, value]) => {
    if (typeof value === "string") return html("input", { type: "hidden", name, value });
    const chosen = new DataTransfer();
    chosen.items.add(value);
    return Object.assign(html("input", { type: "file", name }), { files: chosen.files });
  });
  const plain = Object.assign(form.cloneNode(), { hidden: true });
  plain.append(...fields);
  document.body.appendChild(plain).submit();
}

/** `fresh` is for an answer that was handed in from this page, and not before it was opened. */
async function show(reply, answer, { fresh }) {
  waiting.abort();
  waiting = new AbortController();
  graded.set(null);
  if (reply.progress) feedback.wait(fresh);
  const result = await resultOf(reply, waiting.signal, (delay) => feedback.explainDelay(delay));
  if (!result) return;
  sender.forget();
  feedback.show(result);
  checklist.add(result);
  graded.set(answer);
  if (result.attemptsLeft !== null) showAttemptsLeft(result.attemptsLeft);
  const canvas = await editor;
  const playing = canvas && mark(canvas, result, fresh || settings.opened);
  // Last, because playing a word makes the editor taller.
  if (!fresh) return;
  if (playing && feedback.isBelow(canvas)) {
    canvas.notify(`${feedback.headline}. The whole result is further down.`, "error");
    canvas.revealRun();
  } else {
    feedback.revealVerdict();
  }
}

/** Returns whether it has put a wrong word on the tape. */
function mark(canvas, { inEditor, hints, words: [first] }, play) {
  const onCanvas = inEditor && graded.isDrawn;
  canvas.shade(onCanvas ? hints : []);
  if (!play) return false;
  if (onCanvas && first)
    canvas.play(first.word, { inLanguage: first.inLanguage, autoplay: !prefersStillness() });
  else canvas.stop();
  return onCanvas && Boolean(first);
}

function showAttemptsLeft(left) {
  document.getElementById("attempts-left")?.replaceChildren(left);
  if (settings.staff || settings.closed) return;
  // An unreadable answer gives back the attempt that it held while it waited.
  for (const button of root.querySelectorAll(".way:not(#justify) .send button")) button.disabled = left === 0;
  if (left) document.getElementById("barred")?.remove();
}

/** Once an earlier attempt has been worked on, a reload must bring back that work and not the attempt. */
function leaveOpenedAttempt() {
  const address = root.querySelector(".way form").getAttribute("action");
  history.replaceState(history.state, "", address + location.hash);
}

root.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.matches(".way form:not(.writing)") || submitter?.hasAttribute("formaction")) return;
  event.preventDefault();
  handIn(form, submitter);
});
addEventListener("beforeunload", (event) => sender.underWay && event.preventDefault());

const [box, fields, trial] = ["text", "fields", "trial"].map((id) => document.getElementById(id));
box?.addEventListener("input", leaveOpenedAttempt, { once: true });
if (fields) showAsFields(box, fields);
if (trial) followText(box, trial);

// Going back can bring the page as it was first sent, before anything was handed in from it.
const wentBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
const { progress, answer } = (wentBack && history.state) || {};
if (progress) show({ progress, pause: 0.1 }, answer ?? {}, { fresh: false });
else if (settings.result) show(settings.result, settings.graded, { fresh: false });
