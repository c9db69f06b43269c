// The form of a written answer: a preview that follows the typing, and files that are added one by one.

import "../../diagrams/typed.js"; // First, since it may put a newer draft in the box.
import { html } from "../../diagrams/dom.js";

const PAUSE_MILLISECONDS = 500;

function followTyping(form) {
  const preview = form.querySelector(".preview");
  const box = form.elements.text;
  let timer;
  let asked = 0;

  async function show() {
    const turn = ++asked;
    if (!box.value.trim()) return preview.replaceChildren();
    const body = new FormData(form);
    body.delete("file");
    const options = { method: "POST", body, headers: { "HX-Request": "true" }, redirect: "manual" };
    const response = await fetch(preview.dataset.url, options).catch(() => null);
    const markup = response?.ok ? await response.text() : "";
    if (turn !== asked) return;
    if (response?.ok) window.htmx.swap(preview, markup, { swapStyle: "innerHTML" });
    else preview.replaceChildren(html("p", { class: "helptext" }, "The preview is not available just now."));
  }

  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(show, PAUSE_MILLISECONDS);
  });
  show();
}

/** A phone's camera gives one photograph at a time, so each choice adds to those before it. */
function gatherFiles(form) {
  const input = form.elements.file;
  const alert = form.querySelector("[role=alert]:has(+ .send)");
  const { mostFiles, mostBytes } = form.dataset;
  let files = [];

  function set(chosen) {
    files = chosen;
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
    form.querySelector(".chosen").replaceChildren(...files.map(row));
    const bytes = files.reduce((sum, file) => sum + file.size, 0);
    alert.textContent = "";
    if (files.length > mostFiles)
      alert.append(`That is ${files.length} files, and the limit is ${mostFiles}. `);
    if (bytes > mostBytes)
      alert.append(`They take up ${Math.ceil(bytes / 1e5) / 10} MB, and the limit is ${mostBytes / 1e6} MB.`);
    alert.hidden = !alert.textContent;
  }

  function row(file) {
    const onclick = () => {
      set(files.filter((other) => other !== file));
      input.focus();
    };
    const attributes = { type: "button", class: "link", "aria-label": `Remove ${file.name}`, onclick };
    return html("li", {}, `${file.name} `, html("button", attributes, "Remove"));
  }

  input.addEventListener("change", () => {
    const isNew = (file) => !files.some((old) => old.name === file.name && old.size === file.size);
    set([...files, ...[...input.files].filter(isNew)]);
  });
  form.addEventListener("submit", (event) => {
    if (alert.hidden) return;
    event.preventDefault();
    alert.scrollIntoView({ block: "center" });
  });
  set([...input.files]);
}

for (const form of document.querySelectorAll("form.writing")) {
  followTyping(form);
  gatherFiles(form);
}
