/* All that the scripts rely on in Plotly's inner markup. `markup.css` has the styles that do. */
export const TRACE_LAYER = "scatterlayer";

/** Finds the group in which Plotly draws the traces. @param {Element} graph */
export const traceLayerOf = (graph) => graph.querySelector(`.${TRACE_LAYER}`);

/** Finds the texts that belong to traces. @param {Element} graph */
export const labelsIn = (graph) => graph.querySelectorAll(`.${TRACE_LAYER} text`);
