// Takes the reader to each new result, and says so when none came.

const form = document.getElementById("workbench");
const outcome = document.getElementById("outcome");

form.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("unreachable").hidden = Boolean(event.detail.successful);
});
outcome.addEventListener("htmx:afterSwap", () => outcome.focus({ preventScroll: true }));
