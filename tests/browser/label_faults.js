/* Everything that is wrong with the words on the plots in sight, measured as the browser drew them. */
() => [...document.querySelectorAll(".graph")].filter((graph) => graph.offsetHeight).flatMap((graph) => {
  const SLACK = 1; // pixels
  const box = (element) => element.getBoundingClientRect();
  const inside = (inner, outer) => inner.left > outer.left - SLACK && inner.right < outer.right + SLACK &&
    inner.top > outer.top - SLACK && inner.bottom < outer.bottom + SLACK;
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;
  const words = [...graph.parentElement.querySelectorAll(".main-svg text, .scale span")]
    .filter((word) => word.textContent && box(word).width && getComputedStyle(word).visibility === "visible");
  const faults = [];
  words.forEach((word, k) => {
    const room = word.closest(".scatterlayer") ? graph.querySelector(".nsewdrag") : word.closest(".graph, .panel");
    if (!inside(box(word), box(room))) faults.push(`${word.textContent} leaves the plot`);
    if (word.closest(".xtick, .ytick") && word.getCTM().b) faults.push(`${word.textContent} is turned`);
    for (const other of words.slice(k + 1)) {
      if (meet(box(word), box(other))) faults.push(`${word.textContent} overlaps ${other.textContent}`);
    }
  });
  for (const axis of graph.querySelector(".xtitle") ? ["x", "y"] : []) {
    if (graph.querySelectorAll(`.${axis}tick`).length < 2) faults.push(`the ${axis} axis has no scale`);
  }
  // Leaving labels out would be too easy a way to keep them apart.
  const names = [...graph.querySelectorAll(".scatterlayer text")].flatMap((word) => word.textContent.split(/,? /));
  const points = graph.querySelector(".js-plotly-plot").data.find((trace) => trace.name === "equilibria");
  const unnamed = points?.customdata.filter((label, k) => points.marker.size[k] === Math.max(...points.marker.size) &&
    !points.marker.symbol[k].match(/-open|triangle/) && !names.includes(label)) ?? [];
  const counted = names.filter((name) => name.startsWith("+")).reduce((sum, more) => sum + +more, 0);
  if (unnamed.length > counted) faults.push(`${unnamed} have no label`);
  return faults.map((fault) => `${graph.id}: ${fault}`);
})
