/* What moves by itself: a slider that plays, dots along the orbits, and the inertial 3-D view.
   All go by the clock, so their speed does not depend on the frame rate. */
const Motion = (() => {
  const SECONDS_PER_SWEEP = 12;
  const TIME_PER_SECOND = 1.5;
  const SPIN_INTERVAL = 50; // ms
  const reduced = matchMedia("(prefers-reduced-motion: reduce)");
  let playing = null;
  let paused = reduced.matches;
  let running = false;
  let time = 0;

  function stop() {
    if (!playing) return;
    playing.button.ariaPressed = false;
    playing = null;
    Explorer.hold(false);
  }

  function play(button) {
    const again = playing?.button === button;
    stop();
    if (again) return;
    const slider = button.closest(".track").querySelector("input");
    playing = { button, slider, start: performance.now(), from: slider.value / slider.max };
    button.ariaPressed = true;
    Explorer.hold(slider);
    wake();
  }

  function sweep({ slider, start, from }, now) {
    const phase = (from + Math.max(now - start, 0) / 1000 / SECONDS_PER_SWEEP) % 2;
    slider.value = slider.max * Math.min(phase, 2 - phase);
    Explorer.edit("slide", slider.dataset.key, slider.valueAsNumber);
  }

  /* Where an orbit is at `time`; it waits at its end for the longer ones. */
  function placeOn({ x, y, meta: { t } }) {
    const next = t.findIndex((moment) => moment > time);
    if (next < 1) return [x.at(next), y.at(next)];
    const share = (time - t[next - 1]) / (t[next] - t[next - 1]);
    return [x, y].map((values) => values[next - 1] + share * (values[next] - values[next - 1]));
  }

  function animate(seconds, now) {
    const moving = Graphs.all().filter((graph) => (graph.spins || graph.orbits?.length) && graph.div.offsetParent);
    const end = Math.max(0, ...moving.flatMap((graph) => graph.orbits ?? []).map(({ meta }) => meta.t.at(-1)));
    time = (time + seconds * TIME_PER_SECOND) % (end || 2 * Math.PI);
    for (const graph of Graphs.all()) {
      Display.fill(graph.dots, "span", graph.orbits ?? [], (dot, orbit) => {
        const [left, top] = Graphs.pixel(graph, ...placeOn(orbit));
        dot.style.cssText = `background: ${orbit.line.color}; translate: ${left}px ${top}px`;
        dot.hidden = Number.isNaN(left);
      });
    }
    for (const graph of moving.filter(({ spins, spun = 0 }) => spins && now - spun > SPIN_INTERVAL)) {
      graph.spun = now;
      Graphs.spin(graph, (time * 180) / Math.PI);
    }
    return moving.length > 0;
  }

  function wake() {
    if (running) return;
    running = true;
    let before = null;
    requestAnimationFrame(function tick(now) {
      if (playing) sweep(playing, now);
      const moves = animate(paused ? 0 : (now - (before ?? now)) / 1000, now);
      before = now;
      running = Boolean(playing) || (moves && !paused);
      if (running) requestAnimationFrame(tick);
    });
  }

  function pause(value = !paused) {
    paused = value;
    for (const button of document.querySelectorAll("[data-action=pause]")) button.ariaPressed = paused;
    wake();
  }

  reduced.addEventListener("change", () => pause(reduced.matches));
  return { play, stop, wake, pause, connect: () => pause(paused), isPlaying: () => Boolean(playing) };
})();
