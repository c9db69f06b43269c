// The buttons above the canvas and in its corner, and files dropped on it.

import { setAvailable } from "../dom.js";
import { emptyMachine } from "../machine.js";
import { download, readFile, tidyPlaces } from "./files.js";
import { Refusal } from "./server.js";

export function connectToolbar(editor) {
  const { parts, store, commands, canvas, settings } = editor;
  const click = (name, action) =>
    parts[name].addEventListener("click", () => parts[name].getAttribute("aria-disabled") === "true" || action());

  /** Runs a job that needs the server, and shows why if it fails. */
  const job = async (button, work) => {
    button.setAttribute("aria-busy", true);
    editor.notify();
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      editor.notify(error.message, "error");
    } finally {
      button.removeAttribute("aria-busy");
    }
  };
  const open = (file) =>
    job(parts.open, async () => {
      const { machine, notices } = await readFile(file, settings);
      editor.load(machine);
      editor.notify([`Opened ${file.name}.`, ...notices].join(" "));
    });
  const tidy = async () => {
    const places = await tidyPlaces(store.machine, settings);
    const states = store.machine.states.map((state) => ({ ...state, ...places.get(state.id) }));
    store.settle();
    canvas.glide(() => {
      store.commit({ ...store.machine, states }, "Tidied the layout.");
      canvas.fit();
    });
  };

  click("add", () => {
    store.select({ state: commands.addState() });
    canvas.showAll();
  });
  click("undo", () => editor.travel("undo"));
  click("redo", () => editor.travel("redo"));
  click("tidy", () => job(parts.tidy, tidy));
  click("clear", () => {
    store.commit(emptyMachine(store.machine.alphabet));
    canvas.fit();
    editor.notify("Cleared. Undo brings it back.");
  });
  click("showTable", () => {
    editor.showTable(parts.table.hidden);
    parts.table.focus();
  });
  click("zoomIn", () => canvas.viewport.zoom(1.25));
  click("zoomOut", () => canvas.viewport.zoom(0.8));
  click("fit", () => canvas.fit());
  click("open", () => parts.file.click());
  parts.file.addEventListener("change", () => {
    if (parts.file.files.length) open(parts.file.files[0]);
    parts.file.value = "";
  });
  parts.stage.addEventListener("dragover", (event) => event.preventDefault());
  parts.stage.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  for (const button of editor.querySelectorAll("[data-format]")) {
    const { format, extension } = button.dataset;
    button.addEventListener("click", () => {
      if (store.machine.states.length) job(button, () => download(store.machine, format, extension, settings));
      else editor.notify("There is nothing to download yet. Add a state first.", "error");
    });
  }
  for (const menu of editor.querySelectorAll("details.tool-menu")) closeWhenDone(menu);

  store.on("view", () => {
    const drawn = store.machine.states.length > 0;
    setAvailable(parts.undo, store.canUndo);
    setAvailable(parts.redo, store.canRedo);
    setAvailable(parts.tidy, drawn);
    setAvailable(parts.clear, drawn);
  });
}

function closeWhenDone(menu) {
  const close = () => {
    menu.open = false;
    menu.firstElementChild.focus();
  };
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  menu.addEventListener("click", (event) => event.target.closest("button") && close());
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      if (!menu.contains(event.target)) menu.open = false;
    });
  }
}
