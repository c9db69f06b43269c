// Keeps a drawing or a text safe: in this browser at once, and on the server a moment later.
//
// A record is { content, time, version, known, opened, safe }. `time` is by the server's clock, so that a
// computer whose clock is wrong cannot make old work look new. `version` is the server's version that the work
// descends from, or 0 for none, and `known` is what the page had seen there or sent. Each page writes to a slot of its own, so no
// tab overwrites another's. Once a record is `safe` on the server it moves to the tab's own storage, which a
// shared computer forgets.

import { showOtherDrafts, sizeOf } from "./other-drafts.js";
import { post } from "./server.js";

const QUIET_MILLISECONDS = 800;
const LONGEST_WAIT_MILLISECONDS = 30_000;
const LARGEST_PARTING_REQUEST = 30_000;

export const PROGRESS = {
  saving: "Saving…",
  saved: "Draft saved",
  local: "Saved on this device",
  offline: "Offline. Saved on this device",
  "signed-out": "Saved on this device.",
  unsaved: "Not saved",
};

/** Storage can be full or forbidden, and then even naming it throws. */
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

/** This browser's records: this tab's unsent one, then the newest first. The unsent name their `slot`. */
function storedRecords(key) {
  const slots = attempt(() => Object.keys(localStorage).filter((slot) => slot.startsWith(key))) ?? [];
  const unsent = slots.map((slot) => attempt(() => ({ ...JSON.parse(localStorage.getItem(slot)), slot })));
  const own = attempt(() => sessionStorage.getItem(`${key}:slot`));
  return [...unsent, attempt(() => JSON.parse(sessionStorage.getItem(key)))]
    .filter((record) => typeof record?.content === "string")
    .sort((a, b) => (b.slot === own) - (a.slot === own) || b.time - a.time);
}

export class Drafts {
  /** The draft to carry on from, or null. */
  found = null;
  #record = null;
  #onServer;
  #slot;
  /** The slots of earlier pages whose work this page carries on. */
  #adopted = [];
  /** Work on this device that this page does not carry on. `others` is the same on the server. */
  #othersHere = [];
  #keptHere = false;
  /** Content that may have reached the server without our hearing so. It is sent again before any other. */
  #unconfirmed = null;
  #request = null;
  /** How often work has been set aside. A reply about earlier work gives no version to the work in hand. */
  #generation = 0;
  #timer;
  #wait = QUIET_MILLISECONDS;

