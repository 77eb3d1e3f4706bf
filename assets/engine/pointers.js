/* What a pointer does on a graph: a click or a tap, a finger that pans, and two that pinch.
   Zooming by mouse, and panning with Shift, are Plotly's own on a flat plot. */
import { actions } from "./controls.js";
import { all } from "./dom.js";
import { graphOf } from "./graphs.js";
import { edit, heldControl } from "./session.js";

/** @typedef {import("./graphs.js").Graph} Graph */
/** In pixels: how far a click may slip, and how near a marker it must be. */
const [MOUSE, FINGER] = [{ slip: 4, reach: 10 }, { slip: 8, reach: 20 }];
const [WHEEL_REST, DOUBLE_CLICK] = [150, 350]; // ms
/** The latest click beside any marker. @type {PointerEvent | null} */ let last = null;
export const tolerances = (/** @type {PointerEvent} */ event) => (event.pointerType === "touch" ? FINGER : MOUSE);

/** Whether one more tap there would act. @param {Graph} graph */
export const awaitsTap = ({ holder }) => last?.pointerType === "touch" && "clicks" in holder.dataset;

/** In the plot. @param {Graph} graph @param {MouseEvent} event */
export function pixelOf({ div, axes }, { clientX, clientY }) {
  const { x, y } = div.getBoundingClientRect();
  return [clientX - x - (axes?.area.x ?? 0), clientY - y - (axes?.area.y ?? 0)];
}

/** So many pixels, in the units of each axis's range. @param {import("./axes.js").Axes} axes @param {number[]} pixel @param {number} pixels */
export function reachOf(axes, pixel, pixels) {
  const beside = axes.toPlace(pixel.map((at) => at + pixels));
  return axes.toPlace(pixel).map((at, axis) => Math.abs(at - beside[axis]));
}

/** @param {Graph} graph @param {PointerEvent} event */
function click(graph, event) {
  const [{ axes, figure, holder }, pixel] = [graph, pixelOf(graph, event)];
  if (!axes?.holds(pixel)) return;
  const miss = (/** @type {Hit} */ { x, y }) => Math.hypot(...axes.fromPlace([x, y]).map((at, k) => at - pixel[k]));
  /** A job's trace can bring its own. @type {Hit[]} */
  const hits = [...figure.hits ?? [], ...Object.values(figure.layers).flat().flatMap((trace) => trace.hits ?? [])];
  const [nearest] = hits.filter((hit) => miss(hit) < tolerances(event).reach).sort((a, b) => miss(a) - miss(b));
  if (nearest) {
    last = null;
    return edit(...nearest.edit);
  }
  const again = last && Math.hypot(event.x - last.x, event.y - last.y) < tolerances(event).reach;
  const quickly = event.timeStamp - (last?.timeStamp ?? 0) < DOUBLE_CLICK;
  // A finger cannot hover, so its first tap only reads the plot. A double click is one click.
  const acts = event.pointerType === "touch" ? again : !(again && quickly);
  last = event.pointerType === "touch" && again ? null : event;
  if (acts && "clicks" in holder.dataset) edit("click", graph.id, axes.toPlace(pixel), reachOf(axes, pixel, tolerances(event).reach));
}

/** Shifts a span back within an axis's limits, and cuts what is still beyond. @param {number[]} span @param {Plotted} axis */
function within([low, high], { limits: [least, most] = [-Infinity, Infinity] }) {
  const shift = Math.max(least - low, 0) + Math.min(most - high, 0);
  return [Math.max(low + shift, least), Math.min(high + shift, most)];
}

/** The middle of some fingers, and how far apart the first two are. @param {number[][]} fingers */
function grip([first, second = first]) {
  return { middle: first.map((at, k) => (at + second[k]) / 2), spread: Math.hypot(first[0] - second[0], first[1] - second[1]) || 1 };
}

