/* Turns what the user does into edits. The data attributes come from `widgets.py`. */
const Controls = (() => {
  const select = (label) => Explorer.edit("type", "point", label === Explorer.setting("point") ? "" : label);

  const actions = {
    dismiss: () => Display.problems([]),
    step: ({ direction }) => Explorer.set(Bifurcations.next(+direction) ?? "", "move"),
    share: async () => { await Explorer.settled(); Address.share(); },
    zoom: ({ graph, factor }) => Graphs.zoomBy(graph, +factor, Explorer.setting("point")),
  };

  function addInput(slot) {
    const { input: type, key, name, steps } = slot.dataset;
    const input = slot.insertBefore(document.createElement("input"), slot.firstChild);
    Object.assign(input, { type, ariaLabel: name, autocomplete: "off", spellcheck: false });
    input.dataset.key = key;
    if (type === "range") {
      input.max = steps;
      input.oninput = () => Explorer.edit("slide", key, input.valueAsNumber);
      input.onpointerdown = () => Explorer.hold(input);
      input.onkeydown = (event) => { if (event.repeat && event.key !== "Tab") Explorer.hold(input); };
      input.onkeyup = () => Explorer.hold(false);
      return;
    }
    const commit = () => {
      if (!("typing" in input.dataset)) return;
      delete input.dataset.typing;
      Explorer.edit("type", key, input.value.slice(0, 200));
    };
    input.oninput = () => (input.dataset.typing = "");
    input.onblur = commit;
    input.onkeydown = (event) => { if (event.key === "Enter") commit(); };
  }

  function choose({ target: menu }) {
    const { key, jump } = menu.dataset;
    if (menu.tagName !== "SELECT") return;
    if (key) return Explorer.edit("type", key, menu.value);
    if (!menu.value) return;
    if (jump === "open") Explorer.edit("open", "link", menu.value);
    else Explorer.set(menu.value);
    menu.dataset.chosen = "";
  }

  /* A menu names its last choice only until something else changes the view. */
  function forgetChoices({ target }) {
    for (const menu of document.querySelectorAll("select[data-chosen]")) {
      if (menu === target || target.closest("#equilibria, .actions")) continue;
      menu.value = "";
      delete menu.dataset.chosen;
    }
  }

  function press({ target }) {
    const { dataset } = target.closest("[data-action], [data-set], [data-move], [data-point]") ?? {};
    if (dataset?.action) actions[dataset.action](dataset);
    else if (dataset?.set) Explorer.set(dataset.set);
    else if (dataset?.move) Explorer.set(dataset.move, "move");
    else if (dataset?.point) select(dataset.point);
  }

  function closeSheets({ target, key }) {
    for (const sheet of document.querySelectorAll(".sheet:not([hidden])")) {
      if (key === "Escape" || (!key && !sheet.contains(target))) sheet.hidden = true;
    }
    if (key === "Escape") document.querySelector(".about").open = false;
  }

  function connect() {
    document.querySelectorAll("[data-input]").forEach(addInput);
    addEventListener("change", choose);
    addEventListener("click", press);
    for (const type of ["input", "pointerdown"]) addEventListener(type, forgetChoices);
    for (const type of ["keydown", "pointerdown"]) addEventListener(type, closeSheets);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => Explorer.hold(false));
    Graphs.listen({
      zoom: (graph, ends) => Explorer.edit("zoom", graph, ends),
      turn: (camera) => Explorer.edit("type", "turn", camera.join()),
      click(graph, place, label) {
        const ofParameters = graph === "diagram" || graph === "regimes";
        if (ofParameters && label) Explorer.set(label, "move");
        else if (ofParameters) Explorer.edit("click", graph, place);
        else if (label) select(label);
      },
    });
  }

  return { connect };
})();
