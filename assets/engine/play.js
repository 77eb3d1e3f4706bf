/* A slider that moves by itself. It goes by the clock, whatever the frame rate. */
import { all } from "./dom.js";
import { edit, hold } from "./session.js";

const MS_PER_SWEEP = 12000;
/** @type {HTMLElement | null} */ let playing = null;
let ticking = 0;

export const isPlaying = () => Boolean(playing);

export function stopPlaying() {
  if (!playing) return;
  cancelAnimationFrame(ticking);
  playing.ariaPressed = "false";
  playing = null;
  hold(null);
}

/** @param {HTMLElement} button */
export function play(button) {
  const again = playing === button;
  stopPlaying();
  if (again) return;
  const [slider] = /** @type {HTMLInputElement[]} */ (all("input", button.parentElement ?? button));
  const [start, from] = [performance.now(), slider.valueAsNumber / +slider.max];
  playing = Object.assign(button, { ariaPressed: "true" });
  hold(slider);
  ticking = requestAnimationFrame(function tick(now) {
    ticking = requestAnimationFrame(tick);
    const phase = (from + Math.max(now - start, 0) / MS_PER_SWEEP) % 2;
    slider.valueAsNumber = +slider.max * Math.min(phase, 2 - phase);
    edit("slide", slider.dataset.key ?? "", slider.valueAsNumber);
  });
}
