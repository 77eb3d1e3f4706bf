/* The orbit follows its own slider as fast as the engine answers, without a job's usual rests. */
import { unfoldOnFirst } from "../engine/display.js";
import { byId } from "../engine/dom.js";
import { graphOf } from "../engine/graphs.js";
import { reportFault } from "../engine/problems.js";
import { ask, heldControl, painters, read, readers, set, setting } from "../engine/session.js";
import "./trails.js";

let [asking, behind] = [false, false];
const isHeld = () => Boolean(heldControl?.closest("[data-param=member]"));

async function follow() {
  for (asking = true; behind && isHeld();) {
    behind = false;
    const reply = await ask("periodic", { glance: true });
    if (reply.busy || reply.error || !isHeld()) break;
    read(reply);
    for (const painter of painters) await painter(reply, true);
  }
}

painters.push(async ({ link }) => {
  behind ||= Boolean(link) && isHeld();
  if (behind && !asking) follow().catch(reportFault).finally(() => (asking = false));
});

/* During a drag a graph keeps its axes, but the family's heights mean nothing on another's. */
let axesShown = "";
painters.push(async ({ graphs: { family } }, rough) => {
  const axes = JSON.stringify(family?.layout?.yaxis) ?? axesShown;
  if (rough && axes !== axesShown) graphOf("family").draw();
  axesShown = axes;
});

const showSlider = () => document.documentElement.classList.toggle("no-family", Boolean(byId("plot-family").hidden));
readers.push(showSlider);
showSlider();

/* The result of a press can lie below the edge of the sidebar, so it is scrolled to. */
let [awaited, isFamily] = [false, false];
byId("close").addEventListener("click", () => ([awaited, isFamily] = [true, false]));
byId("modes").addEventListener("change", () => ([awaited, isFamily] = [true, true]));
for (const type of ["wheel", "touchmove"]) addEventListener(type, () => (awaited = false), { passive: true });
painters.push(async ({ texts, more }) => {
  if (!awaited || !texts["periodic-facts"]?.length) return;
  byId("periodic").setAttribute("open", "");
  byId("periodic-facts").scrollIntoView({ block: "nearest" });
  if (isFamily) document.querySelector("[data-param=member]")?.scrollIntoView({ block: "nearest" });
  awaited = more;
});

/* Choosing a family zooms to its orbit, as soon as that is known. */
let chosen = "";
byId("modes").addEventListener("change", ({ target }) => (chosen = /** @type {HTMLSelectElement} */ (target).value), true);
painters.push(async ({ properties }) => {
  const zoom = /** @type {{ value?: string } | undefined} */ (properties["its-window"]);
  if (!zoom?.value || chosen !== `family=${setting("family")}`) return;
  chosen = "";
  set(zoom.value);
});

unfoldOnFirst("periodic", ({ texts }) => texts["periodic-facts"]);
