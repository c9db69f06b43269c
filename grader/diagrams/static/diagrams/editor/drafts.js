// Keeps a drawing or a text safe: in this browser at once, and on the server a moment later.
//
// A record is { content, time, known, opened, safe }. `time` is by the server's clock, so that a computer whose
// clock is wrong cannot make old work look new. `known` is what this tab had seen on the server or sent it.
// Once it is `safe` on the server, the record moves to the tab's own storage, which a shared computer forgets.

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

export class Drafts {
  #record = null;
  #onServer;
  #keptHere = false;
  /** The content of the request that is under way. */
  #sending = null;
  #timer;
  #wait = QUIET_MILLISECONDS;

  /** `report` is called with a key of PROGRESS. */
  constructor(settings, report) {
    Object.assign(this, { settings, report, ...settings.draft });
    this.skew = this.now - Date.now();
    this.#onServer = this.saved?.content;
    addEventListener("online", () => this.#send());
    addEventListener("pagehide", () => this.#send(true));
    document.addEventListener("visibilitychange", () => this.#send(document.hidden));
    addEventListener("beforeunload", (event) => this.#unsent && !this.#keptHere && event.preventDefault());
  }

  get #unsent() {
    return this.#record !== null && this.#record.content !== this.#onServer;
  }

  /** The drafts worth having from this browser and from the server, the newest last. */
  found() {
    const read = (name) => this.key && attempt(() => JSON.parse(window[name].getItem(this.key)));
    const [local] = ["localStorage", "sessionStorage"]
      .map(read)
      .filter((record) => typeof record?.content === "string")
      .sort((a, b) => b.time - a.time);
    if (!local || !this.saved) return [local, this.saved].filter(Boolean);
    if ([local.content, ...(local.known ?? [])].includes(this.saved.content)) return [local];
    if (local.time >= this.saved.time) return [this.saved, local];
    return local.safe ? [this.saved] : [local, this.saved];
  }

  /** `opened` names the machine that the page was asked to open, if this work began from one. */
  save(content, opened) {
    this.#record = { content, time: Date.now() + this.skew, known: [this.#onServer, this.#sending], opened };
    this.#keptHere = this.#store("localStorage");
    if (!this.url) return this.report(this.#keptHere ? "local" : "unsaved");
    if (!this.#unsent) return this.#send();
    if (this.#wait === QUIET_MILLISECONDS) this.report("saving");
    return this.#sendAfter(QUIET_MILLISECONDS);
  }

  #store(name) {
    return Boolean(this.key) && attempt(() => window[name].setItem(this.key, JSON.stringify(this.#record))) !== null;
  }

  #sendAfter(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), milliseconds);
  }

  /** One request at a time, so that they cannot arrive out of order. */
  async #send(parting = false) {
    if (!this.url || !this.#record || this.#sending !== null) return;
    const { content } = this.#record;
    this.#sending = content;
    try {
      const keepalive = parting && content.length < LARGEST_PARTING_REQUEST;
      if (this.#unsent) await post(this.settings, this.url, { [this.field]: content }, { keepalive });
      this.#onServer = content;
      this.#wait = QUIET_MILLISECONDS;
      if (this.#unsent) this.#sendAfter(QUIET_MILLISECONDS);
      else this.#confirm();
    } catch ({ reason }) {
      this.#wait = Math.min(LONGEST_WAIT_MILLISECONDS, this.#wait * 2);
      if (reason !== "refused") this.#sendAfter(this.#wait);
      const state = { "signed-out": "signed-out", refused: "local" }[reason] ?? "offline";
      this.report(this.#keptHere ? state : "unsaved");
    } finally {
      this.#sending = null;
    }
  }

  #confirm() {
    Object.assign(this.#record, { known: [], safe: true });
    const ours = attempt(() => JSON.parse(localStorage.getItem(this.key)).content) === this.#record.content;
    if (this.#store("sessionStorage") && ours) localStorage.removeItem(this.key);
    this.report("saved");
  }
}
