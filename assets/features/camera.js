/* An orthographic camera for drawings in space. */
import { withDepth } from "./depth.js";

/** `turn` is [azimuth, elevation] in degrees. @typedef {{ turn: number[], focus: number[] }} Camera */

/** @param {Plotted} trace @param {Camera} camera @param {number} turned about the vertical, in degrees @returns {Plotted} */
function seen(trace, { turn, focus }, turned) {
  if (!trace.z) return trace;
  const [x, y, z] = [trace.x, trace.y, trace.z].map((values, axis) => Float64Array.from(values, (value) => value - focus[axis]));
  const [a, e] = [turn[0] + turned, turn[1]].map((angle) => (angle * Math.PI) / 180);
  const away = x.map((_, k) => x[k] * Math.sin(a) + y[k] * Math.cos(a));
  return { ...trace, x: x.map((_, k) => x[k] * Math.cos(a) - y[k] * Math.sin(a)),
    y: away.map((_, k) => away[k] * Math.sin(e) + z[k] * Math.cos(e)), z: away.map((_, k) => z[k] * Math.sin(e) - away[k] * Math.cos(e)) };
}

/** In the inertial frame everything but the orbits has `turned` with the body.
 * @param {Camera} camera @returns {import("../engine/graphs.js").Lens} */
export const lensOf = (camera, turned = 0) => (traces, layer, { field = [] }) => {
  const solids = layer === "field" ? [] : field.filter(({ solid }) => solid).map((trace) => seen(trace, camera, turned));
  return withDepth(traces.map((trace) => seen(trace, camera, layer === "orbits" ? 0 : turned)), solids);
};
