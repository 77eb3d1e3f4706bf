/* An article's still pictures of live views, which `pages/stills.py` makes. */
import { Axes } from "../engine/axes.js";
import { host } from "../engine/channel.js";
import { pause } from "../engine/dom.js";
import { tracesOf } from "../engine/graphs.js";
import { lookOf } from "../engine/look.js";
import { opening } from "../engine/opening.js";
import { lensOf } from "./camera.js";
import { legendEntriesIn } from "./legend.js";
import "./overlaps.js";

/** @typedef {{ figure: Figure, swatches: string[][], notes: string[], camera: import("./camera.js").Camera | null }} Still */
const [BUSY_WAIT, PATIENCE] = [500, 20000]; // ms

/** @param {string} route of the article @param {string} text */
export async function askArticle(route, text) {
  const [prepared] = await host.prepared(text);
  if (prepared) return prepared;
  for (;; await pause(BUSY_WAIT)) {
    const reply = await host.exchange(route, { route, link: "", text, release: opening.release }, PATIENCE);
    if (!reply.busy) return reply;
  }
}

/** Gives what the symbols mean. @param {HTMLElement} holder @param {Still} still @param {boolean} bare whether to leave out the axes */
export function drawStill(holder, { figure, camera }, bare = false) {
  const look = lookOf(holder, 1);
  const layout = look(figure.layout);
  layout.font.family = getComputedStyle(holder).fontFamily;
  if (bare) {
    layout.margin = { l: 0, r: 0, t: 0, b: 0 };
    for (const axis of [layout.xaxis, layout.yaxis]) delete Object.assign(axis, { visible: false }).tickvals;
  }
  const axes = new Axes(layout, { width: holder.offsetWidth, height: holder.offsetHeight });
  const layers = tracesOf(figure, look, axes, camera && lensOf(camera));
  Plotly.react(holder, Object.values(layers).flat(), layout, { staticPlot: true });
  return legendEntriesIn(layers, axes);
}
