/* Saves figures and files. */
import { actions } from "../engine/controls.js";
import { all, byId, fill, pause } from "../engine/dom.js";
import { graphOf } from "../engine/graphs.js";
import { stopPlaying } from "../engine/play.js";
import { ask, finished, receive, route } from "../engine/session.js";
import { add } from "../engine/redraw.js";
import { inOrder, legendEntriesIn } from "./legend.js";
import { colourBar, drawKey, overlays, paperAxes, paperLook, plotted } from "./pictures.js";
import { DOTS_AN_INCH, forPrint, inPixels, withLevel, withResolution } from "./print.js";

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
 * For print that is left to the author, but for any check that has failed.
 * @param {import("../engine/graphs.js").Graph} graph @param {boolean} isPrint @returns {LegendEntry[]} */
function notesOf({ id, holder, figure }, isPrint) {
  const sources = isPrint ? [`#${id}-note:is(#diagram-note, #regimes-note)`] : [`[data-panel=${id}] .foot:not([hidden])`];
  if (figure.layers.ghost?.length) sources.push("#pinned");
  if ("equilibria" in holder.dataset) sources.push(...(isPrint ? [] : ["#proof"]), "#doubts");
  return sources.flatMap((source) => all(`${source} div`)).map(({ textContent }) => ["", (textContent ?? "").replace(/, (since|so) .*/, ""), "", null]);
}

/** For slides it has the parameters as its title. @param {import("../engine/graphs.js").Graph} graph @param {number} millimetres its width in print, or 0 */
async function drawing(graph, millimetres) {
  const isPrint = millimetres > 0;
  const [figure, width, factor] = isPrint ? [forPrint(graph.figure), inPixels(millimetres), 1] : [graph.figure, WIDTH, ENLARGED];
  const scale = figure.scale?.levels.length ? figure.scale : null;
  const [look, [left, right, bottom, top]] = [paperLook(factor), graph.axes?.ends ?? []];
  const beside = scale ? factor * (40 + 6 * Math.max(...scale.levels.map(({ length }) => length))) : 0;
  const margin = isPrint ? { l: 44, r: beside || 14, t: 8, b: 36 } : { l: 70, r: beside || 30, t: 44, b: 56 };
  if (isPrint && figure.layout?.xaxis.visible === false) Object.assign(margin, { l: 0, b: 0 });
  const aspect = figure.layout?.yaxis.scaleanchor ? (right - left) / (top - bottom) : isPrint ? 1.2 : 1.4;
  const height = Math.round(Math.min((width - margin.l - margin.r) / aspect, width)) + margin.t + margin.b;
  const axes = paperAxes(graph, look, { width, height }, margin);
  if (!isPrint) axes.layout.title = { text: byId("caption").textContent, font: { size: 14 } };
  const layers = graph.traces(look, axes, undefined, figure);
  if (!isPrint) layers.overlays = look(overlays.flatMap((overlay) => overlay(layers)));
  const svg = await plotted([...Object.values(layers).flat(), ...(scale ? [colourBar(scale)] : [])], axes);
  const paper = add(svg, "rect", { y: height, width, fill: "#fff" });
  const entries = [...swatchesOf(graph.id), ...inOrder(legendEntriesIn(layers, axes)), ...notesOf(graph, isPrint)];
  const whole = height + drawKey(svg, isPrint ? entries.map(withLevel) : entries, width, height, isPrint ? 11 : 12);
  paper.setAttribute("height", String(whole - height));
  svg.setAttribute("viewBox", `0 0 ${width} ${whole}`);
  svg.setAttribute("width", isPrint ? `${millimetres}mm` : String(width));
  svg.setAttribute("height", isPrint ? `${(millimetres * whole / width).toFixed(2)}mm` : String(whole));
  return { svg: new XMLSerializer().serializeToString(svg), aspect: width / whole };
}

/** @param {string} svg @param {number} width in pixels @param {number} aspect @returns {Promise<Blob>} */
async function raster(svg, width, aspect) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: Math.round(width), height: Math.round(width / aspect) });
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
  const [id, millimetres] = [menu.value, Number(/** @type {HTMLSelectElement} */ (byId("export-size")).value)];
  exporting([id], async () => {
    if (!graphsInSight().includes(id) || !graphOf(id).axes) throw new Refusal("That figure is not in sight. Open one first.");
    const { svg, aspect } = await drawing(graphOf(id), millimetres);
    if (dataset.file === "figure.svg") return save(fileName(`${id}.svg`), svg, "image/svg+xml");
    const png = await raster(svg, millimetres ? millimetres / 25.4 * DOTS_AN_INCH : PNG_SCALE * WIDTH, aspect);
    return save(fileName(`${id}.png`), millimetres ? withResolution(png) : png, "image/png");
  });
};
