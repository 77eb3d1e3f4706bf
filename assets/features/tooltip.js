/* The one tooltip, which the read-outs and the glossary share. */
import { byId, fill } from "../engine/dom.js";

const GAP = 14; // pixels from the pointer
const tooltip = byId("tooltip");
let told = { readout: /** @type {string[]} */ ([]), glossary: /** @type {string[]} */ ([]) };

/** Shows it below and to the right of a place on the screen, if there is room.
 * @param {keyof told} source @param {string[]} lines @param {{ x: number, y: number }} at */
export function tell(source, lines, { x, y }) {
  if (!lines.length && !told[source].length) return;
  told[source] = lines;
  fill(tooltip, "div", Object.values(told).flat());
  tooltip.hidden = !tooltip.firstChild;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = Math.max(Math.min(x + GAP, innerWidth - width - 4), 4);
  const top = y + GAP + height < innerHeight ? y + GAP : Math.max(y - GAP - height, 4);
  tooltip.style.translate = `${left}px ${top}px`;
}

for (const type of ["pointerdown", "keydown", "input", "wheel"]) {
  addEventListener(type, () => ([told, tooltip.hidden] = [{ readout: [], glossary: [] }, true]), true);
}
