/* Drawing every chart at once would freeze the page, so each waits until it is nearly in view. */
import { all } from "../engine/dom.js";
import { plotlyLoaded } from "../engine/graphs.js";

const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    watcher.unobserve(target);
    dash_clientside.set_props(`near-${target.id}`, { data: true });
  }
}, { rootMargin: "600px" });
// Any sooner, and Dash would fetch a second copy of plotly.js.
plotlyLoaded().then(() => all(".papers .chart").forEach((frame) => watcher.observe(frame)));
