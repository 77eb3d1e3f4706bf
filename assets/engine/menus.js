/* Opens the lists of the navigation and of the layers, one at a time, and the sidebar's further controls. */
import { all, around } from "./dom.js";

const OPENER = ".drop-down > button";
const opened = () => all(`${OPENER}[aria-expanded=true]`);

addEventListener("click", (event) => {
  const opener = around(event, `${OPENER}, #more-controls`);
  if (!opener) return;
  const opens = opener.ariaExpanded !== "true";
  opener.ariaExpanded = String(opens);
  // Every control is one press away.
  if (opener.id === "more-controls") for (const fold of all("#more > details")) fold.toggleAttribute("open", opens);
});

for (const type of ["pointerdown", "focusin"]) {
  addEventListener(type, (event) => {
    for (const opener of opened()) if (opener.parentElement !== around(event, ".drop-down")) opener.ariaExpanded = "false";
  }, true);
}

addEventListener("keydown", (event) => {
  for (const opener of event.key === "Escape" ? opened() : []) {
    event.stopPropagation(); // one thing at a time
    opener.ariaExpanded = "false";
    opener.focus();
  }
}, true);
