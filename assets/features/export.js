/* Saves figures and files. */
import { Axes } from "../engine/axes.js";
import { actions } from "../engine/controls.js";
import { byId, fill, pause } from "../engine/dom.js";
import { graphOf, shownGraphs } from "../engine/graphs.js";
import { lookOf } from "../engine/look.js";
import { ask, settled } from "../engine/session.js";

const PATIENCE = 15000;
const WIDTH = 760;
const menu = /** @type {HTMLSelectElement} */ (byId("export-figure"));

/** @param {string} download @param {string} href */
const save = (download, href) => Object.assign(document.createElement("a"), { download, href }).click();

/** The page's colour scale is HTML, so a file gets one of Plotly's instead. @param {ColourScale} scale @param {string} band */
function colourBar({ title, levels }, band) {
  const [alpha, steps] = [parseFloat(band.split(",")[3]), levels.length + 1];
  const shade = (/** @type {number} */ depth) => band.replace(/[\d.]+\)/, `${1 - (1 - alpha) ** depth})`);
  const colorscale = [...levels, ""].flatMap((_, k) => [[k / steps, shade(k)], [(k + 1) / steps, shade(k)]]);
  const colorbar = { title: { text: title }, tickvals: levels.map((_, k) => k + 1), ticktext: levels, thickness: 12, len: 0.8 };
  return { x: [null], y: [null], mode: "markers", showlegend: false, marker: { color: [0], cmin: 0, cmax: steps, colorscale, colorbar } };
}

actions.export = () => {
  fill(menu, "option", shownGraphs(), (option, { id, div }) =>
    Object.assign(option, { value: id, textContent: div.closest(".panel")?.ariaLabel }));
  byId("export").hidden = false;
};

actions.file = async ({ dataset }) => {
  await settled();
  byId("export-status").textContent = "Computing…";
  let reply;
  while ((reply = await ask("export", { text: dataset.file }, PATIENCE)).more) await pause(100);
  byId("export-status").textContent = reply.error;
  if (reply.own.file) save(reply.own.file.name, URL.createObjectURL(new Blob([reply.own.file.text], { type: "text/plain" })));
};

/* Always light, with the parameters as a heading and a legend of the line styles. */
actions.picture = async ({ value }) => {
  await settled();
  const [graph, format, look] = [graphOf(menu.value), value.toLowerCase(), lookOf(byId("paper-colours"), 1.3)];
  const { scale, layers: { paths = [] } } = graph.figure;
  const [layout, legendRows] = [look(graph.figure.layout), Math.ceil(paths.filter(({ name }) => name).length / 2)];
  const margin = { l: 70, r: scale ? 120 : 30, t: 44, b: 60 + 20 * legendRows };
  const [[left, right], [bottom, top]] = [layout.xaxis.range, layout.yaxis.range];
  const aspect = layout.yaxis.scaleanchor ? (right - left) / (top - bottom) : 1.4;
  const height = Math.min((WIDTH - margin.l - margin.r) / aspect, WIDTH);
  Object.assign(layout, {
    title: { text: byId("caption").textContent, font: { size: 14 } },
    font: { ...layout.font, family: "Helvetica, Arial, sans-serif", color: look("var(--ink)") },
    margin,
    showlegend: true,
    legend: { orientation: "h", y: -58 / height, yanchor: "top", font: { size: 11 } },
  });
  const size = { width: WIDTH, height: Math.round(height + margin.t + margin.b) };
  const layers = graph.traces(look, new Axes(layout, size));
  const data = Object.values(layers).flat();
  for (const trace of data) trace.showlegend = Boolean(trace.name) && layers.paths.includes(trace);
  if (scale) data.push(colourBar(scale, look("var(--band)")));
  const image = await Plotly.toImage({ data, layout }, { format, ...size, scale: format === "png" ? 3 : 1 });
  save(`${location.pathname.split("/").pop()}-${graph.id}.${format}`, image);
};
