/* Drawings in space: the user turns the camera. */
import { byId } from "../engine/dom.js";
import { graphOf } from "../engine/graphs.js";
import { edit, isQueued, receive } from "../engine/session.js";
import { lensOf } from "./camera.js";
import { movers } from "./clock.js";

const DEGREES_PER_PIXEL = 0.6;
const SPIN_INTERVAL = 50; // ms
/** @type {Dict<number[]>} */
const KEYS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
const [holder, graph] = [byId("space"), graphOf("space")];
let [camera, focus, spins, spin, spun] = [[0, 0], [0, 0, 0], false, 0, 0];

/** @type {import("../engine/graphs.js").Lens} */
export const project = (...layer) => lensOf({ turn: camera, focus }, spins ? spin : 0)(...layer);
graph.lens = project;

/** @param {number[]} from @param {number[]} by */
function turn([azimuth, elevation], [across, down]) {
  camera = [Math.round(azimuth + across) % 360, Math.round(Math.max(-90, Math.min(90, elevation + down)))];
  graph.redraw();
}

const keep = () => edit("type", "turn", camera.join());

holder.onpointerdown = (/** @type {PointerEvent} */ down) => {
  if (!down.isPrimary || down.shiftKey) return;
  const start = camera;
  holder.setPointerCapture(down.pointerId);
  holder.onpointermove = (/** @type {PointerEvent} */ { x, y, isPrimary }) => {
    if (isPrimary && !graph.pulling) turn(start, [x - down.x, y - down.y].map((moved) => moved * DEGREES_PER_PIXEL));
  };
};
holder.onlostpointercapture = () => {
  if (holder.onpointermove) keep();
  holder.onpointermove = null;
};
holder.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (!KEYS[event.key]) return;
  event.preventDefault();
  turn(camera, KEYS[event.key]);
  keep();
};

receive("camera", (/** @type {{ turn: number[], focus: number[], spins: boolean }} */ told) => {
  if (holder.onpointermove || isQueued("turn") || `${Object.values(told)}` === `${[camera, focus, spins]}`) return;
  [camera, focus, spins] = [told.turn, told.focus, told.spins];
  graph.redraw();
});

movers.push((time, now) => {
  if (!spins || !holder.offsetHeight) return false;
  if (now - spun < SPIN_INTERVAL) return true;
  [spin, spun] = [(time * 180) / Math.PI, now];
  graph.redraw();
  return true;
});
