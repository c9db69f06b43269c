// Building a derivation by picking rules. Each button holds the line that it adds to the typed answer.

const [box, trial, firstLine] = ["text", "trial", "first-line"].map((id) => document.getElementById(id));
let picked = false;

function offerStart() {
  firstLine.hidden = box.value.trim() !== "";
}

box.form.classList.add("can-pick");
box.addEventListener("input", offerStart);
offerStart();

box.form.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-line]");
  // While the trial is busy, its buttons belong to an earlier text.
  if (!button || (trial.contains(button) && trial.hasAttribute("aria-busy"))) return;
  box.value = `${box.value.trimEnd()}\n${button.dataset.line}`.trimStart();
  box.scrollTop = box.scrollHeight;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  picked = true;
  window.htmx.trigger(box.form.querySelector(".try button"), "preview");
});

trial.addEventListener("htmx:afterSwap", () => {
  if (picked) trial.querySelector(".picking summary, .picking button")?.focus({ preventScroll: true });
  picked = false;
  offerStart();
});
