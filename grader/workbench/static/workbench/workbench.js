// Takes the reader to each new result, and says so when none came. A reload keeps each pane's way of entry.

const form = document.getElementById("workbench");
const outcome = document.getElementById("outcome");

form.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("unreachable").hidden = Boolean(event.detail.successful);
});
outcome.addEventListener("htmx:afterSwap", () => outcome.focus({ preventScroll: true }));

for (const radio of form.querySelectorAll(".modes input")) {
  radio.addEventListener("change", () => history.replaceState({ ...history.state, [radio.name]: radio.value }, ""));
  if (history.state?.[radio.name] === radio.value) radio.checked = true;
}
