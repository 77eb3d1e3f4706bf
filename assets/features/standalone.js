/* Makes figure.html. Plotly draws each panel's axes, again wherever the page would refit them, and
   every stop of the slider is redrawn on them. */
import { actions } from "../engine/controls.js";
import { all, byId } from "../engine/dom.js";
import { LAYERS, graphOf, shownGraphs } from "../engine/graphs.js";
import { screen } from "../engine/look.js";
import { add, drawTraces } from "../engine/redraw.js";
import { exporting, fileName, graphsInSight, save, showStatus, swatchesOf } from "./export.js";
import { inOrder, legendEntriesIn } from "./legend.js";
import { FAMILY, drawKey, paperAxes, paperLook, plotted } from "./pictures.js";

/** What changes with the slider: each graph's backdrop by its number, SVG and plain text by element id, and the table's cells.
 * @typedef {{ backdrops: Dict<number>, drawings: Dict<string>, words: Dict<string>, cells: string[][] }} Still */
const MAX_BYTES = 14e6;
const KEY_WIDTH = 900;
const STYLE = `body { margin: 0 auto; max-width: 80rem; padding: 1rem; font: 15px/1.4 ${FAMILY}; color: #1b2433; background: #fff; }
  h1 { font-size: 1.2rem; } h2 { margin: 0; font-size: 1rem; } label { display: flex; gap: 1rem; } input { flex: 1; } output { min-width: 9em; }
  header { position: sticky; top: 0; padding-bottom: 0.5rem; background: #fff; } p { margin: 0.2rem 0; } section p { color: #566178; font-size: 0.85rem; }
  main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 1rem; }
  section > div > svg, #key { width: 100%; height: auto; max-height: 75vh; } #key { max-width: ${KEY_WIDTH}px; } #problems, .frozen { color: #7a2e00; }
  svg svg text { stroke: #fff; stroke-opacity: 0.75; stroke-width: 3px; stroke-linejoin: round; paint-order: stroke; }
  table { width: 100%; font-size: 0.8rem; white-space: nowrap; } td { text-align: right; } td:first-child { text-align: left; } tr:first-child { color: #566178; }`;

/** A family or a section holds for one value only. */
const isMomentary = (/** @type {HTMLElement} */ panel) => Boolean(panel.querySelector(".momentary"));

