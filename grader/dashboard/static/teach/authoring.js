// Conveniences on the authoring pages. Each page works without them.

const zones = document.querySelector("[data-suggest-zone] [name=time_zone]");
const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones && [...zones.options].some((option) => option.value === here)) zones.value = here;

// A subset construction is always of a machine that the student can see. Only the kind's own fields show.
const form = document.querySelector(".problem-form");
form?.elements.kind.addEventListener("input", ({ target }) => {
  const converts = target.dataset.startsFromReference.split(" ").includes(target.value);
  if (converts && form.elements.given.value === "none") form.elements.given.value = "reference";
  for (const part of form.querySelectorAll("[data-kinds]")) {
    part.hidden = !part.dataset.kinds.split(" ").includes(target.value) && !part.matches(".ways > :has(:checked)");
  }
});

// A form that waits for its checks is sent again when they end, unless its author has changed it meanwhile.
const waiting = document.querySelector("[data-sends-when-checked]");
if (waiting) {
  const button = waiting.querySelector("button");
  const untouched = new AbortController();
  const unsent = new AbortController();
  waiting.addEventListener("checked", () => button.click(), { signal: untouched.signal });
  window.addEventListener("beforeunload", (event) => event.preventDefault(), { signal: unsent.signal });
  button.form.addEventListener("input", () => untouched.abort());
  button.form.addEventListener("submit", () => {
    untouched.abort();
    unsent.abort();
  });
}
