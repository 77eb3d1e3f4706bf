/* The colour scale beside a map. */
import { all, byId, fill } from "../engine/dom.js";
import { heldControl, readers } from "../engine/session.js";

/** Hides each label that would touch the one before. @param {HTMLElement} scale */
function thin(scale) {
  let last = new DOMRect(-1e4, -1e4);
  for (const label of all("span", scale).reverse()) {
    const box = label.getBoundingClientRect();
    const touches = box.right + 6 > last.left && box.left - 6 < last.right && box.bottom > last.top && box.top < last.bottom;
    label.style.visibility = touches ? "hidden" : "";
    if (!touches) last = box;
  }
}

readers.push(({ graphs }) => Object.entries(graphs).forEach(([id, { scale }]) => {
  if (!scale) return;
  const element = byId(`${id}-scale`);
  element.hidden = !scale.levels.length;
  if (element.hidden) return;
  fill(element, "div", [...scale.levels, scale.title], (band, text, depth) => {
    fill(band, "span", [text]);
    band.style.background ||= Array(depth).fill("linear-gradient(var(--band), var(--band))").join() || "none";
  });
  if (heldControl) return; // the map keeps its size during a drag
  element.style.setProperty("--letters", String(Math.max(...scale.levels.map(({ length }) => length))));
  thin(element);
}));
