/* Draws the engine's figures with Plotly. */
import { Axes } from "./axes.js";
import { host } from "./channel.js";
import { byId, nextPaint, pause } from "./dom.js";
import { withLabelsPlaced } from "./labels.js";
import { dark, screen, screenLook } from "./look.js";
import { hasPlotly, plotlyLoaded } from "./loader.js";
import { traceLayerOf } from "./markup.js";
import { fittedEnds, preview } from "./preview.js";
import { attempt, callEach } from "./problems.js";
import { edit, heldControl, isQueued, lookAgain, painters, settled } from "./session.js";
import { add, drawTraces } from "./redraw.js";

export const LAYERS = ["field", "forbidden", "levels", "limits", "ghost", "paths", "resonances", "orbits", "marks"];
const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false,
  doubleClick: false, showAxisDragHandles: false };
/** @type {Dict<Graph>} */ const graphs = {};

export const graphOf = (/** @type {string} */ id) => (graphs[id] ??= new Graph(id));
/* Measuring makes the browser lay the page out, and during a drag no graph comes or goes. */
export const shownGraphs = () => Object.values(graphs).filter(({ div, axes }) => axes && (heldControl || div.offsetHeight));
/** Called whenever a graph has changed. @type {((redrawn: boolean) => void)[]} */
export const watchers = [];
/** Each reworks a layer's traces once their pixels are known. @type {((traces: Plotted[], axes: Axes, above: Plotted[]) => Plotted[])[]} */
export const refiners = [withLabelsPlaced];
/** @param {Plotted[]} traces @param {Axes} axes @param {Plotted[]} above */
const refined = (traces, axes, above = []) => refiners.reduce((sofar, refine) => refine(sofar, axes, above), traces);

/** Flattens one layer of a drawing in space, given them all. @typedef {(traces: Plotted[], layer: string, layers: Figure["layers"]) => Plotted[]} Lens */

/** A figure's traces by layer, ready for Plotly.
 * @param {Figure} figure @param {import("./look.js").Look} look @param {Axes} axes @param {Lens | null} lens @returns {Dict<Plotted[]>} */
export function tracesOf(figure, look, axes, lens, layers = LAYERS) {
  const flat = (/** @type {string} */ layer) => {
    const traces = look(figure.layers[layer] ?? []);
    return lens?.(traces, layer, figure.layers) ?? traces;
  };
  return Object.fromEntries(layers.map((layer) => [layer, refined(flat(layer), axes, layer === "paths" && !lens ? flat("marks") : [])]));
}

