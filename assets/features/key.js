/* Lists what the symbols in sight mean, and no others. */
import { all, byId } from "../engine/dom.js";
import { shownGraphs, watchers } from "../engine/graphs.js";
import { heldControl, readers } from "../engine/session.js";
import { inOrder, listLegend, legendEntriesIn } from "./legend.js";

const list = byId("key");
/** @type {Dict<LegendEntry[]>} */ let told = {};
let waiting = 0;

/** The summary gives the families' colours, a colour scale those of the bands, and a plot's note explains its cursor.
 * @param {LegendEntry} entry */
function isExplainedElsewhere([symbol, text]) {
  if (symbol === "cursor" || symbol === "state") return true;
  if (symbol === "bands") return all(".scale").some(({ offsetHeight }) => offsetHeight);
  return symbol === "swatch" && all("#counts [data-family]").some(({ dataset }) => dataset.family === text);
}

function show() {
  const drawn = shownGraphs().flatMap(({ shown, axes }) => (axes ? legendEntriesIn(shown, axes) : []));
  const others = all("[data-panel]:not([hidden])").flatMap(({ dataset }) => told[dataset.panel ?? ""] ?? []);
  listLegend(list, inOrder([...drawn, ...others]).filter((entry) => !isExplainedElsewhere(entry)));
  for (const item of all("li", list)) item.tabIndex = 0; // so that the keyboard reaches its meaning
  // On the desktop it never shrinks, or the plots above it would keep changing their size.
  list.style.setProperty("--tallest", `${list.offsetHeight}px`);
}

function update() {
  cancelAnimationFrame(waiting);
  waiting = requestAnimationFrame(show);
}

watchers.push((redrawn) => redrawn || heldControl || update());
readers.push(({ keys, link }) => {
  if (link) told = keys;
  if (link && !heldControl) update();
});
addEventListener("resize", () => list.style.removeProperty("--tallest"));
