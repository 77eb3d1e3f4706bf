/* Lists what the symbols in sight mean, and no others. */
import { all, byId, fill } from "../engine/dom.js";
import { shownGraphs, watchers } from "../engine/graphs.js";
import { hand, readers } from "../engine/session.js";

/** Symbols that the key puts first. Lines and the rest follow. */
const ORDER = ["swatch", "square", "circle", "x", "open", "arrow", "halo"];
const list = byId("key");
/** @type {Dict<Meaning[]>} */ let told = {};
let waiting = 0;

/** @param {Plotted} trace @param {number[] | null} points @param {import("../engine/axes.js").Axes} axes */
function isInSight({ x, y, fill: filled, marker }, points, axes) {
  const pixel = (/** @type {number} */ k) => axes.toPixel(x[k], y[k]);
  // The part of a segment nearest to the plot's middle, going by the box around the segment.
  const closest = (/** @type {number} */ k) => [axes.area.width, axes.area.height].map((length, axis) =>
    Math.min(Math.max(length / 2, Math.min(pixel(k)[axis], pixel(k + 1)[axis])), Math.max(pixel(k)[axis], pixel(k + 1)[axis])));
  const indices = points ?? Array.from(x ?? [], (_, k) => k);
  return indices.some((k) => (filled ? Number.isFinite(x[k]) : axes.holds(marker ? pixel(k) : closest(k))));
}

function show() {
  const drawn = shownGraphs().flatMap(({ shown, axes }) => Object.values(shown).flat().flatMap((trace) =>
    /** @type {Meaning[]} */ (trace.key ?? []).filter(([, , , points]) => axes && isInSight(trace, points, axes))));
  const rank = (/** @type {Meaning} */ [symbol]) => (ORDER.includes(symbol) ? ORDER.indexOf(symbol) : ORDER.length);
  const meanings = [...drawn, ...all("[data-panel]:not([hidden])").flatMap(({ dataset }) => told[dataset.panel ?? ""] ?? [])];
  const distinct = meanings.filter(([symbol, text], k) => k === meanings.findIndex((other) => other[0] === symbol && other[1] === text));
  fill(list, "li", distinct.sort((a, b) => rank(a) - rank(b) || a[1].localeCompare(b[1])), (item, [symbol, text, colour]) =>
    Object.assign(item, { className: `symbol ${symbol}`, textContent: text, style: colour && `--colour: ${colour}` }));
  // On the desk it never shrinks, or the plots above it would keep changing their size.
  list.style.setProperty("--tallest", `${list.offsetHeight}px`);
}

function update() {
  cancelAnimationFrame(waiting);
  waiting = requestAnimationFrame(show);
}

watchers.push((sketched) => sketched || hand || update());
readers.push(({ keys, link }) => {
  if (link) told = keys;
  if (link && !hand) update();
});
addEventListener("resize", () => list.style.removeProperty("--tallest"));
