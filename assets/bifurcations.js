/* The list of bifurcations, their ticks under the slider, and stepping from one to the next. */
const Bifurcations = (() => {
  const SAME = 1e-12;
  let entries = [];
  let current = NaN;

  const isHere = ({ value }) => Math.abs(value - current) <= SAME * value;

  function mark() {
    const buttons = document.querySelectorAll("#bifurcations button");
    entries.forEach((entry, k) => (buttons[k].ariaCurrent = isHere(entry)));
    const here = buttons[entries.findIndex(isHere)];
    if (here) document.getElementById("bifurcations").scrollTop = here.offsetTop;
  }

  function show({ key, entries: found }) {
    entries = found;
    Display.fill(document.getElementById("bifurcations"), "button", entries, (button, entry) => {
      button.dataset.move = entry.query;
      Display.fill(button, "span", [entry.title, entry.sentence]);
    });
    for (const strip of document.querySelectorAll(".ticks")) {
      Display.fill(strip, "span", strip.closest(`[data-param=${key}]`) ? entries : [], (tick, entry) => {
        Object.assign(tick, { title: entry.title, style: `left: ${100 * entry.fraction}%` });
        tick.dataset.move = entry.query;
      });
    }
    mark();
  }

  /* The link keys of the next bifurcation up (+1) or down (−1) from the current value. */
  function next(direction) {
    const ahead = entries.filter((entry) => !isHere(entry) && (entry.value - current) * direction > 0);
    return ahead.at(direction > 0 ? 0 : -1)?.query;
  }

  return { show, next, at(value) { current = value; mark(); } };
})();
