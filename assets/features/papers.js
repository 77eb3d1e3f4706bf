/* Drawing every figure at once would freeze the page, so each waits until it is nearly in view. */
import { Axes } from "../engine/axes.js";
import { all, pause } from "../engine/dom.js";
import { LAYERS, refined } from "../engine/graphs.js";
import { dark, lookOf } from "../engine/look.js";
import { plotlyLoaded } from "../engine/loader.js";
import { inOrder, listLegend, legendEntriesIn } from "./legend.js";
import "./overlaps.js";
import "./place.js";

/** A reply of `pictures.py`. It has no layout while there is nothing new to show.
 * @typedef {{ more: boolean, busy: boolean, error: string, layout?: Plotted, layers: Dict<Plotted[]>, swatches: string[][], notes: string[] }} Step */
const BUSY_WAIT = 500; // ms
const FAILED = "The picture could not be fetched. Its link still opens the live view.";
/** @type {Map<HTMLElement, Step>} */ const drawn = new Map();
/** One request at a time, since pictures may share a job. */
let queue = Promise.resolve();

const part = (/** @type {Element} */ figure, /** @type {string} */ selector) =>
  /** @type {HTMLElement} */ (figure.querySelector(selector));

/** @param {HTMLElement} figure */
function draw(figure) {
  const [step, holder] = [drawn.get(figure), part(figure, ".still")];
  if (!step || !holder.offsetWidth) return;
  const look = lookOf(holder, 1);
  const layout = look(step.layout);
  layout.font.family = getComputedStyle(holder).fontFamily;
  const axes = new Axes(layout, { width: holder.offsetWidth, height: holder.offsetHeight });
  const layers = Object.fromEntries(LAYERS.map((layer) => [layer, refined(look(step.layers[layer] ?? []), axes)]));
  Plotly.react(holder, Object.values(layers).flat(), layout, { staticPlot: true });
  /** @type {LegendEntry[]} */ const regions = step.swatches.map(([colour, text]) => ["swatch", text, colour, null]);
  listLegend(part(figure, ".key"), [...regions, ...inOrder(legendEntriesIn(layers, axes))]);
}

/** One step of the work. The next waits until the picture is near again. @param {HTMLElement} figure */
async function advance(figure) {
  /** @type {Step} */ const step = await fetch(figure.dataset.source ?? "")
    .then((response) => response.json()).catch(() => ({ error: FAILED }));
  if (step.layout) {
    drawn.set(figure, step);
    draw(figure);
  }
  if (step.layout || step.error) part(figure, ".progress").textContent = step.error || step.notes.join(" ");
  figure.ariaBusy = String(Boolean(step.more));
  if (step.busy) await pause(BUSY_WAIT);
  if (step.more) watcher.observe(figure);
}

const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    watcher.unobserve(target);
    if (target.matches(".picture")) queue = queue.then(() => advance(/** @type {HTMLElement} */ (target))).catch(reportError);
    else dash_clientside.set_props(`near-${target.id}`, { data: true });
  }
}, { rootMargin: "600px" });
const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(/** @type {HTMLElement} */ (target.closest(".picture")))));
dark.addEventListener("change", () => [...drawn.keys()].forEach(draw));

// Any sooner, and Dash would fetch a second copy of plotly.js.
plotlyLoaded().then(async () => {
  while (!all(".papers").length) await pause(50);
  all(".papers :is(.chart, .picture)").forEach((frame) => watcher.observe(frame));
  all(".papers .still").forEach((holder) => resizes.observe(holder));
});
