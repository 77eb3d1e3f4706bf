/* Makes figure.html. Plotly draws each panel's axes once, and every stop of the slider is sketched on them. */
import { actions } from "../engine/controls.js";
import { all, byId } from "../engine/dom.js";
import { shownGraphs } from "../engine/graphs.js";
import { screen } from "../engine/look.js";
import { ask, settled } from "../engine/session.js";
import { add, sketchTraces } from "../engine/sketch.js";
import { fileName, finished, save, showStatus } from "./export.js";
import { inOrder, meaningsIn } from "./meanings.js";
import { FAMILY, drawKey, paperAxes, paperLook, plotted } from "./pictures.js";

/** What changes with the slider: SVG and plain text by element id, and the table's cells.
 * @typedef {{ drawings: Dict<string>, words: Dict<string>, cells: string[][] }} Still */
const MAX_BYTES = 14e6;
const KEY_WIDTH = 900;
const STYLE = `body { margin: 0 auto; max-width: 80rem; padding: 1rem; font: 15px/1.4 ${FAMILY}; color: #1b2433; background: #fff; }
  h1 { font-size: 1.2rem; } h2 { margin: 0; font-size: 1rem; } label { display: flex; gap: 1rem; } input { flex: 1; } output { min-width: 9em; }
  header { position: sticky; top: 0; padding-bottom: 0.5rem; background: #fff; } p { margin: 0.2rem 0; } section p { color: #566178; font-size: 0.85rem; }
  main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 1rem; }
  section > svg, #key { width: 100%; height: auto; max-height: 75vh; } #key { max-width: ${KEY_WIDTH}px; } #problems { color: #7a2e00; }
  svg svg text { stroke: #fff; stroke-opacity: 0.75; stroke-width: 3px; stroke-linejoin: round; paint-order: stroke; }
  table { width: 100%; font-size: 0.8rem; white-space: nowrap; } td { text-align: right; } td:first-child { text-align: left; } tr:first-child { color: #566178; }`;
let making = false;

/** The file's own script, which is written into it as text. */
function player() {
  const get = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
  /** @type {Still[]} */ const stills = JSON.parse(get("stills").textContent ?? "");
  const show = () => {
    const { drawings, words, cells } = stills[get("slider").valueAsNumber];
    for (const [id, markup] of Object.entries(drawings)) get(id).innerHTML = markup;
    for (const [id, text] of Object.entries(words)) get(id).textContent = text;
    document.querySelector("table")?.replaceChildren(...cells.map((texts) => {
      const row = document.createElement("tr");
      for (const text of texts) row.insertCell().textContent = text;
      return row;
    }));
  };
  get("slider").oninput = show;
  show();
}

/** @param {Element} parent @param {string} tag @param {object} properties */
const append = (parent, tag, properties = {}) => parent.appendChild(Object.assign(parent.ownerDocument.createElement(tag), properties));

/** Adds a graph's fixed parts to the file, and gives a way to draw the rest. @param {Element} section @param {import("../engine/graphs.js").Graph} graph */
async function mount(section, graph) {
  const [look, { id, div, figure }] = [paperLook(), graph];
  const size = { width: Math.round(div.offsetWidth / screen.factor), height: Math.round(div.offsetHeight / screen.factor) };
  const axes = paperAxes(graph, look, size);
  const fixed = graph.traces(look, axes, ["field", "paths"], figure);
  const svg = section.appendChild(await plotted(fixed.field.filter(({ mode }) => !mode), axes));
  svg.style.maxWidth = `${1.2 * size.width}px`; // or a small panel would get huge type
  const { x, y, width, height } = axes.area;
  const plot = add(svg, "svg", { x, y, width, height });
  const [field, paths] = ["field", "paths", "marks"].map((layer) => add(plot, "g", { id: `${id}-${layer}` }));
  sketchTraces(field, fixed.field, axes.toPixel);
  sketchTraces(paths, fixed.paths, axes.toPixel);
  const scratch = /** @type {Element} */ (field.cloneNode());
  return (/** @type {Figure} */ moved) => {
    const layers = graph.traces(look, axes, Object.keys(moved.layers), moved);
    const drawings = Object.entries(layers).map(([layer, traces]) => {
      sketchTraces(scratch, traces, axes.toPixel);
      return [`${id}-${layer}`, scratch.innerHTML];
    });
    return { drawings, meanings: meaningsIn({ ...layers, paths: fixed.paths }, axes) };
  };
}

