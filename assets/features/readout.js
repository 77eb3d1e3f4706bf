/* Hovering or tapping reads out a plot, and lights the same equilibrium up in every panel. */
import { all, around, fill, pause } from "../engine/dom.js";
import { graphOf, shownGraphs, watchers } from "../engine/graphs.js";
import { awaitsTap, pixelOf, reachOf } from "../engine/pointers.js";
import { ask, heldControl, settled } from "../engine/session.js";
import { tell } from "./tooltip.js";

/** @typedef {import("../engine/graphs.js").Graph} Graph */
const [REACH, FINGER_REACH] = [9, 18]; // pixels
const REST = 80; // ms for which the pointer must stay, so that a passing one costs the engine nothing
/** The latest that is over a plot. @type {{ event: PointerEvent, graph: Graph, text: string } | null} */ let wanted = null;
let [lit, asking] = ["", false];

/** Every marker of an equilibrium in a graph. @param {Graph} graph */
const markersOf = ({ shown, axes }) => (shown.marks ?? []).flatMap(({ x, y, customdata = [] }) =>
  /** @type {string[]} */ (customdata).map((label, k) => ({ label, pixel: axes?.toPixel(x[k], y[k]) ?? [] })))
  .filter(({ pixel }) => axes?.holds(pixel));

/** @param {string} label */
function light(label) {
  if (!label && !lit) return;
  lit = label;
  for (const row of all("[data-point]")) row.classList.toggle("lit", row.dataset.point === label);
  for (const graph of shownGraphs()) {
    const { x = 0, y = 0 } = graph.axes?.area ?? {};
    fill(graph.overlay("rings"), "span", markersOf(graph).filter((marker) => marker.label === label), (ring, { pixel }) =>
      (ring.style.translate = `${x + pixel[0]}px ${y + pixel[1]}px`));
  }
}

async function readOut() {
  asking = true;
  for (let asked = null; wanted && wanted !== asked;) {
    asked = wanted;
    await Promise.all([pause(REST), settled()]);
    if (wanted !== asked) continue;
    const { own } = await ask("readout", { text: asked.text });
    const offer = awaitsTap(asked.graph) ? [`Tap again to ${asked.graph.holder.dataset.clicks}.`] : [];
    if (wanted === asked) tell("readout", [...own.readout?.lines ?? [], ...offer], asked.event);
  }
}

/** @param {PointerEvent} event */
function point(event) {
  const holder = heldControl || event.buttons ? null : around(event, ".graph");
  const graph = holder && graphOf(holder.id);
  const pixel = graph ? pixelOf(graph, event) : [];
  if (!graph?.axes?.holds(pixel)) {
    tell("readout", [], event);
    wanted = null;
    return light(around(event, "[data-point]")?.dataset.point ?? "");
  }
  const pixels = event.pointerType === "touch" ? FINGER_REACH : REACH;
  const miss = (/** @type {{ pixel: number[] }} */ marker) => Math.hypot(marker.pixel[0] - pixel[0], marker.pixel[1] - pixel[1]);
  // Of markers on one spot, the one on top comes first.
  const near = markersOf(graph).reverse().filter((marker) => miss(marker) < pixels).sort((a, b) => Math.round(miss(a) - miss(b)));
  const [label = "", ...others] = new Set(near.filter((marker) => miss(marker) < miss(near[0]) + 1).map((marker) => marker.label));
  const [place, reach] = [graph.axes.toPlace(pixel), reachOf(graph.axes, pixel, pixels)];
  wanted = { event, graph, text: JSON.stringify({ graph: graph.id, place, reach, label, others }) };
  light(label);
  if (!asking) readOut().finally(() => (asking = false));
}

addEventListener("pointermove", point);
addEventListener("pointerup", (event) => event.pointerType === "touch" && point(event));
addEventListener("focusin", (event) => light(around(event, "[data-point]")?.dataset.point ?? ""));
watchers.push(() => light(lit));
