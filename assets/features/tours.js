/* The arrow keys move through a tour. */
import { around, byId } from "../engine/dom.js";

addEventListener("keydown", (event) => {
  const step = byId({ ArrowLeft: "tour-back", ArrowRight: "tour-next" }[event.key] ?? "");
  const taken = event.defaultPrevented || event.altKey || event.metaKey || around(event, "input, select");
  if (step?.offsetParent && !taken) step.click();
});
