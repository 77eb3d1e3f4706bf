/* Several features draw in the one layer of orbits. Each reply replaces only its owner's curves. */
import { graphOf } from "../engine/graphs.js";
import { painters } from "../engine/session.js";

/** By graph, and then by owner. @type {Dict<Dict<Plotted[]>>} */ const kept = {};

/** @param {string} id @param {string} owner @param {Plotted[]} traces */
function merged(id, owner, traces) {
  if (!graphOf(id).figure.layers.orbits) kept[id] = {}; // it has been out of sight
  kept[id][owner] = traces;
  return Object.keys(kept[id]).sort().reverse().flatMap((name) => kept[id][name]);
}

// They are merged as each graph takes them, since two replies can be painted in turns.
painters.unshift(async ({ graphs, own }) => {
  for (const [id, { layers }] of Object.entries(graphs)) {
    const traces = layers.orbits;
    if (traces) Object.defineProperty(layers, "orbits", { get: () => merged(id, own.trails?.name ?? "orbits", traces) });
  }
});
