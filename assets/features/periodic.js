/* The orbit follows its own slider as fast as the server answers, without a job's usual rests. */
import { unfoldOnFirst } from "../engine/display.js";
import { graphOf } from "../engine/graphs.js";
import { reportFault } from "../engine/problems.js";
import { ask, hand, painters, read } from "../engine/session.js";
import "./trails.js";

let [asking, behind] = [false, false];
const isHeld = () => Boolean(hand?.closest("[data-param=member]"));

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

/* Under the hand a graph keeps its axes, but the family's heights mean nothing on another's. */
let axesShown = "";
painters.push(async ({ graphs: { family } }, rough) => {
  const axes = JSON.stringify(family?.layout?.yaxis) ?? axesShown;
  if (rough && axes !== axesShown) graphOf("family").draw();
  axesShown = axes;
});

unfoldOnFirst("periodic", ({ texts }) => texts["periodic-facts"]);
