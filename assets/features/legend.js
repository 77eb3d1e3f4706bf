/* What the symbols inside a plot mean, read off its traces. */
import { fill } from "../engine/dom.js";

/** Symbols that a key puts first. Lines and the rest follow. */
const ORDER = ["swatch", "square", "circle", "x", "open", "arrow", "halo"];

/** @param {Plotted} trace @param {number[] | null} points @param {import("../engine/axes.js").Axes} axes */
function isInSight({ x, y, fill: filled, marker }, points, axes) {
  const pixel = (/** @type {number} */ k) => axes.toPixel(x[k], y[k]);
  // The part of a segment nearest to the plot's middle, going by the box around the segment.
  const closest = (/** @type {number} */ k) => [axes.area.width, axes.area.height].map((length, axis) =>
    Math.min(Math.max(length / 2, Math.min(pixel(k)[axis], pixel(k + 1)[axis])), Math.max(pixel(k)[axis], pixel(k + 1)[axis])));
  const indices = points ?? Array.from(x ?? [], (_, k) => k);
  return indices.some((k) => (filled ? Number.isFinite(x[k]) : axes.holds(marker ? pixel(k) : closest(k))));
}

/** @param {Dict<Plotted[]>} layers @param {import("../engine/axes.js").Axes} axes @returns {LegendEntry[]} */
export const legendEntriesIn = (layers, axes) => Object.values(layers).flat().flatMap((trace) =>
  /** @type {LegendEntry[]} */ (trace.key ?? []).filter(([, , , points]) => isInSight(trace, points, axes)));

/** Each once, in the order of a key. @param {LegendEntry[]} meanings */
export function inOrder(meanings) {
  const rank = (/** @type {LegendEntry} */ [symbol]) => (ORDER.includes(symbol) ? ORDER.indexOf(symbol) : ORDER.length);
  const distinct = meanings.filter(([symbol, text], k) => k === meanings.findIndex((other) => other[0] === symbol && other[1] === text));
  return distinct.sort((a, b) => rank(a) - rank(b) || a[1].localeCompare(b[1]));
}

/** @param {Element} item @param {LegendEntry} entry */
const showSymbol = (item, [symbol, , colour]) => Object.assign(item, { className: `symbol ${symbol}`, style: colour && `--colour: ${colour}` });

/** A line and a marker that mean the same share an item. @param {Element} list @param {LegendEntry[]} meanings */
export function listLegend(list, meanings) {
  const leading = meanings.filter(([, , , , joins]) => !meanings.some(([, text]) => text === joins));
  fill(list, "li", leading, (item, entry) => {
    const joining = meanings.filter(([, , , , joins]) => joins === entry[1]);
    showSymbol(item, entry).replaceChildren(entry[1]);
    for (const other of joining) {
      const [symbol, addition] = [showSymbol(document.createElement("span"), other), other[5]];
      if (addition) item.append(", ", symbol, addition);
      else item.prepend(symbol);
    }
  });
}
