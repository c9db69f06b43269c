// The buttons above the canvas and in its corner, and files dropped on it.

import { setAvailable } from "../dom.js";
import { emptyMachine } from "../machine.js";
import { onMachinePasted } from "./clipboard.js";
import { download, readFile, tidyPlaces } from "./files.js";
import { Refusal } from "./server.js";
import { tidied } from "./tidy.js";

export function connectToolbar(editor) {
  const { parts, store, commands, canvas, formalism, settings } = editor;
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
  const open = (file, success = `Opened ${file.name}.`) =>
    job(parts.open, async () => {
      const { machine, notices } = await readFile(file, formalism);
      editor.setAside();
      editor.load(machine);
      editor.notify([success, ...notices].join(" "));
    });
  const paste = (text) => open(new File([text], "pasted.txt"), "Pasted. Undo brings back what was there.");
  const tidy = async () => {
    const { machine } = store;
    const ranked = await tidyPlaces(machine, formalism);
    if (store.machine !== machine) return editor.notify("The drawing changed meanwhile. Press Tidy again.");
    store.select(null);
    return canvas.glide(() => {
      store.commit(tidied(machine, ranked, canvas.viewport.room, (labels) => formalism.captionOf(labels)), "Tidied the layout.");
      if (!canvas.fitLegibly()) editor.notify("Part of the machine is out of sight. Drag the background, or go full screen.");
    });
  };
  /** The browser may refuse a script the clipboard. */
  const withClipboard = async (work, advice) => {
    try {
      await work(navigator.clipboard);
    } catch {
      editor.notify(`The browser did not allow that. ${advice}`, "error");
    }
  };

  click("add", () => {
    store.inspect({ state: commands.addState() });
    canvas.showAll();
  });
  click("select", () => store.setGroup([], !store.grouping));
  click("copy", () =>
    withClipboard(async (clipboard) => {
      await clipboard.writeText(formalism.tableText(store.machine));
      editor.notify("Copied the transition table.");
    }, "Download the drawing instead."),
  );
  click("paste", () =>
    withClipboard(async (clipboard) => paste(await clipboard.readText()), "Choose the drawing and press Ctrl+V."),
  );
  onMachinePasted(parts, paste);
  for (const button of editor.querySelectorAll("[data-given]")) {
    button.addEventListener("click", () => {
      const replacing = store.machine.states.length > 0;
      editor.setAside();
      editor.load(settings.given);
      parts.canvas.focus({ preventScroll: true });
      if (replacing) editor.notify("This is the given machine. Undo brings back your drawing.");
    });
  }
  click("undo", () => editor.travel("undo"));
  click("redo", () => editor.travel("redo"));
  click("tidy", () => job(parts.tidy, tidy));
  click("clear", () => {
    editor.setAside();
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
      if (store.machine.states.length) job(button, () => download(store.machine, format, extension, formalism));
      else editor.notify("There is nothing to download yet. Add a state first.", "error");
    });
  }
  for (const menu of editor.querySelectorAll("details.tool-menu")) closeWhenDone(menu);

  store.on("view", () => {
    const drawn = store.machine.states.length > 0;
    setAvailable(parts.undo, store.canUndo);
    setAvailable(parts.redo, store.canRedo);
    setAvailable(parts.tidy, drawn);
    for (const button of [parts.clear, parts.copy, parts.select]) setAvailable(button, drawn);
    parts.select.setAttribute("aria-pressed", store.grouping);
    if (parts.offerGiven) parts.offerGiven.hidden = drawn || settings.namedBySets;
  });
}

function closeWhenDone(menu) {
  const close = () => {
    menu.open = false;
    menu.firstElementChild.focus();
  };
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !menu.open) return;
    event.preventDefault();
    close();
  });
  menu.addEventListener("click", (event) => event.target.closest("button") && close());
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      if (!menu.contains(event.target)) menu.open = false;
    });
  }
}
