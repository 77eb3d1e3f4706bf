/* Sharing and exporting. */
const Takeaway = (() => {
  const PATIENCE = 15000;
  const byId = (id) => document.getElementById(id);

  async function share() {
    await Explorer.settled();
    Address.flush();
    const link = location.href;
    byId("share").hidden = false;
    byId("share-link").textContent = link;
    getSelection().selectAllChildren(byId("share-link"));
    // The clipboard interface is missing on plain http, which is how a class is served.
    const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    byId("share-status").textContent = copied || document.execCommand("copy") ? "Link copied." : "Copy this link:";
    byId("share-code").replaceChildren();
    const reply = await Explorer.ask("share", link, PATIENCE);
    Display.show(reply, () => false);
    if (reply.code) byId("share-code").append(Object.assign(new Image(), { src: reply.code, alt: "QR code of the link" }));
  }

  function offer() {
    const graphs = Graphs.all().filter(({ div }) => div.offsetParent);
    Display.fill(byId("export-figure"), "option", graphs, (option, { id, div }) => {
      Object.assign(option, { value: id, textContent: div.closest(".panel").ariaLabel });
    });
    byId("export").hidden = false;
  }

  function save(name, href) {
    Object.assign(document.createElement("a"), { download: name, href }).click();
  }

  async function file(what) {
    await Explorer.settled();
    byId("export-status").textContent = "Computing…";
    let reply;
    while ((reply = await Explorer.ask("export", what, PATIENCE)).more) await Channel.pause(100);
    byId("export-status").textContent = reply.error ?? "";
    if (reply.text) save(reply.name, URL.createObjectURL(new Blob([reply.text], { type: "text/plain" })));
  }

  /* The page's colour scale is HTML, so a file gets one of Plotly's instead. */
  function colourBar({ title, levels }, band) {
    const alpha = parseFloat(band.split(",")[3]);
    const shade = (depth) => band.replace(/[\d.]+\)/, `${1 - (1 - alpha) ** depth})`);
    const steps = levels.length + 1;
    const colorscale = [...levels, ""].flatMap((_, k) => [[k / steps, shade(k)], [(k + 1) / steps, shade(k)]]);
    const colorbar = { title: { text: title }, tickvals: levels.map((_, k) => k + 1), ticktext: levels, thickness: 12, len: 0.8 };
    return { x: [null], y: [null], mode: "markers", marker: { color: [0], cmin: 0, cmax: steps, colorscale, colorbar } };
  }

  /* Always light, with the parameters as a heading and a legend of the line styles. */
  async function picture(format) {
    await Explorer.settled();
    const graph = Graphs.all().find(({ id }) => id === byId("export-figure").value);
    const resolve = Look.paper();
    const { data, layout } = Graphs.figure(graph, resolve);
    const named = new Set(graph.layers.paths?.map(({ name }) => name));
    for (const trace of data) trace.showlegend = Boolean(trace.name) && named.has(trace.name);
    if (graph.scale) data.push({ ...colourBar(graph.scale, resolve("var(--band)")), showlegend: false });
    Object.assign(layout, {
      title: { text: Explorer.caption(), font: { size: 14 } },
      font: { ...layout.font, family: "Helvetica, Arial, sans-serif", color: resolve("var(--ink)") },
      margin: { l: 70, r: 30, t: 44, b: 56 },
      showlegend: true,
      legend: { orientation: "h", y: -0.12, yanchor: "top", font: { size: 11 } },
    });
    const size = { width: 760, height: layout.yaxis.scaleanchor ? 760 : 580, scale: format === "png" ? 3 : 1 };
    save(`${location.pathname.split("/").pop()}-${graph.id}.${format}`, await Plotly.toImage({ data, layout }, { format, ...size }));
  }

  return { share, offer, file, picture };
})();