  /**
   * `report` is called with a key of PROGRESS. In `view`, `anchor` is the element that other drafts are offered
   * above, `outline` sums up a draft's content as the server does, `describe` puts an outline into words, and
   * `show` puts a content in the page, which must then `save` it.
   */
  constructor(settings, report, view) {
    Object.assign(this, { settings, report, view, ...settings.draft });
    this.skew = this.now - Date.now();
    this.#onServer = this.saved?.content;
    this.#takeSlot();
    this.#begin();
    this.#offerOthers();
    addEventListener("online", () => this.#send());
    addEventListener("save-drafts", () => this.#send());
    addEventListener("pagehide", () => this.#send(true));
    document.addEventListener("visibilitychange", () => this.#send(document.hidden));
    addEventListener("beforeunload", (event) => this.#unsent && !this.#keptHere && event.preventDefault());
  }

  /** `opened` names the machine that the page was asked to open, if this work began from one. */
  save(content, opened) {
    this.#record = { content, time: Date.now() + this.skew, opened };
    this.#keepHere();
    this.#offerOthers();
    if (!this.url) return this.report(this.#keptHere ? "local" : "unsaved");
    if (!this.#unsent) return this.#send();
    if (this.#wait === QUIET_MILLISECONDS) this.report("saving");
    return this.#sendAfter(QUIET_MILLISECONDS);
  }

  /** The page did not start from `found`, so that is offered as another draft and not replaced. */
  keepFoundApart() {
    if (this.found?.slot) this.#othersHere.unshift(this.found);
    if (this.saved) this.others.push(this.saved);
    this.found = null;
    this.setAside();
    this.#offerOthers();
  }

  /** What is saved next does not descend from the work in hand, which is to be kept as another draft. */
  setAside() {
    if (this.#record && (!this.url || this.#unsent)) {
      this.#othersHere.push({ ...this.#record, slot: this.#slot });
      this.#takeSlot();
    }
    this.#adopted = [];
    this.#unconfirmed = null;
    this.#generation++;
    this.version = 0;
  }

  get #unsent() {
    return this.#record !== null && (this.#record.content !== this.#onServer || this.#unconfirmed !== null);
  }

  #takeSlot() {
    this.#slot = `${this.key}:${Math.random().toString(36).slice(2)}`;
  }

  #begin() {
    const { saved } = this;
    const stored = this.key ? storedRecords(this.key) : [];
    const local = stored.find((record) => !record.safe || (record.version ?? 0) >= this.version);
    const follows =
      local &&
      (!saved ||
        local.version === saved.version ||
        [local.content, ...(local.known ?? [])].includes(saved.content));
    if (follows || local?.time >= saved?.time) {
      this.found = local;
      // Sent with a version that the server has left behind, it makes the server keep both.
      if (!follows || local.safe) this.version = local.version ?? 0;
      if (!local.safe && local.content !== saved?.content) this.#unconfirmed = local.content;
    } else if (saved) {
      this.found = saved;
    }
    const carriedOn = (record) => record.content === this.found?.content;
    this.#adopted = stored.filter((record) => record.slot && carriedOn(record)).map((record) => record.slot);
    this.#othersHere = stored.filter((record) => record.slot && !carriedOn(record));
  }

  #keepHere() {
    const known = [this.version ? this.#onServer : null, this.#unconfirmed];
    Object.assign(this.#record, { version: this.version, known });
    this.#keptHere = this.#store("localStorage", this.#slot);
    if (!this.#keptHere) return;
    attempt(() => sessionStorage.setItem(`${this.key}:slot`, this.#slot));
    for (const slot of this.#adopted.splice(0)) localStorage.removeItem(slot);
  }

  #store(name, slot) {
    return (
      Boolean(this.key) && attempt(() => window[name].setItem(slot, JSON.stringify(this.#record))) !== null
    );
  }

  #sendAfter(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), milliseconds);
  }

  /** One request at a time, so that they cannot arrive out of order. */
  #send(parting = false) {
    if (!this.url || !this.#record || this.#request) return this.#request;
    if (!this.#unsent) return this.#confirm();
    this.#request = this.#post(this.#unconfirmed ?? this.#record.content, parting).finally(() => {
      this.#request = null;
    });
    return this.#request;
  }

  async #post(content, parting) {
    const generation = this.#generation;
    this.#unconfirmed = content;
    try {
      const keepalive = parting && content.length < LARGEST_PARTING_REQUEST;
      const fields = { [this.field]: content, version: this.version };
      const { version, others } = await (await this.#ask(fields, { keepalive })).json();
      if (generation === this.#generation) this.version = version;
      this.others = others ?? this.others;
      this.#onServer = content;
      this.#unconfirmed = null;
      this.#wait = QUIET_MILLISECONDS;
      this.#offerOthers();
      if (!this.#unsent) return this.#confirm();
      this.#keepHere();
      return this.#sendAfter(QUIET_MILLISECONDS);
    } catch ({ reason }) {
      this.#wait = Math.min(LONGEST_WAIT_MILLISECONDS, this.#wait * 2);
      if (reason === "refused") this.#unconfirmed = null;
      else this.#sendAfter(this.#wait);
      const state = { "signed-out": "signed-out", refused: "local" }[reason] ?? "offline";
      return this.report(this.#keptHere ? state : "unsaved");
    }
  }

  #ask(fields, options) {
    return post(this.settings, this.url, { ...fields, page_user: this.author }, options);
  }

  #confirm() {
    Object.assign(this.#record, { version: this.version, known: [], safe: true });
    this.#store("sessionStorage", this.key);
    attempt(() => localStorage.removeItem(this.#slot));
    this.report("saved");
  }

  #offerOthers() {
    const current = (this.#record ?? this.found)?.content;
    const inHand = (other) => (other.content ? other.content === current : other.version === this.version);
    const others = [...this.others, ...this.#othersHere].filter((other) => !inHand(other));
    showOtherDrafts(this.view, others, {
      roomLeft: this.room - sizeOf({ content: current ?? "" }),
      open: (other) => this.#open(other),
      discard: (other) => this.#discard(other),
    });
  }

  /** The draft in hand and `other` change places. Throws a Refusal if `other` cannot be loaded. */
  async #open(other) {
    const content = other.content ?? (await this.#load(other.version));
    await this.#request;
    await this.#send();
    this.setAside();
    this.#drop(other);
    if (other.slot) this.#adopted.push(other.slot);
    else this.version = other.version;
    this.view.show(content);
    this.#send();
  }

  async #load(version) {
    const response = await this.#ask({ [`open_${this.field}`]: version });
    return (await response.json()).content;
  }

  #discard(other) {
    this.#drop(other);
    this.#offerOthers();
    if (other.slot) attempt(() => localStorage.removeItem(other.slot));
    // If this fails, the draft is only offered again on the next visit.
    else this.#ask({ [`discard_${this.field}`]: other.version }).catch(() => {});
  }

  #drop(other) {
    this.others = this.others.filter(({ version }) => other.slot || version !== other.version);
    this.#othersHere = this.#othersHere.filter((each) => each !== other);
  }
}