export class Graph {
  /** @type {Figure} */ figure = { layers: {} };
  /** The traces on the screen, by layer. @type {Dict<Plotted[]>} */ shown = {};
  /** As drawn. @type {Axes | null} */ axes = null;
  /** @type {Lens | null} */ lens = null;
  /** The ends of the axes while fingers are moving them. @type {number[] | null} */ pulling = null;
  /** The ends that the user has zoomed to, until the engine has followed. @type {number[] | null} */ #zoom = null;
  /** @type {Dict<Element> | null} */ #redrawn = null;
  #drawn = "";
  #plotted = false;

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.holder = byId(id);
    this.div = /** @type {HTMLElement & Plotted} */ (this.holder.appendChild(document.createElement("div")));
    new ResizeObserver(() => {
      const gone = !this.div.offsetHeight && Object.keys(this.figure.layers).length > 0;
      if (gone) this.#empty();
      else this.draw();
      lookAgain(gone);
    }).observe(this.div);
  }

  get #traceLayer() { return traceLayerOf(this.div); }

  /** An element of this class over the picture, made when it is first wanted. @param {string} className */
  overlay(className) {
    return this.holder.querySelector(`.${className}`) ?? this.holder.appendChild(Object.assign(document.createElement("div"), { className }));
  }

  /* Out of sight it gets no frames, and must not come back with an old picture. */
  #empty() {
    if (this.#plotted) Plotly.purge(this.div);
    this.#plotted = false;
    this.div.replaceChildren();
    [this.figure, this.axes, this.#zoom, this.#redrawn, this.#drawn] = [{ layers: {} }, null, null, null, ""];
    callEach(watchers, false);
  }

  /** @param {import("./look.js").Look} look @param {Axes} axes @returns {Dict<Plotted[]>} */
  traces(look, axes, layers = LAYERS, figure = this.figure) {
    return tracesOf(figure, look, axes, this.lens, layers);
  }

  /** While `rough`, a new layout waits, so that axes do not jump during a drag. @param {Figure} figure @param {boolean} rough */
  update(figure, rough) {
    if (!this.axes && !this.div.offsetHeight) return;
    if (figure.layout) this.#zoom = null;
    this.figure = { ...this.figure, ...figure, layers: { ...this.figure.layers, ...figure.layers } };
    if (rough && this.#traceLayer && !this.pulling) this.redraw(Object.keys(figure.layers));
    else this.draw();
  }

  draw() {
    const { div, figure } = this;
    if (!figure.layout || !div.offsetHeight) return;
    const size = { width: div.offsetWidth, height: div.offsetHeight };
    const ends = this.pulling ?? this.#zoom ?? fittedEnds(figure.layout, { width: size.width / screen.factor, height: size.height / screen.factor });
    const picture = JSON.stringify([figure.layout, figure.layers, size, ends, dark.matches, screen]);
    if (picture === this.#drawn) return;
    const layout = screenLook()(figure.layout);
    layout.font.family = getComputedStyle(div).fontFamily;
    if (ends) [layout.xaxis.range, layout.yaxis.range] = [ends.slice(0, 2), ends.slice(2)];
    if (this.#redrawn) this.#traceLayer?.replaceChildren();
    [this.#drawn, this.#redrawn, this.axes] = ["", null, new Axes(layout, size)];
    if (hasPlotly()) {
      this.#plot(this.axes);
      this.#drawn = picture;
    } else {
      preview(div, this.axes);
      this.redraw();
    }
    callEach(watchers, false);
  }

  /** @param {Axes} axes */
  #plot(axes) {
    const { div, lens } = this;
    if (!this.#plotted) div.replaceChildren();
    this.shown = this.traces(screenLook(), axes);
    Plotly.react(div, Object.values(this.shown).flat(), Object.assign(axes.layout, { dragmode: lens ? false : "zoom" }), { ...CONFIG, scrollZoom: !lens });
    if (!this.#plotted) div.on("plotly_relayout", (/** @type {object} */ change) => {
      if (Object.keys(change).some((key) => key.includes("range"))) this.zoomTo([...div.layout.xaxis.range, ...div.layout.yaxis.range]);
    });
    this.#plotted = true;
  }

  /* Redraws the named layers on the axes as they are. */
  redraw(layers = LAYERS) {
    const [{ div, axes }, parent] = [this, this.#traceLayer];
    if (!axes || !parent) return;
    if (!this.#redrawn) {
      parent.replaceChildren();
      [this.#drawn, layers] = ["", LAYERS];
      this.#redrawn = Object.fromEntries(LAYERS.map((layer) => [layer, add(parent, "g", { class: `redrawn-${layer}` })]));
    }
    Object.assign(this.shown, this.traces(screenLook(), axes, layers));
    for (const layer of layers) drawTraces(this.#redrawn[layer], this.shown[layer], axes.toPixel, axes.area);
    div.data = Object.values(this.shown).flat();
    callEach(watchers, true);
  }

  /** Shows what there is on other axes, while fingers are still moving. @param {number[]} ends */
  pull(ends) {
    this.pulling = ends;
    requestAnimationFrame(() => this.draw());
  }

  /** @param {number[]} ends */
  zoomTo(ends) {
    [this.pulling, this.#zoom] = [null, ends];
    edit("zoom", this.id, ends);
  }

  /* Back to the engine's axes, after a zoom that it may have refused. */
  unzoom() {
    this.#zoom = null;
  }
}

/* Running Plotly stops the page for a while, so that waits for the first pictures and for the end of a drag. */
export async function handOverToPlotly() {
  const lull = async () => { do await Promise.all([!host.starting() && settled(), pause(50)]); while (heldControl); };
  document.body.dataset.plotly = "stale";
  await lull().then(nextPaint).then(plotlyLoaded);
  for (const graph of shownGraphs()) await lull().then(() => attempt(() => graph.draw()));
  document.body.dataset.plotly = "idle";
}

painters.push(async (reply, rough) => {
  for (const [id, figure] of Object.entries(reply.graphs)) {
    if (reply.problems.length) graphOf(id).unzoom();
    // A graph that is being zoomed must not spring back to an older window.
    if (!isQueued(id)) attempt(() => graphOf(id).update(figure, rough));
    if (!rough && hasPlotly()) await pause(0); // Plotly takes a while over each, so the browser paints in between
  }
});
dark.addEventListener("change", () => shownGraphs().forEach((graph) => graph.draw()));
