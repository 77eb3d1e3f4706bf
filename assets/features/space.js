/* Drawings in space: an orthographic camera, [azimuth, elevation] in degrees, that the user turns. */
import { byId } from "../engine/dom.js";
import { graphOf } from "../engine/graphs.js";
import { edit, isQueued, receive } from "../engine/session.js";
import { movers } from "./clock.js";
import { withDepth } from "./depth.js";

const DEGREES_PER_PIXEL = 0.6;
const SPIN_INTERVAL = 50; // ms
/** @type {Dict<number[]>} */
const KEYS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
const [holder, graph] = [byId("space"), graphOf("space")];
let [camera, spins, spin, spun] = [[0, 0], false, 0, 0];

/** @param {Plotted} trace @param {number} turned about the vertical, in degrees @returns {Plotted} */
function seen(trace, turned) {
  const { x, y, z } = /** @type {Dict<number[]>} */ (trace);
  if (!z) return trace;
  const [a, e] = [camera[0] + turned, camera[1]].map((angle) => (angle * Math.PI) / 180);
  const away = x.map((_, k) => x[k] * Math.sin(a) + y[k] * Math.cos(a));
  return { ...trace, x: x.map((_, k) => x[k] * Math.cos(a) - y[k] * Math.sin(a)),
    y: away.map((_, k) => away[k] * Math.sin(e) + z[k] * Math.cos(e)), z: away.map((_, k) => z[k] * Math.sin(e) - away[k] * Math.cos(e)) };
}

/** In the inertial frame everything but the orbits turns with the body. @type {import("../engine/graphs.js").Lens} */
export function project(traces, layer, field) {
  const fixed = spins && layer === "orbits";
  const turned = (/** @type {Plotted} */ trace) => seen(trace, spins && !fixed ? spin : 0);
  return withDepth(traces.map(turned), layer === "field" || fixed ? [] : field.filter(({ solid }) => solid).map(turned));
}
graph.lens = project;

/** @param {number[]} from @param {number[]} by */
function turn([azimuth, elevation], [across, down]) {
  camera = [Math.round(azimuth + across) % 360, Math.round(Math.max(-90, Math.min(90, elevation + down)))];
  graph.sketch();
}

const keep = () => edit("type", "turn", camera.join());

holder.onpointerdown = (/** @type {PointerEvent} */ down) => {
  if (!down.isPrimary) return;
  const start = camera;
  holder.setPointerCapture(down.pointerId);
  holder.onpointermove = (/** @type {PointerEvent} */ { x, y, isPrimary }) => {
    if (isPrimary && !graph.pulling) turn(start, [x - down.x, y - down.y].map((moved) => moved * DEGREES_PER_PIXEL));
  };
};
holder.onlostpointercapture = () => { holder.onpointermove = null; keep(); };
holder.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (!KEYS[event.key]) return;
  event.preventDefault();
  turn(camera, KEYS[event.key]);
  keep();
};

receive("camera", (/** @type {{ turn: number[], spins: boolean }} */ told) => {
  if (holder.onpointermove || isQueued("turn") || `${told.turn} ${told.spins}` === `${camera} ${spins}`) return;
  [camera, spins] = [told.turn, told.spins];
  graph.sketch();
});

movers.push((time, now) => {
  if (!spins || !holder.offsetHeight) return false;
  if (now - spun < SPIN_INTERVAL) return true;
  [spin, spun] = [(time * 180) / Math.PI, now];
  graph.sketch(["field", "ghost", "paths", "marks"]);
  return true;
});
