/* Drawing every figure at once would freeze the page, so each waits until it is nearly in view. */
import { Axes } from "../engine/axes.js";
import { host } from "../engine/channel.js";
import { all, pause } from "../engine/dom.js";
import { LAYERS, refined } from "../engine/graphs.js";
import { dark, lookOf } from "../engine/look.js";
import { plotlyLoaded } from "../engine/loader.js";
import { opening, pageLink } from "../engine/opening.js";
import { comparisonTable } from "./comparisons.js";
import { inOrder, listLegend, legendEntriesIn } from "./legend.js";
import "./overlaps.js";
import "./place.js";

/** @typedef {{ figure: Figure, swatches: string[][], notes: string[] }} Still */
const [BUSY_WAIT, PATIENCE] = [500, 20000]; // ms
const CHART_CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, responsive: true };
/** @type {Map<HTMLElement, Still>} */ const drawn = new Map();
/** One request at a time, since pictures may share a job. */
let queue = Promise.resolve();

const within = (/** @type {Element} */ part, /** @type {string} */ selector) =>
  /** @type {HTMLElement & Plotted} */ (part.querySelector(selector));

/** Asks for a part of the page, or for where a click on it leads. @param {HTMLElement} part @param {number[]} place */
async function ask(part, ...place) {
  const text = [part.dataset.part, ...place].join(" ");
  const [prepared] = await host.prepared(text);
  if (prepared) return prepared;
  for (;; await pause(BUSY_WAIT)) {
    const reply = await host.exchange("papers", { route: "papers", link: "", text, release: opening.release }, PATIENCE);
    if (!reply.busy) return reply;
  }
}

/** @param {HTMLElement} part */
async function showNumbers(part) {
  const { error, own } = await ask(part);
  if (error) within(part, ".waiting").textContent = error;
  else part.replaceChildren(...own.part.tables.map(comparisonTable));
}

/** @param {HTMLElement} part */
async function showChart(part) {
  const [{ error, own }, holder] = [await ask(part), within(part, ".chart > div")];
  if (error) return void (within(part, ".waiting").textContent = error);
  const plot = holder.appendChild(document.createElement("div"));
  within(part, ".waiting").remove();
  (await Plotly.newPlot(plot, { ...own.part.figure, config: CHART_CONFIG })).on("plotly_click", async (/** @type {Plotted} */ { points: [{ x, y }] }) => {
    const reply = await ask(part, x, y);
    within(part, "[role=status]").textContent = reply.error;
    if (!reply.error) location.assign(`${pageLink(reply.own.part.route)}?${reply.own.part.query}`);
  });
}

/** @param {HTMLElement} part */
function drawStill(part) {
  const [still, holder] = [drawn.get(part), within(part, ".still")];
  if (!still || !holder.offsetWidth) return;
  const look = lookOf(holder, 1);
  const layout = look(still.figure.layout);
  layout.font.family = getComputedStyle(holder).fontFamily;
  const axes = new Axes(layout, { width: holder.offsetWidth, height: holder.offsetHeight });
  const layers = Object.fromEntries(LAYERS.map((layer) => [layer, refined(look(still.figure.layers[layer] ?? []), axes)]));
  Plotly.react(holder, Object.values(layers).flat(), layout, { staticPlot: true });
  /** @type {LegendEntry[]} */ const regions = still.swatches.map(([colour, text]) => ["swatch", text, colour, null]);
  listLegend(within(part, ".key"), [...regions, ...inOrder(legendEntriesIn(layers, axes))]);
}

/** One step of the work. The next waits until the picture is near again. @param {HTMLElement} part */
async function advance(part) {
  const { error, more, own } = await ask(part);
  if (own.part) {
    drawn.set(part, own.part);
    drawStill(part);
  }
  if (own.part || error) within(part, ".progress").textContent = error || own.part.notes.join(" ");
  part.ariaBusy = String(Boolean(more));
  if (more) watcher.observe(part);
}

const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    const part = /** @type {HTMLElement} */ (target);
    watcher.unobserve(part);
    if (part.matches(".picture")) queue = queue.then(() => advance(part)).catch(reportError);
    else showChart(part);
  }
}, { rootMargin: "600px" });
const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => drawStill(/** @type {HTMLElement} */ (target.closest(".picture")))));
dark.addEventListener("change", () => [...drawn.keys()].forEach(drawStill));

all(".numbers").reduce((before, part) => before.then(() => showNumbers(part)), Promise.resolve());
plotlyLoaded().then(() => {
  all(".regions, .picture").forEach((part) => watcher.observe(part));
  all(".still").forEach((holder) => resizes.observe(holder));
});