/** The ends that keep what was gripped under the fingers. @param {import("./axes.js").Axes} axes @param {number[][]} from @param {number[][]} to */
function pulled(axes, from, to) {
  const [start, now] = [grip(from), grip(to)];
  const corner = (/** @type {number[]} */ pixel) =>
    axes.toPlace(pixel.map((at, k) => start.middle[k] + ((at - now.middle[k]) * start.spread) / now.spread));
  const [[left, top], [right, bottom]] = [corner([0, 0]), corner([axes.area.width, axes.area.height])];
  return [...within([left, right], axes.layout.xaxis), ...within([bottom, top], axes.layout.yaxis)];
}

/** @param {Graph} graph */
function listenToFingers(graph) {
  /** @type {Map<number, number[]>} */ const fingers = new Map();
  let [axes, from] = [graph.axes, [[0]]];
  // Whenever a finger comes or goes, the gesture starts afresh from the picture as it is.
  const regrip = () => { graph.draw(); [axes, from] = [graph.axes, [...fingers.values()]]; };
  const lift = (/** @type {PointerEvent} */ { pointerId }) => {
    if (!fingers.delete(pointerId)) return;
    if (fingers.size) regrip();
    else if (graph.pulling) graph.zoomTo(graph.pulling);
  };
  graph.holder.addEventListener("touchstart", (event) => event.stopPropagation(), { capture: true, passive: true });
  graph.holder.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "touch" && !(graph.lens && event.shiftKey)) return;
    graph.holder.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pixelOf(graph, event));
    regrip();
  });
  graph.holder.addEventListener("pointermove", (event) => {
    if (!axes || heldControl || !fingers.has(event.pointerId)) return;
    const to = [...fingers.set(event.pointerId, pixelOf(graph, event)).values()];
    const slipped = Math.hypot(to[0][0] - from[0][0], to[0][1] - from[0][1]) > FINGER.slip;
    // One finger turns a drawing in space.
    if (to.length > 1 || ((!graph.lens || event.shiftKey) && (slipped || graph.pulling))) graph.pull(pulled(axes, from, to));
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) graph.holder.addEventListener(type, lift);
}

/** @param {Graph} graph */
function listenToClicks(graph) {
  /** @type {PointerEvent | null} */ let press = null;
  graph.holder.addEventListener("pointerdown", (down) => (press = down.isPrimary && down.button === 0 ? down : null));
  addEventListener("pointermove", (move) => {
    if (press && Math.hypot(move.x - press.x, move.y - press.y) > tolerances(press).slip) press = null;
  });
  // Plotly covers the page while the mouse is down, so the release is heard on the window.
  addEventListener("pointerup", (up) => { if (press) click(graph, up); press = null; });
  addEventListener("pointercancel", () => (press = null));
}

/** @param {number[]} ends @param {{ x: number, y: number }} centre @param {number} factor */
const scaled = (ends, { x, y }, factor) => ends.map((end, k) => (k < 2 ? x + factor * (end - x) : y + factor * (end - y)));

/* About the selected point if there is one, or else the middle. */
actions.zoom = ({ dataset, value: factor }) => {
  const graph = graphOf(dataset.graph ?? "");
  if (!graph.axes) return;
  const { ends } = graph.axes;
  const centre = graph.figure.hits?.find((hit) => hit.selected) ?? { x: (ends[0] + ends[1]) / 2, y: (ends[2] + ends[3]) / 2 };
  edit("zoom", graph.id, scaled(ends, centre, +factor));
};

/** Plotly's wheel does not reach a drawing in space. @param {Graph} graph */
function listenToWheel(graph) {
  let resting = 0;
  graph.holder.addEventListener("wheel", (event) => {
    if (!graph.lens || !graph.axes) return;
    event.preventDefault();
    const [[x, y], factor] = [graph.axes.toPlace(pixelOf(graph, event)), 1.15 ** Math.sign(event.deltaY)];
    graph.pull(scaled(graph.pulling ?? graph.axes.ends, { x, y }, factor));
    clearTimeout(resting);
    resting = setTimeout(() => graph.pulling && graph.zoomTo(graph.pulling), WHEEL_REST);
  }, { passive: false });
}

export function connectGraphs() {
  for (const graph of all(".graph").map(({ id }) => graphOf(id))) {
    listenToClicks(graph);
    listenToFingers(graph);
    listenToWheel(graph);
  }
}
