/* The model's time, by which the dots on the orbits and the inertial view move. */
import { actions } from "../engine/controls.js";
import { all, around } from "../engine/dom.js";
import { shownGraphs, watchers } from "../engine/graphs.js";
import { callEach } from "../engine/problems.js";

const TIME_PER_MS = 1.5e-3;
const [SHORTEST_RUN, LONGEST_RUN] = [4000, 120000]; // ms for the longest orbit
const reduced = matchMedia("(prefers-reduced-motion: reduce)");
let [paused, running, time] = [false, false, 0];

/** Each shows a time, and says whether it has anything to move. @type {((time: number, now: number) => boolean)[]} */
export const movers = [];

function wake() {
  if (running) return;
  running = true;
  let before = 0;
  requestAnimationFrame(function tick(now) {
    const ends = shownGraphs().flatMap(({ shown }) => shown.orbits).map(({ meta }) => meta?.t.at(-1) ?? 0);
    const end = Math.max(0, ...ends) || 2 * Math.PI;
    const speed = Math.min(Math.max(TIME_PER_MS, end / LONGEST_RUN), end / SHORTEST_RUN);
    if (before && !paused) time = (time + (now - before) * speed) % end;
    before = now;
    running = callEach(movers, time, now).includes(true) && !paused;
    if (running) requestAnimationFrame(tick);
  });
}

/** @param {boolean} value */
function setPaused(value) {
  paused = value;
  for (const button of all("[data-action=pause]")) button.ariaPressed = String(paused);
  wake();
}

actions.pause = () => setPaused(!paused);
watchers.push(wake);
addEventListener("change", (event) => {
  if (!around(event, "#nudge")) return;
  time = 0;
  setPaused(reduced.matches);
});
reduced.addEventListener("change", () => setPaused(reduced.matches));
setPaused(reduced.matches);
