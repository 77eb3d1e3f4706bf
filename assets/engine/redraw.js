/* During a drag, traces are drawn straight into Plotly's SVG, which is many times faster
   than asking Plotly. It knows only the traces of `traces.py`; Plotly redraws on release. */
import { hatching } from "./hatching.js";
import { at } from "./look.js";

/** @typedef {(x: number, y: number) => number[]} ToPixel */
/** An SVG element, which is a path unless it has a text. @typedef {{ text?: string } & Dict<string | number>} Shape */
/** @typedef {(trace: Plotted, toPixel: ToPixel, area?: Size) => Shape[]} Sketcher */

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
const SLACK = 10; // pixels, for the width of a line
const round = (/** @type {number} */ pixel) => Math.round(Math.max(-2e4, Math.min(2e4, pixel)) * 10) / 10;

/** @param {Element} parent @param {string} tag @param {Dict<string | number>} attributes */
export function add(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** The sides of the plot beyond which a pixel lies, as bits. @param {number} left @param {number} top @param {Size} area */
const sidesOf = (left, top, { width, height }) => +(left < -SLACK) + 2 * +(top < -SLACK) + 4 * +(left > width + SLACK) + 8 * +(top > height + SLACK);

/** @type {Sketcher} */
function line({ x, y, line: { color, width, dash }, fill, fillcolor, fillpattern, opacity = 1 }, toPixel, area) {
  const pixels = Array.from(x, (_, k) => toPixel(x[k], y[k]));
  let [d, start, isJoined, before] = ["", "", false, 0];
  for (const [left, top] of pixels) {
    // The browser would work out every dash of a path that runs far out of sight.
    const sides = area && !fill ? sidesOf(left, top, area) : 0;
    const point = `${round(left)},${round(top)}`;
    if (!isJoined || sides & before) start = `M${point}`;
    else if (!Number.isNaN(left + top)) [d, start] = [`${d}${start}L${point}`, ""];
    [isJoined, before] = [!Number.isNaN(left + top), sides];
  }
  if (!d) return [];
  if (!fill) return [{ d, opacity, fill: "none", stroke: color, "stroke-width": width, "stroke-dasharray": dash.replace("solid", "none") }];
  const face = { d, opacity, fill: fillpattern?.bgcolor ?? fillcolor, stroke: width ? color : "none", "stroke-width": width ?? 0 };
  if (!fillpattern) return [face];
  const { size, solidity, fgcolor } = fillpattern;
  return [face, { d: hatching(pixels, size, area), fill: "none", stroke: fgcolor, "stroke-width": size * solidity }];
}

/** @type {Sketcher} */
function markers({ x, y, marker, opacity = 1 }, toPixel) {
  const paths = new Map();
  for (let k = 0; k < x.length; k++) {
    const [colour, symbol, size] = [marker.color, marker.symbol, marker.size].map((value) => at(value, k));
    const [left, top] = toPixel(x[k], y[k]);
    if (Number.isNaN(left)) continue;
    const corners = OUTLINES[symbol.replace("-open", "")].map(([dx, dy]) => `${round(left + size * dx)},${round(top + size * dy)}`);
    const look = symbol.endsWith("-open") ? `none|${colour}` : `${colour}|${marker.line.color}`;
    paths.set(look, `${paths.get(look) ?? ""}M${corners.join("L")}Z`);
  }
  return [...paths].map(([look, d]) => ({ d, opacity, fill: look.split("|")[0], stroke: look.split("|")[1], "stroke-width": marker.line.width }));
}

/** @type {Sketcher} */
const labels = ({ x, y, text: texts, textfont: { size, weight, color } }, toPixel) => texts.map((/** @type {string} */ text, /** @type {number} */ k) => {
  const [left, top] = toPixel(x[k], y[k]);
  return { text, x: round(left), y: round(top + size / 4), "text-anchor": "middle", "font-size": size, "font-weight": weight[k], fill: color };
});

/** What each element was last given. @type {WeakMap<Element, Shape>} */ const written = new WeakMap();

/** Changes only what differs, since a new element costs the browser its style and its layout.
 * @param {Element} group @param {Shape[]} shapes */
function show(group, shapes) {
  shapes.forEach((shape, k) => {
    let element = group.children[k];
    if (`${Object.keys(written.get(element) ?? {})}` !== `${Object.keys(shape)}`) {
      const fresh = add(group, "text" in shape ? "text" : "path", {});
      element?.replaceWith(fresh);
      element = fresh;
    }
    for (const [name, value] of Object.entries(shape).filter(([key, now]) => written.get(element)?.[key] !== now)) {
      if (name === "text") element.textContent = String(value);
      else element.setAttribute(name, String(value));
    }
    written.set(element, shape);
  });
  while (group.children.length > shapes.length) group.lastElementChild?.remove();
}

/** @param {Element} group @param {Plotted[]} traces @param {ToPixel} toPixel @param {Size} [area] the plot's, if that clips them */
export function drawTraces(group, traces, toPixel, area) {
  show(group, traces.filter(({ mode }) => mode).flatMap((trace) => (trace.text ? labels : trace.marker ? markers : line)(trace, toPixel, area)));
}
