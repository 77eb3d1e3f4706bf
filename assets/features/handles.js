/* Markers that can be dragged across a graph, which then moves parameters as a slider does. */
import { graphOf } from "../engine/graphs.js";
import { stopPlaying } from "../engine/play.js";
import { pixelOf, tolerances } from "../engine/pointers.js";
import { edit, heldControl, hold } from "../engine/session.js";

/** @param {string} id of the graph @param {string} name of the trace @param {(marker: number) => string} keyOf names the edit */
export function makeHandles(id, name, keyOf) {
  const graph = graphOf(id);
  const { holder } = graph;
  /** Where a marker was pressed, until it is let go. @type {PointerEvent | null} */ let press = null;
  let held = -1;

  /** The nearest within reach, or −1. @param {PointerEvent} event */
  function markerAt(event) {
    const [trace, { axes }] = [graph.shown.marks?.find((mark) => mark.name === name), graph];
    if (!trace || !axes || !event.isPrimary) return -1;
    const [x, y] = pixelOf(graph, event);
    /** @type {number[]} */ const misses = [...trace.x].map((_, k) => {
      const [left, top] = axes.toPixel(trace.x[k], trace.y[k]);
      const miss = Math.hypot(left - x, top - y);
      return miss < Math.max(trace.marker.size[k] / 2, tolerances(event).reach) ? miss : Infinity;
    });
    return misses.findIndex((miss) => miss < Infinity && miss === Math.min(...misses));
  }

  // Before Plotly's box zoom can begin. A press that does not move is still a click.
  holder.addEventListener("mousedown", (event) => press && event.stopPropagation(), true);
  holder.addEventListener("pointerdown", (event) => {
    if (heldControl === holder) return; // a second finger
    held = event.button === 0 ? markerAt(event) : -1;
    press = held < 0 ? null : event;
  }, true);
  holder.addEventListener("pointermove", (event) => {
    holder.classList.toggle("gripping", heldControl === holder || markerAt(event) >= 0);
    if (!press || !graph.axes || event.pointerId !== press.pointerId) return;
    if (heldControl !== holder && Math.hypot(event.x - press.x, event.y - press.y) <= tolerances(press).slip) return;
    if (heldControl !== holder) {
      stopPlaying();
      holder.setPointerCapture(event.pointerId);
      hold(holder);
    }
    const { width, height } = graph.axes.area;
    const inside = pixelOf(graph, event).map((at, axis) => Math.min(Math.max(at, 0), [width, height][axis]));
    edit("click", keyOf(held), graph.axes.toPlace(inside));
  }, true);
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (press = null));
}
