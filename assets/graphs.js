/* Draws the server's figures with Plotly, and reports clicks and zooms.
   Every use of Plotly's inner markup is in `plotArea` and `traceLayer`. */
const Graphs = (() => {
  const LAYERS = ["field", "paths", "orbits", "marks"];
  const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false,
    doubleClick: false, scrollZoom: true, showAxisDragHandles: false };
  const CLICK_PIXELS = 4;
  const graphs = {};
  const colours = {};
  let listener;

  const plotArea = (graph) => graph.div.querySelector(".nsewdrag").getBoundingClientRect();
  const traceLayer = (graph) => graph.div.querySelector(".scatterlayer");
  const ends = ({ div }) => [...div.layout.xaxis.range, ...div.layout.yaxis.range];

  function unpack({ dtype, bdata, columns }) {
    const text = atob(bdata);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    if (columns) return Array.from({ length: bytes.length / columns }, (_, k) => bytes.slice(k * columns, (k + 1) * columns));
    return new (dtype === "f4" ? Float32Array : Float64Array)(bytes.buffer);
  }

  /* A deep copy with CSS colours looked up and typed arrays unpacked. */
  function resolve(value) {
    if (typeof value === "string" && value.startsWith("var(")) {
      return (colours[value] ??= getComputedStyle(document.body).getPropertyValue(value.slice(4, -1)));
    }
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map(resolve);
    if ("bdata" in value) return unpack(value);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, resolve(item)]));
  }

  const traces = (graph, name) =>
    resolve(graph.layers[name] ?? []).map((trace) => (graph.camera ? Space.project(trace, graph.camera) : trace));

  function create(id, camera) {
    const div = document.getElementById(id).appendChild(document.createElement("div"));
    const graph = (graphs[id] = { id, div, layers: {}, hits: [] });
    new ResizeObserver(() => graph.sketch || draw(graph)).observe(div);
    if (camera) Space.makeTurnable(div.parentElement, () => graph.camera, (turned, done) => {
      Object.assign(graph, { camera: turned, turning: !done });
      if (traceLayer(graph)) sketch(graph, LAYERS);
      if (done) listener.turn(turned);
    });
    div.addEventListener("pointerdown", (down) => {
      addEventListener("pointerup", (up) => {
        const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
        if (moved < CLICK_PIXELS && down.button === 0 && div.layout) click(graph, up);
      }, { once: true });
    });
    return graph;
  }

  function click(graph, event) {
    const box = plotArea(graph);
    const [left, right, bottom, top] = ends(graph);
    const across = (event.clientX - box.left) / box.width;
    const up = (box.bottom - event.clientY) / box.height;
    if (Math.min(across, up) < 0 || Math.max(across, up) > 1) return;
    const place = [left + across * (right - left), bottom + up * (top - bottom)];
    const pixels = ([x, y]) =>
      Math.hypot(((x - place[0]) / (right - left)) * box.width, ((y - place[1]) / (top - bottom)) * box.height);
    const reach = event.pointerType === "touch" ? 22 : 13;
    const [nearest] = graph.hits.filter((hit) => pixels(hit) < reach).sort((a, b) => pixels(a) - pixels(b));
    listener.click(graph.id, place, nearest?.[2]);
  }

  function draw(graph) {
    const { div, layout } = graph;
    if (!layout || !div.offsetHeight) return;
    const picture = JSON.stringify([layout, graph.layers, graph.camera, div.offsetWidth, div.offsetHeight]);
    if (picture === graph.drawn) return;
    const fresh = !div.layout;
    const full = { ...resolve(layout), width: div.offsetWidth, height: div.offsetHeight };
    full.font.family = getComputedStyle(div).fontFamily;
    // A finger scrolls the page; the buttons zoom.
    full.dragmode = graph.camera || matchMedia("(pointer: coarse)").matches ? false : "zoom";
    if (graph.sketch) traceLayer(graph).replaceChildren();
    Object.assign(graph, { drawn: picture, sketch: null });
    Plotly.react(div, LAYERS.flatMap((name) => traces(graph, name)), full, { ...CONFIG, scrollZoom: !graph.camera });
    if (fresh) div.on("plotly_relayout", (change) => zoomed(graph, change));
  }

  /* Redraws the named layers on the axes as they are. */
  function sketch(graph, names) {
    const { div } = graph;
    if (!graph.sketch) {
      const layer = traceLayer(graph);
      layer.replaceChildren();
      const groups = Object.fromEntries(LAYERS.map((name) => [name, Sketch.add(layer, "g", {})]));
      Object.assign(graph, { drawn: null, sketch: { groups, box: plotArea(graph), shown: {} } });
      names = LAYERS;
    }
    const { groups, box, shown } = graph.sketch;
    const fraction = ({ type, range: [low, high] }) => (value) =>
      ((type === "log" ? Math.log10(value) : value) - low) / (high - low);
    const [across, up] = [div.layout.xaxis, div.layout.yaxis].map(fraction);
    for (const name of names) {
      shown[name] = traces(graph, name);
      Sketch.draw(groups[name], shown[name], (x) => box.width * across(x), (y) => box.height * (1 - up(y)));
    }
    div.data = LAYERS.flatMap((name) => shown[name]);
  }

  function zoomed(graph, change) {
    if (!Object.keys(change).some((key) => key.includes("range"))) return;
    graph.drawn = null;
    listener.zoom(graph.id, ends(graph));
  }

  /* While `holding`, a new layout waits, so that axes do not jump under the hand. */
  function update(id, { layout, layers = {}, hits, camera }, holding) {
    const graph = graphs[id] ?? create(id, camera);
    if (camera && !graph.turning) graph.camera = camera;
    Object.assign(graph.layers, layers);
    graph.hits = hits ?? graph.hits;
    graph.layout = layout ?? graph.layout;
    if (holding && traceLayer(graph)) sketch(graph, Object.keys(layers));
    else draw(graph);
  }

  /* About the selected point if it is in view, or else the middle. */
  function zoomBy(id, factor, label) {
    const [left, right, bottom, top] = ends(graphs[id]);
    const [x, y] = graphs[id].hits.find((hit) => hit[2] === label) ?? [(left + right) / 2, (bottom + top) / 2];
    const scaled = (centre, ...range) => range.map((end) => centre + factor * (end - centre));
    Plotly.relayout(graphs[id].div, { "xaxis.range": scaled(x, left, right), "yaxis.range": scaled(y, bottom, top) });
  }

  const loaded = () => window.Plotly ?? new Promise((resolve) => {
    document.getElementById("plotly").addEventListener("load", resolve);
  });

  return {
    update, zoomBy, loaded,
    release: () => Object.values(graphs).forEach(draw),
    listen: (handlers) => (listener = handlers),
  };
})();
