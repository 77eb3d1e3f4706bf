/* What makes a drawing look deep: solids are shaded, what they hide is faint, and near markers
   are larger. Traces come as the camera sees them: x across, y up, and z towards the eye. */
import { Polyhedron } from "./polyhedron.js";

const LIGHT = [-0.45, 0.6, 0.66];
const [SHADES, CORNERS] = [10, 40];
const FAINT = 0.3;
const NEARER = 0.3; // by how much a marker grows from the middle of the drawing to its front

/** @typedef {number[]} Vector */
/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vector, b: Vector) => Vector} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (/** @type {Vector} */ a) => a.map((part) => part / Math.hypot(...a));

/** An ellipsoid, as the image of a unit ball. Its semi-axes are perpendicular. */
class Ellipsoid {
  /** @param {Plotted} trace */
  constructor({ x, y, z }) {
    this.centre = [x[0], y[0], z[0]];
    this.axes = [1, 2, 3].map((k) => [x[k] - x[0], y[k] - y[0], z[k] - z[0]]);
    this.sight = unit(this.toBall([0, 0, 1]));
  }

  toBall(/** @type {Vector} */ offset) { return this.axes.map((axis) => dot(axis, offset) / dot(axis, axis)); }

  fromBall(/** @type {Vector} */ point) { return this.centre.map((at, k) => at + dot(point, this.axes.map((axis) => axis[k]))); }

  hides(/** @type {Vector} */ place) {
    const point = this.toBall(place.map((at, k) => at - this.centre[k]));
    return dot(point, point) - Math.min(dot(point, this.sight), 0) ** 2 < 1;
  }

  /** Its outline, and ever smaller copies about the spot that faces the light. @param {Vector} light @param {number} count */
  shades(light, count) {
    const first = unit(cross(this.sight, Math.abs(this.sight[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const [second, spot] = [cross(this.sight, first), this.fromBall(unit(this.toBall(light)).map((part) => 0.8 * part))];
    const outline = Array.from({ length: CORNERS + 1 }, (_, k) => (2 * Math.PI * k) / CORNERS)
      .map((angle) => this.fromBall(first.map((part, k) => part * Math.cos(angle) + second[k] * Math.sin(angle))));
    return Array.from({ length: count }, (_, shade) =>
      [0, 1].map((k) => outline.map((corner) => corner[k] + (shade / count) * (spot[k] - corner[k]))));
  }
}

/** @typedef {Ellipsoid | Polyhedron} Solid */
const solidOf = (/** @type {Plotted} */ trace) => (trace.faces ? new Polyhedron(trace) : new Ellipsoid(trace));

/** @param {Plotted} trace */
const shaded = (trace) => solidOf(trace).shades(LIGHT, SHADES).map(([x, y], shade) =>
  ({ mode: "lines", x, y, line: { width: 0 }, fill: "toself", fillcolor: shade ? trace.sheen : trace.fillcolor }));

/** The hidden part, and the rest. @param {Plotted} trace @param {Solid[]} solids @returns {Plotted[]} */
function parted(trace, solids) {
  const { x, y, z, meta, marker, opacity = 1 } = trace;
  const hidden = Array.from(x, (_, k) => solids.some((solid) => solid.hides([x[k], y[k], z[k]])));
  if (!hidden.includes(true)) return [trace];
  const only = (/** @type {(k: number) => boolean} */ kept) => Float64Array.from(x, (value, k) => (kept(k) ? value : NaN));
  // An orbit stays whole underneath, since its dot moves along it.
  const behind = only((k) => meta || hidden[k] || (!marker && (hidden[k - 1] || hidden[k + 1])));
  return [{ ...trace, x: behind, opacity: FAINT * opacity, branch: false }, { ...trace, x: only((k) => !hidden[k]), meta: undefined }];
}

/** @param {Plotted} trace @returns {Plotted} */
function sized(trace) {
  const { z, marker, reach } = trace;
  if (!reach) return trace;
  const size = Array.from(z, (depth) => marker.size * (1 + NEARER * Math.max(-1, Math.min(1, depth / reach))));
  return { ...trace, marker: { ...marker, size } };
}

/** @param {Plotted[]} traces of one layer @param {Plotted[]} solids those that can hide a part of it @returns {Plotted[]} */
export function withDepth(traces, solids) {
  const [obstacles, own] = [traces.length ? solids.map(solidOf) : [], traces.filter(({ solid }) => solid)];
  const others = traces.filter(({ solid }) => !solid).flatMap((trace) => (trace.z && !trace.text ? parted(sized(trace), obstacles) : [trace]));
  return [...others, ...own.sort((a, b) => a.z[0] - b.z[0]).flatMap(shaded)];
}
