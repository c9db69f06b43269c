// The next unmarked answers, loaded before they are asked for and reserved for this marker.

import { Card } from "./card.js";

const HOW_MANY = 3;
const RENEWAL_MILLISECONDS = 3 * 60_000;

export class Upcoming {
  cards = [];
  #loading = null;

  /** `opened` gives the cards that have been shown, and `current` the one that is. */
  constructor(root, { opened, current }) {
    Object.assign(this, { root, opened, current });
    setInterval(() => this.#renew(), RENEWAL_MILLISECONDS);
    document.addEventListener("visibilitychange", () => document.hidden || this.#renew());
    addEventListener("pagehide", () => this.letGo(this.#held));
    this.fill().then(() => this.#renew());
  }

  get #held() {
    return [this.current(), ...this.cards];
  }

  /** The next card, or null when the queue has no more for us. Rejects if it cannot be loaded. */
  async take() {
    if (!this.cards.length) await this.#loading;
    if (!this.cards.length && (await this.#loadOne()) === "failed") throw new Error("Not loaded.");
    return this.cards.shift() ?? null;
  }

  async fill() {
    while (this.cards.length < HOW_MANY && (await this.#loadOne()) === "loaded");
  }

  /** One at a time, since each request names the answers that the earlier ones brought. */
  #loadOne() {
    this.#loading ??= this.#load().finally(() => {
      this.#loading = null;
    });
    return this.#loading;
  }

  async #load() {
    const skip = [...this.opened(), ...this.cards].filter((card) => card.waiting).map((card) => card.id);
    const address = `${this.root.dataset.next}&skip=${skip.join(",")}`;
    const response = await fetch(address, { headers: { "X-Preload": "1" } }).catch(() => null);
    if (response?.status === 204) return "none";
    const markup = (await response?.text().catch(() => "")) ?? "";
    const found = new DOMParser().parseFromString(markup, "text/html").querySelector(".to-mark");
    if (!found) return "failed";
    const element = Object.assign(document.importNode(found, true), { inert: true });
    this.root.append(element);
    document.dispatchEvent(new Event("htmx:load")); // Loads the scripts of its diagrams.
    this.cards.push(new Card(element));
    return "loaded";
  }

  letGo(cards) {
    navigator.sendBeacon(this.root.dataset.reservations, this.#naming("let_go", cards));
  }

  /** After a long absence others may have taken some, which are then dropped. */
  async #renew() {
    const options = { method: "POST", body: this.#naming("keep", this.#held) };
    const response = await fetch(this.root.dataset.reservations, options).catch(() => null);
    const { lost = [] } = (await response?.json().catch(() => null)) ?? {};
    for (const card of this.cards.filter((each) => lost.includes(Number(each.id)))) {
      card.element.remove();
      this.cards.splice(this.cards.indexOf(card), 1);
    }
    if (lost.length) this.fill();
  }

  #naming(name, cards) {
    const { csrfmiddlewaretoken, page_user } = this.current().form.elements;
    return new URLSearchParams({
      csrfmiddlewaretoken: csrfmiddlewaretoken.value,
      page_user: page_user.value,
      [name]: cards.map((card) => card.id).join(","),
    });
  }
}
