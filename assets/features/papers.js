/* Drawing every figure at once would freeze the page, so each waits until it is nearly in view. */
import { all } from "../engine/dom.js";
import { dark } from "../engine/look.js";
import { plotlyLoaded } from "../engine/loader.js";
import { pageLink } from "../engine/opening.js";
import { comparisonTable } from "./comparisons.js";
import { inOrder, listLegend } from "./legend.js";
import "./place.js";
import { askArticle, drawStill } from "./stills.js";

const CHART_CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, responsive: true };
/** @type {Map<HTMLElement, import("./stills.js").Still>} */ const drawn = new Map();
/** One request at a time, since pictures may share a job. */
let queue = Promise.resolve();

const within = (/** @type {Element} */ part, /** @type {string} */ selector) =>
  /** @type {HTMLElement & Plotted} */ (part.querySelector(selector));

/** Asks for a part of the page, or for where a click on it leads. @param {HTMLElement} part @param {number[]} place */
const ask = (part, ...place) => askArticle("papers", [part.dataset.part, ...place].join(" "));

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
function drawPicture(part) {
  const [still, holder] = [drawn.get(part), within(part, ".still")];
  if (!still || !holder.offsetWidth) return;
  const meanings = drawStill(holder, still);
  /** @type {LegendEntry[]} */ const regions = still.swatches.map(([colour, text]) => ["swatch", text, colour, null]);
  listLegend(within(part, ".key"), [...regions, ...inOrder(meanings)]);
}

/** One step of the work. The next waits until the picture is near again. @param {HTMLElement} part */
async function advance(part) {
  const { error, more, own } = await ask(part);
  if (own.part) {
    drawn.set(part, own.part);
    drawPicture(part);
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
const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => drawPicture(/** @type {HTMLElement} */ (target.closest(".picture")))));
dark.addEventListener("change", () => [...drawn.keys()].forEach(drawPicture));

all(".numbers").reduce((before, part) => before.then(() => showNumbers(part)), Promise.resolve());
plotlyLoaded().then(() => {
  all(".regions, .picture").forEach((part) => watcher.observe(part));
  all(".still").forEach((holder) => resizes.observe(holder));
});
