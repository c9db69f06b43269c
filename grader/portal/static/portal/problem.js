// Keeps the problem page true to what is in its box.

const [box, trial] = ["text", "trial"].map((id) => document.getElementById(id));

// Once an earlier attempt has been edited, a reload must bring back the edit and not the attempt.
box?.addEventListener("input", () => history.replaceState(null, "", box.form.action), { once: true });
box?.addEventListener("input", () => trial?.replaceChildren());

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  box?.form.addEventListener(failure, () => trial.replaceChildren("The server did not answer. Try again in a moment."));
}
