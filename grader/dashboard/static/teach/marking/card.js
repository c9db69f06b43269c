// One answer with its form: what the form gives, and saving it without leaving the page.

import { html } from "../../diagrams/dom.js";

const PATIENCE_MILLISECONDS = 30_000;

export class Card {
  /** Why its last save failed, if it did. */
  fault = "";
  /** Whether only the server's own page can settle that fault, as after another marker's mark. */
  needsPage = false;
  #saving = Promise.resolve();
  #sent;

  constructor(element) {
    this.element = element;
    this.id = element.dataset.id;
    this.form = element.querySelector("form.mark");
    /** Whether it is still in the queue. */
    this.waiting = "waiting" in element.dataset;
    this.#sent = this.form.querySelector(".errorlist") ? null : this.#values;
    this.form.addEventListener("input", () => this.#showTotal());
    this.#showTotal();
  }

  get #ticked() {
    return [...this.form.querySelectorAll("[name=items]:checked")];
  }

  get #values() {
    const { adjustment, comment, saved_comment, save_comment } = this.form.elements;
    const ticked = this.#ticked.map((box) => box.value);
    return JSON.stringify([
      ticked,
      adjustment.value,
      comment.value,
      saved_comment.value,
      save_comment.checked,
    ]);
  }

  get isMarked() {
    return this.#ticked.length > 0 || this.form.elements.adjustment.value !== "";
  }

  get isChanged() {
    return this.#values !== this.#sent;
  }

  #showTotal() {
    const most = Number(this.form.dataset.outOf);
    const extra = Number(this.form.elements.adjustment.value);
    const sum = this.#ticked.reduce((total, box) => total + Number(box.dataset.points), extra);
    const points = Number(Math.max(0, Math.min(sum, most)).toFixed(2));
    this.form.querySelector("output").value = this.isMarked ? `${points} / ${most}` : "Unmarked";
  }

  giveNoCredit() {
    for (const box of this.#ticked) box.checked = false;
    this.form.elements.adjustment.value = "0";
    this.#edited();
  }

  addSavedComment() {
    const { comment, saved_comment: list } = this.form.elements;
    const { text } = list.selectedOptions[0].dataset;
    if (text) comment.value = `${comment.value}\n${text}`.trim();
    list.value = "";
    this.#edited();
  }

  #edited() {
    this.form.elements.comment.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Adds those of the problem's saved comments, each [id, text], that were made since it was loaded. */
  offer(comments) {
    const list = this.form.elements.saved_comment;
    for (const [value, text] of comments) {
      if (list.querySelector(`[value="${value}"]`)) continue;
      list.append(html("option", { value, "data-text": text }, `${list.length}. ${text.slice(0, 70)}`));
      list.closest(".saved").hidden = false;
    }
  }

  /** Resolves to the server's reply, or to null if there was nothing to save or it failed. */
  save() {
    // A mark that a later answer has outdated is confirmed as it stands.
    if (!(this.isChanged || this.fault || (this.waiting && this.isMarked))) return Promise.resolve(null);
    const [body, isMarked] = [new FormData(this.form), this.isMarked];
    this.#sent = this.#values;
    this.#saving = this.#saving.then(() => this.#send(body, isMarked));
    return this.#saving;
  }

  async #send(body, isMarked) {
    body.set("saw", this.form.elements.saw.value);
    body.delete("form_key"); // The version already makes a repeat harmless.
    const options = { method: "POST", body, headers: { Accept: "application/json" }, redirect: "manual" };
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const response = await fetch(this.form.action, { ...options, signal }).catch(() => null);
    const reply = await response?.json().catch(() => null);
    this.needsPage = response?.status === 409;
    this.fault = reply?.version ? "" : (reply?.error ?? faultOf(response));
    if (this.fault) return null;
    this.form.elements.saw.value = reply.version;
    this.waiting = !isMarked;
    return reply;
  }
}

function faultOf(response) {
  if (!response) return "The server cannot be reached.";
  if (response.status === 409) return "Someone else has marked it. Save it again to compare the two marks.";
  if (response.status === 404) return "It has been withdrawn or erased.";
  if (response.type === "opaqueredirect" || response.status === 403)
    return "You have been signed out. Sign in again in another tab, then save it again.";
  return `The server had a problem (error ${response.status}).`;
}
