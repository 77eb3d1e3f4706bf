/* Writes a reply's words and numbers into the page. Everything goes in as text, never as markup. */
const Display = (() => {
  const OFFLINE = "The server is not answering, so the picture is out of date. " +
    "Your changes are kept, and the page will catch up when the server is back.";
  const byId = (id) => document.getElementById(id);
  let problems = [];
  let hadOrbits = false;
  let isOffline = false;

  function setText(element, text) {
    if (element.textContent !== text) element.textContent = text;
  }

  /* One child per item. Children are reused, so that the focus survives a frame. */
  function fill(parent, tag, items, write = setText) {
    while (parent.children.length > items.length) parent.lastElementChild.remove();
    items.forEach((item, k) => write(parent.children[k] ?? parent.appendChild(document.createElement(tag)), item, k));
  }

  function showProblems() {
    const shown = isOffline ? [OFFLINE, ...problems] : problems;
    if (!byId("problems")) return;
    fill(byId("problems"), "p", shown);
    byId("problems").parentElement.classList.toggle("shown", shown.length > 0);
    document.body.classList.toggle("offline", isOffline);
  }

  function tableRow(row, { label, colour, symbol, description, selected, cells }) {
    row.dataset.point = label;
    row.classList.toggle("selected", selected);
    fill(row, "td", [label, ...cells], (cell, text, column) => {
      if (column > 0) return setText(cell, text);
      fill(cell, "button", [label]);
      const button = cell.firstChild;
      button.className = `symbol ${symbol}`;
      button.style.setProperty("--colour", colour);
      button.title = button.ariaLabel = description;
      button.ariaPressed = selected;
    });
  }

  function table({ headings, rows }) {
    const { tHead, tBodies } = byId("equilibria");
    const before = tBodies[0].querySelector(".selected");
    fill(tHead, "tr", [headings], (row) => fill(row, "th", headings));
    fill(tBodies[0], "tr", rows, tableRow);
    const now = tBodies[0].querySelector(".selected");
    const frame = byId("equilibria").parentElement;
    if (now && now !== before) frame.scrollTop = now.offsetTop - frame.clientHeight / 2;
  }

  function scale(id, { title, levels }) {
    fill(byId(`${id}-scale`), "div", [...levels, title], (band, text, k) => {
      fill(band, "span", [text]);
      band.style.setProperty("--depth", k);
    });
  }

  function menu(select, entries) {
    fill(select, "option", [[select.ariaLabel, ""], ...entries], (option, [caption, query]) => {
      setText(option, caption);
      if (option.value !== query) option.value = query;
    });
  }

  function swatch(element, [colour, name]) {
    Object.assign(element, { className: "symbol swatch", textContent: name, style: `--colour: ${colour}` });
  }

  function modes({ present, embed, full, orbits }) {
    document.documentElement.classList.toggle("present", present === "1");
    document.body.classList.toggle("filled", Boolean(document.querySelector(`[data-value="${full}"]`)));
    document.body.classList.toggle("embed", embed === "1");
    for (const button of document.querySelectorAll("[data-toggle]")) {
      const on = { present, full }[button.dataset.toggle] === button.dataset.value;
      button.ariaPressed = on;
      button.closest(".panel")?.classList.toggle("full", on);
    }
    // The list of orbits unfolds when the first one appears.
    if (orbits && !hadOrbits) byId("orbits").open = true;
    hadOrbits = orbits;
  }

  /* `busy(input)` tells whether the user is still changing that control. */
  function show(reply, busy) {
    for (const input of document.querySelectorAll("input[data-key], select[data-key]")) {
      const { key } = input.dataset;
      const text = reply.fields?.[key];
      if (text === undefined) continue;
      if (input.type === "range") input.ariaValueText = text;
      if (busy(input)) continue;
      input.value = input.type === "range" ? reply.sliders[key] : text;
    }
    for (const [id, lines] of Object.entries(reply.texts ?? {})) fill(byId(id), "div", lines);
    for (const [id, pressed] of Object.entries(reply.pressed ?? {})) byId(id).ariaPressed = pressed;
    for (const [id, figure] of Object.entries(reply.graphs ?? {})) if (figure.scale) scale(id, figure.scale);
    for (const [id, entries] of Object.entries(reply.menus ?? {})) menu(byId(id), entries);
    for (const [id, query] of Object.entries(reply.queries ?? {})) byId(id).search = query;
    for (const [id, hidden] of Object.entries(reply.hidden ?? {})) byId(id).hidden = hidden;
    for (const [id, done] of Object.entries(reply.progress ?? {})) byId(id).value = done;
    for (const [id, entries] of Object.entries(reply.swatches ?? {})) fill(byId(id), "span", entries, swatch);
    for (const [id, link] of Object.entries(reply.opens ?? {})) {
      byId(id).disabled = !link;
      byId(id).dataset.link = link ?? "";
    }
    if (reply.modes) modes(reply.modes);
    if (reply.bifurcations) Bifurcations.show(reply.bifurcations);
    if ("cursor" in reply) Bifurcations.at(reply.cursor);
    if (reply.table) table(reply.table);
  }

  return {
    show, fill,
    problems(list) { problems = list; showProblems(); },
    offline(value) { isOffline = value; showProblems(); },
  };
})();
