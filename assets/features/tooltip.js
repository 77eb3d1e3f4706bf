/* The one tooltip. */
import { byId, fill } from "../engine/dom.js";

const GAP = 14; // pixels from the pointer
const tooltip = byId("tooltip");

export const hideTooltip = () => (tooltip.hidden = true);

/** Below and to the right of a place on the screen, if there is room. @param {string[]} lines @param {{ x: number, y: number }} at */
export function showTooltip(lines, { x, y }) {
  fill(tooltip, "div", lines);
  tooltip.hidden = lines.length === 0;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = Math.max(Math.min(x + GAP, innerWidth - width - 4), 4);
  const top = y + GAP + height < innerHeight ? y + GAP : y - GAP - height;
  tooltip.style.translate = `${left}px ${top}px`;
}

addEventListener("keydown", ({ key }) => key === "Escape" && hideTooltip());
for (const type of ["pointerdown", "input", "wheel"]) addEventListener(type, hideTooltip, true);
