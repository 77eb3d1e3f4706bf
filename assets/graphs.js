/* Draws the server's figures with Plotly, and reports clicks, zooms and turns.
   Every use of Plotly's inner markup is in `plotArea` and `traceLayer`. */
const Graphs = (() => {
  const LAYERS = ["field", "paths", "orbits", "marks"];
  const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false,
    doubleClick: false, showAxisDragHandles: false };
  const CLICK_PIXELS = 4;
  const graphs = {};
  let listener, loading;

  const traceLayer = (graph) => graph.div.querySelector(".scatterlayer");
  const ends = ({ div }) => [...div.layout.xaxis.range, ...div.layout.yaxis.range];

  /* Relative to the graph. */
  function plotArea({ div }) {
    const [inner, outer] = [div.querySelector(".nsewdrag"), div].map((part) => part.getBoundingClientRect());
    return { left: inner.left - outer.left, top: inner.top - outer.top, width: inner.width, height: inner.height };
  }

  /* From a place in the units of the axes' ranges to pixels in the graph; NaN out of view. */
  function pixel(graph, x, y) {
    if (!graph.area) return [NaN, NaN];
    const [left, right, bottom, top] = ends(graph);
    const [across, down] = [(x - left) / (right - left), (top - y) / (top - bottom)];
    if (Math.min(across, down) < 0 || Math.max(across, down) > 1) return [NaN, NaN];
    return [graph.area.left + across * graph.area.width, graph.area.top + down * graph.area.height];
  }

  /* In the inertial frame everything but the orbits turns with the body. */
  function traces(graph, name, resolve) {
    const { camera, spins, angle = 0 } = graph;
    const eye = camera && [camera[0] + (spins && name !== "orbits" ? angle : 0), camera[1]];
    const made = resolve(graph.layers[name] ?? []).map((trace) => (eye ? Space.project(trace, eye) : trace));
    if (name === "orbits" && resolve === Look.screen()) graph.orbits = made;
    return made;
  }

  const figure = (graph, resolve) =>
    ({ data: LAYERS.flatMap((name) => traces(graph, name, resolve)), layout: resolve(graph.layout) });

  function create(id) {
    const holder = document.getElementById(id);
    const [div, dots] = ["div", "div"].map((tag) => holder.appendChild(document.createElement(tag)));
    dots.className = "dots";
    const graph = (graphs[id] = { id, div, dots, layers: {}, hits: [] });
    new ResizeObserver(() => draw(graph)).observe(div);
    if (id === "space") Space.makeTurnable(holder, () => graph.camera, (camera, done) => {
      Object.assign(graph, { camera, turning: !done });
      if (graph.area) sketch(graph, LAYERS);
      if (done) listener.turn(camera);
    });
    div.addEventListener("pointerdown", (down) => {
      const release = (up) => {
        stopListening.abort();
        const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
        if (up.type === "pointerup" && moved < CLICK_PIXELS && down.button === 0 && graph.area) click(graph, up);
      };
      const stopListening = new AbortController();
      for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, { signal: stopListening.signal });
    });
    return graph;
  }

  function click(graph, event) {
    const { area, div } = graph;
    const corner = div.getBoundingClientRect();
    const [x, y] = [event.clientX - corner.left, event.clientY - corner.top];
    const [across, down] = [(x - area.left) / area.width, (y - area.top) / area.height];
    if (Math.min(across, down) < 0 || Math.max(across, down) > 1) return;
    const [left, right, bottom, top] = ends(graph);
    const miss = (hit) => Math.hypot(...pixel(graph, ...hit).map((at, axis) => at - [x, y][axis]));
    const reach = event.pointerType === "touch" ? 20 : 10;
    const [nearest] = graph.hits.filter((hit) => miss(hit) < reach).sort((a, b) => miss(a) - miss(b));
    listener.click(graph.id, [left + across * (right - left), top - down * (top - bottom)], nearest?.[2]);
  }

  function draw(graph) {
    const { div, camera } = graph;
    if (!graph.layout || !div.offsetHeight) return;
    const size = { width: div.offsetWidth, height: div.offsetHeight };
    const picture = JSON.stringify([graph.layout, graph.layers, camera, size, Look.name()]);
    if (picture === graph.drawn) return;
    const fresh = !div.layout;
    const { data, layout } = figure(graph, Look.screen());
    layout.font.family = getComputedStyle(div).fontFamily;
    // A finger scrolls the page; the buttons zoom.
    layout.dragmode = camera || matchMedia("(pointer: coarse)").matches ? false : "zoom";
    if (graph.sketch) traceLayer(graph).replaceChildren();
    Plotly.react(div, data, { ...layout, ...size }, { ...CONFIG, scrollZoom: !camera });
    Object.assign(graph, { drawn: picture, sketch: null, area: plotArea(graph) });
    if (fresh) div.on("plotly_relayout", (change) => zoomed(graph, change));
    Motion.wake();
  }

  /* Redraws the named layers on the axes as they are. */
  function sketch(graph, names) {
    const { div, area } = graph;
    if (!graph.sketch) {
      const layer = traceLayer(graph);
      layer.replaceChildren();
      const groups = Object.fromEntries(LAYERS.map((name) => [name, Sketch.add(layer, "g", {})]));
      Object.assign(graph, { drawn: null, sketch: { groups, shown: {} } });
      names = LAYERS;
    }
    const { groups, shown } = graph.sketch;
    const fraction = ({ type, range: [low, high] }) => (value) =>
      ((type === "log" ? Math.log10(value) : value) - low) / (high - low);
    const [across, up] = [div.layout.xaxis, div.layout.yaxis].map(fraction);
    for (const name of names) {
      shown[name] = traces(graph, name, Look.screen());
      Sketch.draw(groups[name], shown[name], (x) => area.width * across(x), (y) => area.height * (1 - up(y)));
    }
    div.data = LAYERS.flatMap((name) => shown[name]);
  }

  function zoomed(graph, change) {
    if (!Object.keys(change).some((key) => key.includes("range"))) return;
    graph.drawn = null;
    listener.zoom(graph.id, ends(graph));
  }

  /* While `holding`, a new layout waits, so that axes do not jump under the hand. */
  function update(id, { layers = {}, ...parts }, holding) {
    const graph = graphs[id] ?? create(id);
    if (graph.turning) delete parts.camera;
    Object.assign(graph, parts);
    Object.assign(graph.layers, layers);
    if (holding && graph.area && traceLayer(graph)) sketch(graph, Object.keys(layers));
    else draw(graph);
    Motion.wake();
  }

  function spin(graph, angle) {
    graph.angle = angle;
    if (graph.area) sketch(graph, ["paths", "marks"]);
  }

  /* About the selected point if it is in view, or else the middle. */
  function zoomBy(id, factor, label) {
    if (!graphs[id]?.area) return;
    const [left, right, bottom, top] = ends(graphs[id]);
    const [x, y] = graphs[id].hits.find((hit) => hit[2] === label) ?? [(left + right) / 2, (bottom + top) / 2];
    const scaled = (centre, ...range) => range.map((end) => centre + factor * (end - centre));
    listener.zoom(id, [...scaled(x, left, right), ...scaled(y, bottom, top)]);
  }

  /* Plotly is fetched at once but run only now, so that it does not hold up the first request. */
  const loaded = () => (loading ??= new Promise((onload) => {
    const { href: src } = document.getElementById("plotly");
    document.head.append(Object.assign(document.createElement("script"), { src, onload }));
  }));

  return {
    update, spin, zoomBy, loaded, figure, pixel,
    all: () => Object.values(graphs),
    release: () => Object.values(graphs).forEach(draw),
    listen: (handlers) => (listener = handlers),
  };
})();
