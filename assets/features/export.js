/* Saves figures and files. */
import { actions } from "../engine/controls.js";
import { all, byId, fill, pause } from "../engine/dom.js";
import { graphOf, shownGraphs } from "../engine/graphs.js";
import { ask, settled } from "../engine/session.js";
import { add } from "../engine/sketch.js";
import { inOrder, meaningsIn } from "./meanings.js";
import { colourBar, drawKey, overlays, paperAxes, paperLook, plotted } from "./pictures.js";

const PATIENCE = 15000;
const [WIDTH, ENLARGED, PNG_SCALE] = [760, 1.3, 3];
const menu = /** @type {HTMLSelectElement} */ (byId("export-figure"));

/** @param {string} name @param {BlobPart} content @param {string} type */
export function save(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export const fileName = (/** @type {string} */ ending) => `${location.pathname.split("/").pop()}-${ending}`;

/** @param {string} text @param {number} done from 0 to 1 */
export function showStatus(text, done = 1) {
  byId("export-status").textContent = text;
  Object.assign(byId("export-progress"), { value: done });
}

/** @param {string[]} jobs @param {string} meanwhile */
export async function finished(jobs, meanwhile) {
  while (jobs.some((job) => ["stale", "busy"].includes(document.body.dataset[job] ?? ""))) {
    showStatus(meanwhile, 0);
    await pause(200);
  }
}

/** With the parameters as its heading. @param {import("../engine/graphs.js").Graph} graph */
async function drawing(graph) {
  const [look, { scale, layout }, [left, right, bottom, top]] = [paperLook(ENLARGED), graph.figure, graph.axes?.ends ?? []];
  const margin = { l: 70, r: scale ? 60 + 8 * Math.max(...scale.levels.map(({ length }) => length)) : 30, t: 44, b: 56 };
  const aspect = layout?.yaxis.scaleanchor ? (right - left) / (top - bottom) : 1.4;
  const height = Math.round(Math.min((WIDTH - margin.l - margin.r) / aspect, WIDTH)) + margin.t + margin.b;
  const axes = paperAxes(graph, look, { width: WIDTH, height }, margin);
  axes.layout.title = { text: byId("caption").textContent, font: { size: 14 } };
  const layers = graph.traces(look, axes);
  layers.overlays = look(overlays.flatMap((overlay) => overlay(layers)));
  const svg = await plotted([...Object.values(layers).flat(), ...(scale ? [colourBar(scale)] : [])], axes);
  const paper = add(svg, "rect", { y: height, width: WIDTH, fill: "#fff" });
  /** @type {Meaning[]} */
  const swatches = [...byId(`${graph.id}-key`)?.children ?? []].map((entry) =>
    ["swatch", entry.textContent ?? "", /** @type {HTMLElement} */ (entry).style.getPropertyValue("--colour"), null]);
  /** @type {Meaning[]} */
  const notes = all(`[data-panel=${graph.id}] .foot:not([hidden]) div, #pinned:not([hidden]) div, [data-proof=idle] #proof div`).map(({ textContent }) => ["", (textContent ?? "").replace(/, since .*/, ""), "", null]);
  const more = drawKey(svg, [...swatches, ...inOrder(meaningsIn(layers, axes)), ...notes], WIDTH, height);
  paper.setAttribute("height", String(more));
  svg.setAttribute("height", String(height + more));
  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${height + more}`);
  return new XMLSerializer().serializeToString(svg);
}

/** @param {string} svg @returns {Promise<Blob>} */
async function raster(svg) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((blob) => blob && resolve(blob)));
}

actions.export = () => {
  fill(menu, "option", shownGraphs(), (option, { id, div }) =>
    Object.assign(option, { value: id, textContent: div.closest(".panel")?.ariaLabel }));
  byId("export").hidden = false;
};

actions.file = async ({ dataset }) => {
  await settled();
  showStatus("Computing…");
  let reply;
  while ((reply = await ask("export", { text: dataset.file }, PATIENCE)).more) await pause(100);
  showStatus(reply.error);
  const { file } = reply.own;
  if (file) save(file.name, Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0)), file.media);
};

actions.picture = async ({ dataset }) => {
  await settled();
  await finished(["proof"], "Waiting for the proof…");
  showStatus(menu.value ? "" : "There is no figure in sight. Open one first.");
  if (!menu.value) return;
  const svg = await drawing(graphOf(menu.value));
  if (dataset.file === "figure.svg") save(fileName(`${menu.value}.svg`), svg, "image/svg+xml");
  else save(fileName(`${menu.value}.png`), await raster(svg), "image/png");
};
