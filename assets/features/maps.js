/* The colour scale beside a map. */
import { byId, fill } from "../engine/dom.js";
import { readers } from "../engine/session.js";

readers.push(({ graphs }) => Object.entries(graphs).forEach(([id, { scale }]) => {
  if (!scale) return;
  fill(byId(`${id}-scale`), "div", [...scale.levels, scale.title], (band, text, depth) => {
    fill(band, "span", [text]);
    band.style.setProperty("--depth", String(depth));
  });
}));
