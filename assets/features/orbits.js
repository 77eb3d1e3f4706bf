/* A dot moves along each orbit. */
import { unfoldOnFirst } from "../engine/display.js";
import { fill } from "../engine/dom.js";
import { shownGraphs } from "../engine/graphs.js";
import { movers } from "./clock.js";
import { overlays } from "./pictures.js";

let shownTime = 0;

/** It waits at its end for the longer ones, unless it is periodic. @param {Plotted} orbit @param {number} time */
function placeOn({ x, y, meta: { t, repeats } }, time) {
  if (repeats) time %= t.at(-1);
  const next = t.findIndex((/** @type {number} */ moment) => moment > time);
  const share = (time - t[next - 1]) / (t[next] - t[next - 1]);
  return [x, y].map((values) => next < 1 ? values.at(next) : values[next - 1] + share * (values[next] - values[next - 1]));
}

movers.push((time) => {
  shownTime = time;
  for (const graph of shownGraphs()) {
    const { axes, shown } = graph;
    if (!axes) continue;
    fill(graph.overlay("dots"), "span", shown.orbits.filter(({ meta }) => meta), (dot, orbit) => {
      const [x, y] = placeOn(orbit, time);
      const [left, top] = axes.toPixel(x, y);
      const translate = `${axes.area.x + left}px ${axes.area.y + top}px`;
      Object.assign(dot, { hidden: !axes.holds([left, top]), style: `background: ${orbit.line.color}; translate: ${translate}` });
    });
  }
  return shownGraphs().some(({ shown }) => shown.orbits.length);
});

overlays.push(({ orbits }) => orbits.filter(({ meta }) => meta).map((orbit) => {
  const [x, y] = placeOn(orbit, shownTime);
  return { mode: "markers", x: [x], y: [y], marker: { color: orbit.line.color, size: 9, line: { color: "var(--paper)", width: 1.5 } },
    key: [["circle", "probe", orbit.line.color, null]] };
}));

unfoldOnFirst("orbits", ({ swatches }) => swatches["orbit-list"]);
