/* During a drag, traces are drawn straight into Plotly's SVG, which is many times faster
   than asking Plotly. It knows only the traces of `traces.py`; Plotly redraws on release. */
import { at } from "./look.js";

/** @typedef {(x: number, y: number) => number[]} ToPixel */
/** @typedef {(group: Element, trace: Plotted, toPixel: ToPixel) => void} Sketcher */

const ARROWS = ["right", "ne", "up", "nw", "left", "sw", "down", "se"];
const CROSS = [[0, 2], [2, 4], [4, 2], [2, 0], [4, -2], [2, -4], [0, -2], [-2, -4], [-4, -2], [-2, 0], [-4, 2], [-2, 4]];
/** @type {(sides: number, radius: number, turn: number) => number[][]} */
const regular = (sides, radius, turn) => Array.from({ length: sides }, (_, k) => 2 * Math.PI * (turn + k / sides))
  .map((angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)]);
/** Of markers of size 1. @type {Dict<number[][]>} */
const OUTLINES = {
  circle: regular(16, 0.5, 0), square: regular(4, 0.707, 1 / 8), diamond: regular(4, 0.65, 0),
  x: CROSS.map(([x, y]) => [0.141 * x, 0.141 * y]),
  ...Object.fromEntries(ARROWS.map((name, k) => [`triangle-${name}`, regular(3, 0.55, k / 8)])),
};
const round = (/** @type {number} */ pixel) => Math.round(Math.max(-2e4, Math.min(2e4, pixel)) * 10) / 10;

/** @param {Element} parent @param {string} tag @param {Dict<string | number>} attributes */
export function add(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @param {Element} group @param {Plotted} pattern */
function hatch(group, { size, solidity, fgcolor, bgcolor }) {
  const id = `hatch-${group.closest(".graph")?.id ?? size}`;
  // An upright tile of whole pixels is copied as it is. A turned one would be resampled.
  const side = Math.round(size * Math.SQRT2);
  const tile = add(group, "pattern", { id, width: side, height: side, patternUnits: "userSpaceOnUse" });
  add(tile, "rect", { width: side, height: side, fill: bgcolor });
  const d = [0, 1, 2].map((k) => `M${-side},${(k + 1) * side}l${3 * side},${-3 * side}`).join("");
  add(tile, "path", { d, stroke: fgcolor, "stroke-width": size * solidity });
  return `url(#${id})`;
}

/** @type {Sketcher} */
function line(group, { x, y, line: { color, width, dash }, fill, fillcolor, fillpattern, opacity = 1 }, toPixel) {
  let d = "";
  for (let k = 0, command = "M"; k < x.length; k++) {
    const [left, top] = toPixel(x[k], y[k]);
    if (!Number.isNaN(left + top)) d += `${command}${round(left)},${round(top)}`;
    command = Number.isNaN(left + top) ? "M" : "L";
  }
  if (d && fill) add(group, "path", { d, opacity, fill: fillpattern ? hatch(group, fillpattern) : fillcolor });
  else if (d) add(group, "path", { d, opacity, fill: "none", stroke: color, "stroke-width": width, "stroke-dasharray": dash.replace("solid", "none") });
}

/** @type {Sketcher} */
function markers(group, { x, y, marker, opacity = 1 }, toPixel) {
  const paths = new Map();
  for (let k = 0; k < x.length; k++) {
    const [colour, symbol, size] = [marker.color, marker.symbol, marker.size].map((value) => at(value, k));
    const [left, top] = toPixel(x[k], y[k]);
    if (Number.isNaN(left)) continue;
    const corners = OUTLINES[symbol.replace("-open", "")].map(([dx, dy]) => `${round(left + size * dx)},${round(top + size * dy)}`);
    const look = symbol.endsWith("-open") ? `none|${colour}` : `${colour}|${marker.line.color}`;
    paths.set(look, `${paths.get(look) ?? ""}M${corners.join("L")}Z`);
  }
  for (const [look, d] of paths) {
    const [fill, stroke] = look.split("|");
    add(group, "path", { d, opacity, fill, stroke, "stroke-width": marker.line.width });
  }
}

/** @type {Sketcher} */
function labels(group, { x, y, text, textfont: { size, weight, color } }, toPixel) {
  for (let k = 0; k < text.length; k++) {
    const [left, top] = toPixel(x[k], y[k]);
    const font = { "font-size": size, "font-weight": weight[k], fill: color };
    add(group, "text", { x: left, y: top + size / 4, "text-anchor": "middle", ...font }).textContent = text[k];
  }
}

/** @param {Element} group @param {Plotted[]} traces @param {ToPixel} toPixel */
export function drawTraces(group, traces, toPixel) {
  group.replaceChildren();
  for (const trace of traces) if (trace.mode) (trace.text ? labels : trace.marker ? markers : line)(group, trace, toPixel);
}
