// A machine on the clipboard as text.

/** Calls `open` with text that is pasted on the canvas, or with several lines pasted into the table. */
export function onMachinePasted({ canvas, table }, open) {
  // A paste outside a text field is not always sent to the element that has the focus.
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    const focused = document.activeElement;
    if (!text.trim() || !(focused === canvas || (table.contains(focused) && text.trim().includes("\n"))))
      return;
    event.preventDefault();
    open(text);
  });
}