/** The document without its stills, and a painter for each of its graphs. */
async function skeleton() {
  const page = document.implementation.createHTMLDocument(document.title);
  page.documentElement.lang = "en";
  page.head.insertAdjacentHTML("afterbegin", '<meta charset="utf-8"><meta name="viewport" content="width=device-width">');
  append(page.head, "style", { textContent: STYLE });
  const header = append(page.body, "header");
  header.innerHTML = `<h1 id="caption"></h1><label><span id="name"></span><input id="slider" type="range"><output id="value"></output></label>
    <p id="summary"></p><p id="problems"></p>`;
  const main = append(page.body, "main");
  /** @type {Dict<Awaited<ReturnType<typeof mount>>>} */ const painters = {};
  // A family or a section holds for one value only.
  for (const { ariaLabel, dataset: { panel = "" } } of all("[data-panel]:not([hidden], :has(.momentary))")) {
    const [section, graph] = [append(main, "section"), shownGraphs().find(({ id }) => id === panel)];
    append(section, "h2", { textContent: ariaLabel });
    if (graph) painters[panel] = await mount(section, graph);
    else if (panel === "table") append(section, "table");
    if (graph) append(section, "p", { id: `${panel}-note`, textContent: byId(`${panel}-note`).textContent });
  }
  return { page, painters };
}

async function make() {
  await finished(["diagram", "regimes"], "Waiting for the pictures to be finished…");
  const [{ page, painters }, { search }] = [await skeleton(), location];
  /** @type {Still[]} */ let stills = [];
  /** @type {Meaning[]} */ let key = [];
  let start = 0;
  for (let count = 1; stills.length < count;) {
    const { error, own: { stop } } = await ask("standalone", { text: String(stills.length) });
    if (error || location.search !== search) return showStatus(error || "The page changed meanwhile, so the file was not made.");
    const /** @type {Reply} */ { graphs, texts, problems, own } = stop.frame;
    const painted = Object.entries(painters).filter(([id]) => graphs[id]).map(([id, paint]) => paint(graphs[id]));
    const notes = Object.keys(painters).filter((id) => texts[`${id}-note`]).map((id) => [`${id}-note`, texts[`${id}-note`].join(" ")]);
    const words = { caption: texts.caption[0], name: stop.slider, value: stop.value, problems: problems.join(" "),
      summary: [...texts.headline, ...texts.counts, ...texts.proof ?? [], ...texts.facts].join(" · "), ...Object.fromEntries(notes) };
    const rows = own.table?.rows.map((/** @type {Dict<any>} */ { label, symbol, cells }) => [`${label}, ${symbol === "x" ? "un" : ""}stable`, ...cells]);
    stills.push({ drawings: Object.fromEntries(painted.flatMap(({ drawings }) => drawings)), words, cells: rows ? [own.table.headings, ...rows] : [] });
    [key, count, start] = [inOrder([...key, ...painted.flatMap(({ meanings }) => meanings)]), stop.count, stop.start];
    showStatus(`Drawing ${stills.length} of ${count}…`, (0.99 * stills.length) / count);
  }
  const legend = page.body.appendChild(page.createElementNS("http://www.w3.org/2000/svg", "svg"));
  legend.id = "key";
  legend.setAttribute("viewBox", `0 0 ${KEY_WIDTH} ${drawKey(legend, key, KEY_WIDTH, 0)}`);
  const data = append(page.body, "script", { id: "stills", type: "application/json" });
  append(page.body, "script", { textContent: `(${player})();` });
  for (;;) {
    data.textContent = JSON.stringify(stills).replaceAll("<", "\\u003c");
    page.getElementById("slider")?.setAttribute("max", String(stills.length - 1));
    page.getElementById("slider")?.setAttribute("value", String(start));
    const file = new Blob([`<!DOCTYPE html>${page.documentElement.outerHTML}`]);
    if (file.size < MAX_BYTES || stills.length === 1) {
      showStatus(`Its slider has ${stills.length} stops.`);
      return save(fileName("figure.html"), file, "text/html;charset=utf-8");
    }
    [stills, start] = [stills.filter((_, k) => (k - start) % 2 === 0), Math.floor(start / 2)];
  }
}

actions.standalone = async () => {
  if (making) return;
  making = true;
  await settled();
  await make().finally(() => (making = false));
};