/** The file's own script, which is written into it as text. */
function player() {
  const get = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
  /** @type {{ stills: Still[], markups: string[] }} */ const { stills, markups } = JSON.parse(get("stills").textContent ?? "");
  const show = () => {
    const { backdrops, drawings, words, cells } = stills[get("slider").valueAsNumber];
    for (const [id, number] of Object.entries(backdrops)) get(id).innerHTML = markups[number];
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

/** Gives a way to draw a graph at each stop. Its axes and the layers that no stop changes make a
 * backdrop, which joins `markups`. @param {import("../engine/graphs.js").Graph} graph @param {string[]} markups */
function painterOf(graph, markups) {
  const [look, { id, div, figure }] = [paperLook(), graph];
  const size = { width: Math.round(div.offsetWidth / screen.factor), height: Math.round(div.offsetHeight / screen.factor) };
  /** By their layout. @type {Dict<Awaited<ReturnType<typeof backdrop>>>} */ const backdrops = {};

  /** @param {Plotted | undefined} layout */
  async function backdrop(layout) {
    const axes = paperAxes({ figure: { layers: {}, layout } }, look, size);
    const fixed = graph.traces(look, axes, ["field", "ghost", "paths", "resonances"], figure);
    const svg = await plotted(fixed.field.filter(({ mode }) => !mode), axes);
    svg.style.maxWidth = `${1.2 * size.width}px`; // or a small panel would get huge type
    const { x, y, width, height } = axes.area;
    const plot = add(svg, "svg", { x, y, width, height });
    const groups = Object.fromEntries(LAYERS.map((layer) => [layer, add(plot, "g", { id: `${id}-${layer}` })]));
    return { axes, fixed, svg, groups, number: -1 };
  }

  return async (/** @type {Figure} */ moved) => {
    const layout = moved.layout ?? figure.layout;
    const own = (backdrops[JSON.stringify(layout)] ??= await backdrop(layout));
    const { axes, fixed, svg, groups } = own;
    if (own.number < 0) {
      for (const layer in fixed) if (!(layer in moved.layers)) drawTraces(groups[layer], fixed[layer], axes.toPixel);
      own.number = markups.push(new XMLSerializer().serializeToString(svg)) - 1;
    }
    const layers = graph.traces(look, axes, Object.keys(moved.layers), moved);
    const drawings = Object.entries(layers).map(([layer, traces]) => {
      drawTraces(groups[layer], traces, axes.toPixel);
      return [`${id}-${layer}`, groups[layer].innerHTML];
    });
    return { backdrop: [`${id}-backdrop`, own.number], drawings, meanings: legendEntriesIn({ ...fixed, ...layers }, axes) };
  };
}

/** Says what is on the screen and cannot be in the file. @param {HTMLElement[]} panels */
function omissions(panels) {
  const names = panels.map(({ ariaLabel }) => `the ${ariaLabel} panel`);
  if (shownGraphs().some(({ figure }) => figure.layers.orbits?.length)) names.push("the orbits and motions");
  if (shownGraphs().some(({ figure }) => figure.scale?.levels.length)) names.push("the maps' colour scales");
  return names.length ? `Left out, since they hold for one value only: ${names.join(", ")}.` : "";
}

/** The document without its stills, and a painter for each of its graphs. @param {string[]} markups */
function skeleton(markups) {
  const page = document.implementation.createHTMLDocument(document.title);
  page.documentElement.lang = "en";
  page.head.insertAdjacentHTML("afterbegin", '<meta charset="utf-8"><meta name="viewport" content="width=device-width">');
  append(page.head, "style", { textContent: STYLE });
  const header = append(page.body, "header");
  header.innerHTML = `<h1 id="caption"></h1><label><span id="name"></span><input id="slider" type="range"><output id="value"></output></label>
    <p id="summary"></p><p id="problems"></p>`;
  const main = append(page.body, "main");
  /** @type {Dict<ReturnType<typeof painterOf>>} */ const painters = {};
  const panels = all("[data-panel]:not([hidden])");
  for (const { ariaLabel, dataset: { panel = "" } } of panels.filter((each) => !isMomentary(each))) {
    const section = append(main, "section");
    append(section, "h2", { textContent: ariaLabel });
    if (panel === "table") append(section, "table");
    if (!graphsInSight().includes(panel)) continue;
    painters[panel] = painterOf(graphOf(panel), markups);
    append(section, "div", { id: `${panel}-backdrop` });
    append(section, "p", { id: `${panel}-frozen`, className: "frozen" });
    append(section, "p", { id: `${panel}-note`, textContent: byId(`${panel}-note`).textContent });
  }
  const left = omissions(panels.filter(isMomentary));
  for (const textContent of [byId("pinned").hidden ? "" : byId("pinned").textContent, left]) append(page.body, "p", { textContent });
  return { page, painters, left };
}

/** @type {Parameters<typeof exporting>[1]} */
async function make(request) {
  /** @type {string[]} */ const markups = [];
  const { page, painters, left } = skeleton(markups);
  /** @type {Still[]} */ let stills = [];
  /** @type {LegendEntry[]} */ let key = [];
  let start = 0;
  for (let count = 1; stills.length < count;) {
    const { stop } = await request("standalone", String(stills.length));
    const /** @type {Reply} */ { graphs, texts, problems, own } = stop.frame;
    const painted = await Promise.all(Object.entries(painters).map(([id, paint]) => paint(graphs[id])));
    const frozen = Object.keys(painters).map((id) => [`${id}-frozen`, stop.frozen[id] ?? ""]);
    const notes = Object.keys(painters).filter((id) => texts[`${id}-note`]).map((id) => [`${id}-note`, texts[`${id}-note`].join(" ")]);
    const words = { caption: texts.caption[0], name: stop.slider, value: stop.value, problems: problems.join(" "),
      summary: [...texts.headline, ...texts.counts, ...texts.proof ?? [], ...texts.facts].join(" · "), ...Object.fromEntries([...notes, ...frozen]) };
    const rows = own.table?.rows.map((/** @type {Dict<any>} */ { label, description, cells }) => [`${label}, ${description.split(", ").at(-1)}`, ...cells]);
    stills.push({ backdrops: Object.fromEntries(painted.map(({ backdrop }) => backdrop)),
      drawings: Object.fromEntries(painted.flatMap(({ drawings }) => drawings)), words, cells: rows ? [own.table.headings, ...rows] : [] });
    [key, count, start] = [inOrder([...key, ...painted.flatMap(({ meanings }) => meanings)]), stop.count, stop.start];
    showStatus(`Drawing ${stills.length} of ${count}…`, (0.99 * stills.length) / count);
  }
  const legend = page.body.appendChild(page.createElementNS("http://www.w3.org/2000/svg", "svg"));
  legend.id = "key";
  legend.setAttribute("viewBox", `0 0 ${KEY_WIDTH} ${drawKey(legend, [...key, ...Object.keys(painters).flatMap(swatchesOf)], KEY_WIDTH, 0)}`);
  const data = append(page.body, "script", { id: "stills", type: "application/json" });
  append(page.body, "script", { textContent: `(${player})();` });
  for (;;) {
    data.textContent = JSON.stringify({ stills, markups }).replaceAll("<", "\\u003c");
    page.getElementById("slider")?.setAttribute("max", String(stills.length - 1));
    page.getElementById("slider")?.setAttribute("value", String(start));
    const file = new Blob([`<!DOCTYPE html>${page.documentElement.outerHTML}`]);
    if (file.size < MAX_BYTES || stills.length === 1) {
      save(fileName("figure.html"), file, "text/html;charset=utf-8");
      return `Its slider has ${stills.length} stops. ${left}`;
    }
    [stills, start] = [stills.filter((_, k) => (k - start) % 2 === 0), Math.floor(start / 2)];
  }
}

actions.standalone = () => exporting(graphsInSight().filter((id) => !byId(id).closest(".momentary")), make);
