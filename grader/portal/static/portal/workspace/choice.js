// Keeps a choice's ticks and witness in step with its text, which is what is drafted and handed in.

import "../../diagrams/typed.js"; // First, since it may put a newer draft in the box.

const box = document.getElementById("text");
const root = document.getElementById("options");
const ticks = [...root.querySelectorAll("input:not([type=hidden])")];
const mark = root.querySelector("input[type=hidden]");
const witness = document.getElementById("witness");
let writing = false;

function read() {
  if (writing) return;
  const lines = box.value.split("\n");
  const end = mark && lines.includes(mark.value) ? lines.indexOf(mark.value) : lines.length;
  for (const tick of ticks) tick.checked = lines.slice(0, end).includes(tick.value);
  if (witness) witness.value = lines.slice(end + 1).join("\n");
}

function text() {
  const chosen = ticks.filter((tick) => tick.checked).map((tick) => tick.value);
  return [...chosen, ...(witness?.value.trim() ? [mark.value, witness.value] : [])].join("\n");
}

root.addEventListener("input", () => {
  box.value = text();
  writing = true;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  writing = false;
});
box.addEventListener("input", read);
box.form.addEventListener("formdata", ({ formData }) => formData.set("text", text()));
if (box.value) read();
else box.value = text();
