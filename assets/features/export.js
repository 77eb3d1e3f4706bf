/* Saves figures and files. */
import { actions } from "../engine/controls.js";
import { all, byId, fill, pause } from "../engine/dom.js";
import { graphOf } from "../engine/graphs.js";
import { stopPlaying } from "../engine/play.js";
import { ask, finished, receive, route } from "../engine/session.js";
import { add } from "../engine/redraw.js";
import { inOrder, legendEntriesIn } from "./legend.js";
import { colourBar, drawKey, overlays, paperAxes, paperLook, plotted } from "./pictures.js";

const [PATIENCE, TRIES] = [15000, 6];
const [WIDTH, ENLARGED, PNG_SCALE] = [760, 1.3, 3];
const menu = /** @type {HTMLSelectElement} */ (byId("export-figure"));
let busy = false;
/** The link of the state that is being exported. */ let exported = "";

/** Its message is a sentence for the user. */
class Refusal extends Error {}

/** @param {string} name @param {BlobPart} content @param {string} type */
export function save(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export const fileName = (/** @type {string} */ ending) => `${route()}-${ending}`;

/** @param {string} text @param {number} done from 0 to 1 */
export function showStatus(text, done = 1) {
  byId("export-status").textContent = text;
  Object.assign(byId("export-progress"), { value: done });
}

/** Every export goes through here. It is made of one state, only when all that it shows is
 * finished, and one at a time. Whatever stops it is said in the sheet.
 * @param {string[]} graphs those that it shows @param {(request: typeof askFor) => Promise<string | void>} make gives what is left to say */
export async function exporting(graphs, make) {
  if (busy) return;
  busy = true;
  stopPlaying();
  try {
    const error = await finished(graphs, () => showStatus("Waiting for the picture to be finished…", 0));
    if (error) throw new Refusal(error);
    exported = location.search;
    showStatus(await make(askFor) ?? "");
  } catch (error) {
    showStatus(`Nothing was saved. ${error instanceof Refusal ? error.message : "The browser could not make the file."}`);
    if (!(error instanceof Refusal)) reportError(error);
  } finally {
    busy = false;
  }
}

/** Asks until the answer is ready. @param {string} channel @param {string} text */
async function askFor(channel, text) {
  for (; ; await pause(100)) {
    const reply = await ask(channel, { text }, PATIENCE, TRIES);
    if (reply.error || location.search !== exported) throw new Refusal(reply.error || "The page changed meanwhile.");
    if (!reply.more) return reply.own;
  }
}

/** The colours that are listed under a graph, after the choice of the menu that they depend on.
 * @param {string} id @returns {LegendEntry[]} */
export function swatchesOf(id) {
  /** @type {LegendEntry[]} */
  const swatches = all(`#${id}-key span`).map(({ textContent, style }) => ["swatch", textContent ?? "", style.getPropertyValue("--colour"), null]);
  if (!swatches.length) return [];
  return [["", `Shaded by ${all(`[data-panel=${id}] option:checked`)[0].textContent}:`, "", null], ...swatches];
}

/** What the page says of a graph. The proof and the self-check are about the present equilibria alone.
 * @param {import("../engine/graphs.js").Graph} graph @returns {LegendEntry[]} */
function notesOf({ id, holder, figure }) {
  const sources = [`[data-panel=${id}] .foot:not([hidden])`];
  if (figure.layers.ghost?.length) sources.push("#pinned");
  if ("equilibria" in holder.dataset) sources.push("#proof", "#doubts");
  return sources.flatMap((source) => all(`${source} div`)).map(({ textContent }) => ["", (textContent ?? "").replace(/, (since|so) .*/, ""), "", null]);
}

/** With the parameters as its heading. @param {import("../engine/graphs.js").Graph} graph */
async function drawing(graph) {
  const scale = graph.figure.scale?.levels.length ? graph.figure.scale : null;
  const [look, { layout }, [left, right, bottom, top]] = [paperLook(ENLARGED), graph.figure, graph.axes?.ends ?? []];
  const margin = { l: 70, r: scale ? 60 + 8 * Math.max(...scale.levels.map(({ length }) => length)) : 30, t: 44, b: 56 };
  const aspect = layout?.yaxis.scaleanchor ? (right - left) / (top - bottom) : 1.4;
  const height = Math.round(Math.min((WIDTH - margin.l - margin.r) / aspect, WIDTH)) + margin.t + margin.b;
  const axes = paperAxes(graph, look, { width: WIDTH, height }, margin);
  axes.layout.title = { text: byId("caption").textContent, font: { size: 14 } };
  const layers = graph.traces(look, axes);
  layers.overlays = look(overlays.flatMap((overlay) => overlay(layers)));
  const svg = await plotted([...Object.values(layers).flat(), ...(scale ? [colourBar(scale)] : [])], axes);
  const paper = add(svg, "rect", { y: height, width: WIDTH, fill: "#fff" });
  const more = drawKey(svg, [...swatchesOf(graph.id), ...inOrder(legendEntriesIn(layers, axes)), ...notesOf(graph)], WIDTH, height);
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

/** Those in sight, even if they have no picture yet. */
export const graphsInSight = () => all(".graph").filter(({ offsetHeight }) => offsetHeight).map(({ id }) => id);

function listFigures() {
  const chosen = menu.value;
  fill(menu, "option", graphsInSight(), (option, id) => Object.assign(option, { value: id, textContent: byId(id).closest(".panel")?.ariaLabel }));
  if (graphsInSight().includes(chosen)) menu.value = chosen;
}

actions.export = () => {
  listFigures();
  if (!busy) showStatus("");
  [byId("export").hidden, byId("export-insecure").hidden] = [false, isSecureContext];
};
receive("plan", () => byId("export").hidden || listFigures());

actions.file = ({ dataset }) => exporting([], async (request) => {
  showStatus("Computing…", 0);
  /** @type {Blob[]} */ const parts = [];
  for (let wanted = dataset.file ?? ""; ;) {
    const { file: { name, media, content, omissions, next } } = await request("export", wanted);
    parts.push(new Blob([Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0))]));
    if (!next) {
      save(name, new Blob(parts), media);
      return omissions.join(" ");
    }
    wanted = next;
    showStatus(`Computing… ${Math.round(new Blob(parts).size / 1e6)} MB so far.`, 0);
  }
});

actions.picture = ({ dataset }) => {
  const id = menu.value;
  exporting([id], async () => {
    if (!graphsInSight().includes(id) || !graphOf(id).axes) throw new Refusal("That figure is not in sight. Open one first.");
    const svg = await drawing(graphOf(id));
    if (dataset.file === "figure.svg") save(fileName(`${id}.svg`), svg, "image/svg+xml");
    else save(fileName(`${id}.png`), await raster(svg), "image/png");
  });
};
