/* Turns what the user does into edits. The data attributes come from `widgets.py`. */
const Controls = (() => {
  const toggle = (key, value) => Explorer.edit("type", key, Explorer.setting(key) === value ? "" : value);

  const actions = {
    dismiss: () => Display.problems([]),
    step: ({ direction }) => Explorer.set(Bifurcations.next(+direction) ?? "", "move"),
    zoom: ({ graph, factor }) => Graphs.zoomBy(graph, +factor, Explorer.setting("point")),
    toggle: ({ toggle: key, value }) => toggle(key, value),
    open: ({ link }) => link && Explorer.edit("open", "link", link),
    play: (_, button) => Motion.play(button),
    pause: () => Motion.pause(),
    share: () => Takeaway.share(),
    export: () => Takeaway.offer(),
    file: ({ file }) => Takeaway.file(file),
    picture: ({ format }) => Takeaway.picture(format),
  };

  const letGo = () => Motion.isPlaying() || Explorer.hold(false);

  function addInput(slot) {
    const { input: type, key, name, steps } = slot.dataset;
    const input = slot.insertBefore(document.createElement("input"), slot.firstChild);
    Object.assign(input, { type, ariaLabel: name, autocomplete: "off", spellcheck: false });
    input.dataset.key = key;
    if (type === "range") {
      input.max = steps;
      input.oninput = () => Explorer.edit("slide", key, input.valueAsNumber);
      input.onpointerdown = () => { Motion.stop(); Explorer.hold(input); };
      input.onkeydown = (event) => { if (event.repeat && event.key !== "Tab") Explorer.hold(input); };
      input.onkeyup = letGo;
      return;
    }
    const commit = () => {
      if (!("typing" in input.dataset)) return;
      delete input.dataset.typing;
      Explorer.edit("type", key, input.value.slice(0, 400));
    };
    input.oninput = () => (input.dataset.typing = "");
    input.onblur = commit;
    input.onkeydown = (event) => { if (event.key === "Enter") commit(); };
  }

  function choose({ target: menu }) {
    const { key, jump } = menu.dataset;
    if (menu.tagName !== "SELECT") return;
    if (key) return Explorer.edit("type", key, menu.value);
    if (!jump || !menu.value) return;
    if (jump === "open") Motion.stop();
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
    const pressed = target.closest("[data-action], [data-set], [data-move], [data-point]");
    const dataset = pressed?.dataset;
    if (dataset?.action) actions[dataset.action](dataset, pressed);
    else if (dataset?.set) Explorer.set(dataset.set);
    else if (dataset?.move) Explorer.set(dataset.move, "move");
    else if (dataset?.point) toggle("point", dataset.point);
  }

  function closeSheets({ target, key }) {
    for (const sheet of document.querySelectorAll(".sheet:not([hidden])")) {
      if (key === "Escape" || (!key && !sheet.contains(target))) sheet.hidden = true;
    }
  }

  function shortcut({ key, target, defaultPrevented, altKey, metaKey }) {
    if (key === "Escape") {
      document.querySelector(".about").open = false;
      Motion.stop();
      if (Explorer.setting("full")) Explorer.set("full=");
    }
    const step = document.getElementById({ ArrowLeft: "tour-back", ArrowRight: "tour-next" }[key]);
    const taken = defaultPrevented || altKey || metaKey || target.matches("input, select");
    if (step?.offsetParent && !taken) step.click();
  }

  function connect() {
    document.querySelectorAll("[data-input]").forEach(addInput);
    addEventListener("change", choose);
    addEventListener("click", press);
    for (const type of ["input", "pointerdown"]) addEventListener(type, forgetChoices);
    for (const type of ["keydown", "pointerdown"]) addEventListener(type, closeSheets);
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, letGo);
    addEventListener("keydown", shortcut);
    Motion.connect();
    Graphs.listen({
      zoom: (graph, ends) => Explorer.edit("zoom", graph, ends),
      turn: (camera) => Explorer.edit("type", "turn", camera.join()),
      click(graph, place, label) {
        const ofParameters = graph === "diagram" || graph === "regimes";
        if (ofParameters && label) Explorer.set(label, "move");
        else if (label) toggle("point", label);
        else if (ofParameters || (graph.startsWith("map") && document.getElementById("orbits"))) {
          Explorer.edit("click", graph, place);
        }
      },
    });
  }

  return { connect };
})();
