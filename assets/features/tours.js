/* Keys move through a tour: the arrows, and PageUp and PageDown, which a clicker sends. */
import { around, byId } from "../engine/dom.js";

/** @type {Dict<string>} */
const BUTTONS = { ArrowLeft: "tour-back", ArrowRight: "tour-next", PageUp: "tour-back", PageDown: "tour-next" };
const isOpen = () => !byId("tour").hidden;

addEventListener("keydown", (event) => {
  if (!BUTTONS[event.key] || !isOpen() || event.altKey || event.metaKey || event.ctrlKey) return;
  // A control that has the focus keeps its arrows, but never takes a clicker's keys.
  if (event.key.startsWith("Arrow") && (event.defaultPrevented || around(event, "input, select"))) return;
  event.preventDefault();
  byId(BUTTONS[event.key]).click();
});

/* A slider that was moved by hand gives the arrows back. */
addEventListener("pointerup", (event) => isOpen() && around(event, "input[type=range]")?.blur());
