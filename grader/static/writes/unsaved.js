// Asks before a link or another form leaves a page whose edits are not saved.

const edited = new Set();

document.addEventListener("input", (event) => {
  const form = event.target.form;
  if (form?.elements.saw) edited.add(form);
});
document.addEventListener("submit", (event) => edited.delete(event.target));
window.addEventListener("beforeunload", (event) => {
  if (edited.size) event.preventDefault();
});
