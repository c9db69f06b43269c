// <nerode-player>: plays a report's counterexamples through the picture of the answer.

import { partsOf, prefersStillness } from "./dom.js";
import { Stepper } from "./stepper.js";

class Player extends HTMLElement {
  #stepper;
  #begun = false;

  async connectedCallback() {
    if (this.#begun || !this.dataset.settings) return;
    this.#begun = true;
    const parts = partsOf(this);
    const settings = JSON.parse(this.dataset.settings);
    const { default: Formalism } = await import(settings.script);
    const formalism = new Formalism(settings);
    const machine = formalism.fromNative(settings.machine);
    this.#stepper = new Stepper(parts.stepper, parts.stage, settings.emptyWord, (...step) => formalism.narrate(...step));
    formalism.connectPlayer(parts, this.#stepper);

    const choices = [...parts.words.querySelectorAll("button")];
    const choose = (chosen) => {
      const { symbols, inLanguage, fault, ...trace } = settings.examples[chosen];
      const verdict = inLanguage ? "Rejected, but it is in the language." : "Accepted, but it is not in the language.";
      const wrongStep = chosen === 0 ? settings.wrongStep : null;
      choices.forEach((button) => button.setAttribute("aria-pressed", +button.value === chosen));
      this.#stepper.show(formalism.replay(machine, symbols, { accepted: !inLanguage, wrongStep, ...trace }), { verdict: fault ?? verdict });
    };
    const playUnasked = () => prefersStillness() || this.#stepper.play();
    for (const button of choices) {
      button.addEventListener("click", () => {
        choose(+button.value);
        playUnasked();
      });
    }
    parts.words.hidden = false;
    if (parts.runs) parts.runs.open = false;
    this.addEventListener("drawn", () => this.#stepper.light());
    choose(0);

    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      playUnasked();
    });
    watcher.observe(parts.stepper);
    for (const touch of ["pointerdown", "focusin"]) this.addEventListener(touch, () => watcher.disconnect());
  }

  disconnectedCallback() {
    this.#stepper?.pause();
  }
}

customElements.define("nerode-player", Player);
