/* A graph as an SVG document on white, with its labels' halos and its key. */
import { Axes, extent } from "../engine/axes.js";
import { byId } from "../engine/dom.js";
import { lookOf } from "../engine/look.js";
import { plotlyLoaded } from "../engine/loader.js";
import { labelsIn } from "../engine/markup.js";
import { add, drawTraces } from "../engine/redraw.js";

export const FAMILY = "Helvetica, Arial, sans-serif";
const [SAMPLE, INSET] = [22, 16]; // pixels: a symbol's width, and the key's margin
const ROW = 5 / 3; // in sizes of the type
/** @type {Dict<string>} */
const MARKERS = { swatch: "square", ghost: "square", square: "square", circle: "circle", speck: "circle", x: "x", diamond: "diamond", peak: "triangle-up",
  open: "circle-open", halo: "circle-open", arrow: "triangle-right" };
/** Each line's width and dashes. @type {Dict<[number, string]>} */
const LINES = { solid: [3, "solid"], cursor: [1.5, "solid"], body: [4, "solid"], thin: [1, "solid"], faint: [1.6, "solid"], band: [6, "solid"],
  mixed: [5, "solid"], dashed: [1.8, "5px,3px"], dotted: [1.8, "2px,2px"], dashdot: [1.8, "7px,2px,2px,2px"] };

/** Each gives, as traces, something that the page lays over a graph. @type {((layers: Dict<Plotted[]>) => Plotted[])[]} */
export const overlays = [];

export const paperLook = (factor = 1) => lookOf(byId("paper-colours"), factor);

/** Traces that draw a symbol of the key, between x = 0 and 1. @param {LegendEntry} meaning @returns {Plotted[]} */
function sample([symbol, , given]) {
  const color = given || (symbol === "body" ? "var(--ink)" : "var(--muted)");
  const [mode, across] = ["lines", { x: [0, 1], y: [0, 0] }];
  const box = (/** @type {number} */ left) => ({ mode, x: [left, 1, 1, left], y: [-5, -5, 5, 5], line: {}, fill: "toself", fillcolor: "var(--band)" });
  const mark = (/** @type {string} */ shape, size = 10, fill = color) =>
    ({ mode, x: [0.5], y: [0], marker: { color: fill, symbol: shape, size, line: { color: "var(--paper)", width: symbol === "halo" ? 2 : 1 } } });
  if (!symbol || symbol === "words") return [];
  if (symbol === "state") return [mark("circle", 13, "var(--ink)"), mark("circle", 5, "var(--paper)")];
  if (MARKERS[symbol]) return [mark(MARKERS[symbol], symbol === "speck" ? 6 : 10)];
  if (symbol === "hatch") return [{ ...box(0), fillpattern: { size: 5, solidity: 0.3, fgcolor: "var(--hatch)", bgcolor: "var(--paper)" } }];
  if (!LINES[symbol]) return (symbol === "bands" ? [0, 0.33, 0.33, 0.66, 0.66, 0.66] : [0]).map(box);
  const [width, dash] = LINES[symbol];
  const inside = symbol === "mixed" ? [{ mode, ...across, line: { color: "var(--paper)", width: 2, dash: "5px,3px" } }] : [];
  return [{ mode, ...across, line: { color, width, dash }, opacity: symbol === "band" ? 0.2 : 1 }, ...inside];
}

/** Breaks a text between words into lines that fit. @param {string} text @param {{ size: number, family: string }} font @param {number} width */
function wrapped(text, font, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (extent(longer, font).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/** Draws a key from `top` down, and gives its height.
 * @param {Element} svg @param {LegendEntry[]} meanings @param {number} width @param {number} top @param {number} size of the type */
export function drawKey(svg, meanings, width, top, size = 12) {
  const [look, font, row] = [paperLook(), { size, family: FAMILY }, ROW * size];
  let [x, y] = [INSET, top + row / 2];
  for (const meaning of meanings) {
    const length = SAMPLE + 5 + extent(meaning[1], font).width;
    if (x > INSET && x + length > width - INSET) [x, y] = [INSET, y + row];
    drawTraces(add(svg, "g", {}), look(sample(meaning)), (across, down) => [x + SAMPLE * across, y + down]);
    for (const [k, line] of wrapped(meaning[1], font, width - 2 * INSET - SAMPLE).entries()) {
      y += k ? row : 0;
      add(svg, "text", { x: x + SAMPLE + 5, y: y + size / 3, "font-size": size, "font-family": FAMILY, fill: look("var(--ink)") }).textContent = line;
    }
    x += length + 14;
  }
  return Math.ceil(y + row - top);
}

/** The page's colour scale is HTML, so a file gets one of Plotly's instead. @param {ColourScale} scale @returns {Plotted} */
export function colourBar({ title, levels }) {
  const band = paperLook()("var(--band)");
  const [alpha, steps] = [parseFloat(band.split(",")[3]), levels.length + 1];
  const shade = (/** @type {number} */ depth) => band.replace(/[\d.]+\)/, `${1 - (1 - alpha) ** depth})`);
  const colorscale = [...levels, ""].flatMap((_, k) => [[k / steps, shade(k)], [(k + 1) / steps, shade(k)]]);
  const colorbar = { title: { text: title }, tickvals: levels.map((_, k) => k + 1), ticktext: levels, thickness: 12, len: 0.9 };
  return { x: [null], y: [null], mode: "markers", marker: { color: [0], cmin: 0, cmax: steps, colorscale, colorbar } };
}

/** The axes of a graph's figure, for a file. @param {{ figure: Figure }} graph
 * @param {import("../engine/look.js").Look} look @param {Size} size @param {object} margin */
export function paperAxes({ figure }, look, size, margin = {}) {
  const layout = look(figure.layout);
  Object.assign(layout.font, { family: FAMILY, color: look("var(--ink)") });
  Object.assign(layout.margin, margin, { autoexpand: false });
  return new Axes(layout, size);
}

/** @param {Plotted[]} data @param {Axes} axes */
export async function plotted(data, { layout }) {
  await plotlyLoaded();
  const address = await Plotly.toImage({ data, layout }, { format: "svg", width: layout.width, height: layout.height });
  const svg = new DOMParser().parseFromString(decodeURIComponent(address.slice(address.indexOf(",") + 1)), "image/svg+xml").documentElement;
  for (const label of labelsIn(svg)) {
    // A copy underneath, since not every editor knows paint-order.
    const halo = /** @type {SVGElement} */ (label.cloneNode(true));
    halo.style.cssText += "stroke: #fff; stroke-opacity: 0.75; stroke-width: 3.5px; stroke-linejoin: round; fill: none;";
    label.before(halo);
  }
  return svg;
}
