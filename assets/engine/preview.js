/* A graph's frame, ticks and titles where Plotly will put them, for the time until it has loaded. */
import { TRACE_LAYER } from "./markup.js";
import { add } from "./redraw.js";

/** The first frame is made for a guessed size. This widens its window as `layouts.py` would for the real one.
 * @param {Plotted} layout @param {Size} size in the pixels of the desktop */
export function fittedEnds({ meta, margin }, { width, height }) {
  if (!meta?.window) return null;
  const [left, right, bottom, top] = meta.window;
  const aspect = (Math.round(width) - margin.l - margin.r) / (Math.round(height) - margin.t - margin.b);
  const wider = Math.max((top - bottom) * aspect - (right - left), 0) / 2;
  const taller = Math.max((right - left) / aspect - (top - bottom), 0) / 2;
  return [left - wider, right + wider, bottom - taller, top + taller];
}

/** Leaves an empty layer of traces for a fast redraw. @param {HTMLElement} div @param {import("./axes.js").Axes} axes */
export function preview(div, axes) {
  const { area: { x, y, width, height, bottom }, layout: { xaxis, yaxis, font, meta } } = axes;
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  Object.assign(svg.style, { width: "100%", height: "100%", fontSize: `${font.size}px`, fill: font.color });
  div.replaceChildren(svg);
  add(add(svg, "svg", { x, y, width, height }), "g", { class: TRACE_LAYER });
  if (!xaxis.tickvals) return;
  const stroke = (/** @type {string} */ d) => add(svg, "path", { d, fill: "none", stroke: xaxis.linecolor });
  /** @param {string} text @param {number} across @param {number} down @param {Dict<string | number>} more */
  const write = (text, across, down, more = {}) => Object.assign(add(svg, "text", { x: across, y: down, "text-anchor": "middle", ...more }), { textContent: text });
  const [tick, title] = [xaxis.ticklen + 1, { "font-size": Math.round(1.2 * font.size) }];
  let leftmost = x;
  stroke(`M${x - 0.5},${y - 0.5}h${width + 1}v${height + 1}h${-width - 1}Z`);
  if (meta?.window) return; // its ticks are for the guessed size, and the right ones are on their way
  xaxis.tickvals.forEach((/** @type {number} */ value, /** @type {number} */ k) => {
    const [across] = axes.toPixel(value, 1);
    if (!axes.holds([across, 0])) return;
    stroke(`M${x + across},${bottom + 1}v${xaxis.ticklen}`);
    write(xaxis.ticktext[k], x + across, bottom + tick + xaxis.ticklabelstandoff + 1.2 * font.size);
  });
  yaxis.tickvals.forEach((/** @type {number} */ value, /** @type {number} */ k) => {
    const [, down] = axes.toPixel(1, value);
    if (!axes.holds([0, down])) return;
    stroke(`M${x - 1},${y + down}h${-yaxis.ticklen}`);
    const label = write(yaxis.ticktext[k], x - tick - 0.2 * font.size, y + down + 0.35 * font.size, { "text-anchor": "end" });
    leftmost = Math.min(leftmost, /** @type {SVGTextElement} */ (label).getBBox().x);
  });
  write(xaxis.title.text, x + width / 2, bottom + tick + xaxis.ticklabelstandoff + 2.56 * font.size, title);
  const across = leftmost - yaxis.title.standoff - 0.3 * font.size;
  write(yaxis.title.text, across, y + height / 2, { ...title, transform: `rotate(-90 ${across} ${y + height / 2})` });
}
