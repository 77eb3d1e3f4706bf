/* Dragging the marker of the regimes moves both of its parameters, as a slider moves one. */
import { graphOf } from "../engine/graphs.js";
import { stopPlaying } from "../engine/play.js";
import { pixelOf, tolerances } from "../engine/pointers.js";
import { edit, hand, hold } from "../engine/session.js";

const graph = graphOf("regimes");
const { holder } = graph;
/** Where the marker was pressed, until it has been pulled away. @type {PointerEvent | null} */ let press = null;

/** @param {PointerEvent} event */
function isOnMarker(event) {
  const marker = graph.shown.marks?.find(({ name }) => name === "state");
  if (!marker || !graph.axes || !event.isPrimary) return false;
  const [centre, pixel] = [graph.axes.toPixel(marker.x[0], marker.y[0]), pixelOf(graph, event)];
  return Math.hypot(centre[0] - pixel[0], centre[1] - pixel[1]) < Math.max(marker.marker.size[0] / 2, tolerances(event).reach);
}

// Before Plotly's box zoom can begin. A press that does not move is still a click.
holder.addEventListener("mousedown", (event) => press && event.stopPropagation(), true);
holder.addEventListener("pointerdown", (event) => (press = event.button === 0 && isOnMarker(event) ? event : null), true);
holder.addEventListener("pointermove", (event) => {
  holder.classList.toggle("gripping", hand === holder || isOnMarker(event));
  if (!press || !graph.axes || event.pointerId !== press.pointerId) return;
  if (hand !== holder && Math.hypot(event.x - press.x, event.y - press.y) <= tolerances(press).slip) return;
  if (hand !== holder) {
    stopPlaying();
    holder.setPointerCapture(event.pointerId);
    hold(holder);
  }
  edit("click", graph.id, graph.axes.toPlace(pixelOf(graph, event)));
}, true);
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (press = null));
