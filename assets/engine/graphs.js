/* Draws the server's figures with Plotly, and reports clicks and zooms.
   Every use of Plotly's inner markup is in `plotArea` and `traceLayer`. */
import { actions } from "./controls.js";
import { byId, pause } from "./dom.js";
import { dark, screen, screenLook } from "./look.js";
import { edit, isQueued, painters } from "./session.js";
import { add, sketchTraces } from "./sketch.js";

const LAYERS = ["field", "paths", "orbits", "marks"];
const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false,
  doubleClick: false, showAxisDragHandles: false };
const CLICK_PIXELS = 4;
/** @type {Dict<Graph>} */ const graphs = {};
/** @type {Promise<unknown>} */ let loading;

export const graphOf = (/** @type {string} */ id) => (graphs[id] ??= new Graph(id));
export const shownGraphs = () => Object.values(graphs).filter(({ div, area }) => area && div.offsetHeight);
/** Called whenever a graph has changed. @type {(() => void)[]} */
export const watchers = [];

export class Graph {
  /** @type {Figure} */ figure = { layers: {} };
  /** The traces on the screen, by layer. @type {Dict<Plotted[]>} */ shown = {};
  /** Of the plot within the graph, once it is drawn. @type {DOMRect | null} */ area = null;
  /** Flattens the traces of a drawing in space. @type {((trace: Plotted, layer: string) => Plotted) | null} */ lens = null;
  /** @type {Dict<Element> | null} */ #sketched = null;
  #drawn = "";

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.div = /** @type {HTMLElement & Plotted} */ (byId(id).appendChild(document.createElement("div")));
    new ResizeObserver(() => this.draw()).observe(this.div);
    this.div.addEventListener("pointerdown", (down) => addEventListener("pointerup", (up) => {
      const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
      if (moved < CLICK_PIXELS && down.button === 0) this.#click(up);
    }, { once: true }));
  }

  /** @returns {number[]} */
  get ends() { return [...this.div.layout.xaxis.range, ...this.div.layout.yaxis.range]; }
  get #traceLayer() { return this.div.querySelector(".scatterlayer"); }

  #plotArea() {
    const [inner, outer] = [this.div.querySelector(".nsewdrag") ?? this.div, this.div].map((part) => part.getBoundingClientRect());
    return new DOMRect(inner.x - outer.x, inner.y - outer.y, inner.width, inner.height);
  }

  /** From the units of the axes' ranges to pixels in the graph; NaN out of view. @param {number} x @param {number} y */
  pixel(x, y) {
    const { area, ends: [left, right, bottom, top] } = this;
    const [across, down] = [(x - left) / (right - left), (top - y) / (top - bottom)];
    if (!area || Math.min(across, down) < 0 || Math.max(across, down) > 1) return [NaN, NaN];
    return [area.x + across * area.width, area.y + down * area.height];
  }

  /** @param {import("./look.js").Look} look @returns {Dict<Plotted[]>} */
  traces(look, layers = LAYERS) {
    const made = (/** @type {string} */ layer) =>
      (this.figure.layers[layer] ?? []).map((trace) => this.lens?.(look(trace), layer) ?? look(trace));
    return Object.fromEntries(layers.map((layer) => [layer, made(layer)]));
  }

  /** While `rough`, a new layout waits, so that axes do not jump under the hand. @param {Figure} figure @param {boolean} rough */
  update(figure, rough) {
    this.figure = { ...this.figure, ...figure, layers: { ...this.figure.layers, ...figure.layers } };
    if (rough && this.#traceLayer) this.sketch(Object.keys(figure.layers));
    else this.draw();
  }

  draw() {
    const { div, figure, lens } = this;
    if (!figure.layout || !div.offsetHeight) return;
    const size = { width: div.offsetWidth, height: div.offsetHeight };
    const picture = JSON.stringify([figure.layout, figure.layers, size, dark.matches, screen]);
    if (picture === this.#drawn) return;
    const layout = { ...screenLook()(figure.layout), ...size };
    layout.font.family = getComputedStyle(div).fontFamily;
    // A finger scrolls the page; the buttons zoom.
    layout.dragmode = lens || matchMedia("(pointer: coarse)").matches ? false : "zoom";
    if (this.#sketched) this.#traceLayer?.replaceChildren();
    this.shown = this.traces(screenLook());
    Plotly.react(div, Object.values(this.shown).flat(), layout, { ...CONFIG, scrollZoom: !lens });
    if (!this.area) div.on("plotly_relayout", (/** @type {object} */ change) => this.#zoomed(change));
    [this.#drawn, this.#sketched, this.area] = [picture, null, this.#plotArea()];
    watchers.forEach((watch) => watch());
  }

  /* Redraws the named layers on the axes as they are. */
  sketch(layers = LAYERS) {
    const [{ div, area }, parent] = [this, this.#traceLayer];
    if (!area || !parent) return;
    if (!this.#sketched) {
      parent.replaceChildren();
      [this.#drawn, layers] = ["", LAYERS];
      this.#sketched = Object.fromEntries(LAYERS.map((layer) => [layer, add(parent, "g", {})]));
    }
    const [across, up] = [div.layout.xaxis, div.layout.yaxis].map(({ type, range: [low, high] }) =>
      (/** @type {number} */ value) => ((type === "log" ? Math.log10(value) : value) - low) / (high - low));
    Object.assign(this.shown, this.traces(screenLook(), layers));
    for (const layer of layers) {
      sketchTraces(this.#sketched[layer], this.shown[layer], (x, y) => [area.width * across(x), area.height * (1 - up(y))]);
    }
    div.data = Object.values(this.shown).flat();
    watchers.forEach((watch) => watch());
  }

  /** About the selected point if there is one, or else the middle. @param {number} factor */
  zoomBy(factor) {
    if (!this.area) return;
    const [left, right, bottom, top] = this.ends;
    const { x, y } = this.figure.hits?.find((hit) => hit.selected) ?? { x: (left + right) / 2, y: (bottom + top) / 2 };
    edit("zoom", this.id, this.ends.map((end, k) => (k < 2 ? x + factor * (end - x) : y + factor * (end - y))));
  }

  /** @param {object} change */
  #zoomed(change) {
    if (!Object.keys(change).some((key) => key.includes("range"))) return;
    this.#drawn = "";
    edit("zoom", this.id, this.ends);
  }

  /** @param {PointerEvent} event */
  #click(event) {
    if (!this.area) return;
    const { area, ends: [left, right, bottom, top] } = this;
    const corner = this.div.getBoundingClientRect();
    const at = [event.clientX - corner.x, event.clientY - corner.y];
    const [across, down] = [(at[0] - area.x) / area.width, (at[1] - area.y) / area.height];
    if (Math.min(across, down) < 0 || Math.max(across, down) > 1) return;
    const miss = (/** @type {Hit} */ { x, y }) => Math.hypot(...this.pixel(x, y).map((pixel, axis) => pixel - at[axis]));
    const reach = event.pointerType === "touch" ? 20 : 10;
    const [nearest] = (this.figure.hits ?? []).filter((hit) => miss(hit) < reach).sort((a, b) => miss(a) - miss(b));
    if (nearest) edit(...nearest.edit);
    else if ("clicks" in byId(this.id).dataset) edit("click", this.id, [left + across * (right - left), top - down * (top - bottom)]);
  }
}

/* Plotly is fetched with the page but run only now, so that it does not hold up the first request. */
export const plotlyLoaded = () => (loading ??= new Promise((onload) => {
  document.head.append(Object.assign(document.createElement("script"), { src: byId("plotly").getAttribute("href"), onload }));
}));

painters.push(async (reply, rough) => {
  await plotlyLoaded();
  for (const [id, figure] of Object.entries(reply.graphs)) {
    // A graph that is being zoomed must not spring back to an older window.
    if (!isQueued(id)) graphOf(id).update(figure, rough);
    if (!rough) await pause(0); // Plotly takes a while over each, so the browser paints in between
  }
});
actions.zoom = ({ dataset: { graph = "" }, value }) => graphOf(graph).zoomBy(+value);
dark.addEventListener("change", () => shownGraphs().forEach((graph) => graph.draw()));
