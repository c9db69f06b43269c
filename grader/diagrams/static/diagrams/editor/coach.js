// The line over the canvas that says what to do next, for the device that is in use.

import { labelsOf } from "../machine.js";
import { isArrow, isState } from "./store.js";

export function nextStep({ machine, selection, inspecting, connecting }, device) {
  const unlabelled = isArrow(selection) && !labelsOf(machine, selection).length;
  if (device === "keyboard") {
    if (connecting !== null) return "Arrow keys choose where the edge leads, and Enter confirms. N makes a new state.";
    if (inspecting && isArrow(selection)) return "Type the symbols that this edge reads, then press Enter.";
    if (inspecting) return "Tab moves through the buttons. Escape returns to the drawing.";
    if (isState(selection)) return "N new state · E edge · L loop · A accepting · S start · R rename";
    if (selection) return "Enter changes what this edge reads. Delete removes it.";
    return machine.states.length ? "Arrow keys choose a state or an edge. N adds a state." : "Press N to add a state.";
  }
  const click = device === "touch" ? "Tap" : "Click";
  if (connecting !== null) return "End the edge on any state, even this one, or on empty space for a new state.";
  if (unlabelled) return "Choose the symbols that this edge reads.";
  if (inspecting && isArrow(selection)) return "Choose more symbols, or carry on drawing.";
  if (inspecting) return "Drag the round handle to draw an edge from this state.";
  if (!machine.states.length) return "The first state you add is the start state.";
  const begin = device === "touch" ? "Tap a state" : "Drag from the rim of a state";
  if (!machine.edges.length) return `${begin} to draw an edge. ${click} empty space for another state.`;
  if (!machine.states.some((state) => state.accepting)) return `${click} a state to make it accepting.`;
  return `${click} a state or an edge to change it. Drag a state to move it, or the background to look around.`;
}
