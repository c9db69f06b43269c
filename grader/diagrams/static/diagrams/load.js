// Fetches the editor and the player only for a page that holds one, or gains one later.

function load() {
  if (document.querySelector("nerode-editor:not(:defined)")) import("./editor/editor.js");
  if (document.querySelector("nerode-player:not(:defined)")) import("./player.js");
}

load();
document.addEventListener("htmx:load", load);
