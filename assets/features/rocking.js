/* Turns the drawn satellite as its computed motion says. The first `rides` points of a trace go with it. */
import { graphOf } from "../engine/graphs.js";
import { screenLook } from "../engine/look.js";
import { receive } from "../engine/session.js";
import { movers } from "./clock.js";
import { project } from "./space.js";

const INTERVAL = 30; // ms
const graph = graphOf("space");
/** The rotations are 3 × 3 matrices, end to end, one for each `tick` of the clock. */
let motion = { pivot: [0, 0, 0], tick: 1, turns: new Float32Array() };
let [turn, drawn] = [motion.turns, 0];

/** @param {Plotted} trace */
function posed(trace) {
  if (!trace.rides || !turn.length) return trace;
  const [{ pivot }, columns] = [motion, [trace.x, trace.y, trace.z]];
  const [x, y, z] = columns.map((column, row) => Array.from(column, (value, k) => (k >= trace.rides ? value
    : columns.reduce((sum, other, axis) => sum + turn[3 * row + axis] * (other[k] - pivot[axis]), pivot[row]))));
  return { ...trace, x, y, z };
}

/** A figure without the motion's paths shows the steady attitude. @type {typeof project} */
const lens = (traces, layer, layers) => (layers.orbits?.length
  ? project(traces.map(posed), layer, { field: layers.field?.map(posed) }) : project(traces, layer, layers));
graph.lens = lens;
receive("rocking", (told) => {
  motion = screenLook()(told);
  turn = motion.turns.subarray(0, 9);
});

movers.push((time, now) => {
  if (!motion.turns.length || !graph.axes) return false;
  if (now - drawn < INTERVAL) return true;
  const start = 9 * Math.min(Math.round(time / motion.tick), motion.turns.length / 9 - 1);
  [turn, drawn] = [motion.turns.subarray(start, start + 9), now];
  graph.redraw(["field", "marks"]);
  return true;
});
