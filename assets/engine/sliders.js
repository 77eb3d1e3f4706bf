/* Turns a slider's movements into edits. A finger may only be about to scroll the page, so it moves
   nothing until it has gone sideways or has been lifted. */
import { isPlaying, stopPlaying } from "./play.js";
import { edit, hold } from "./session.js";

const SIDEWAYS = 6; // pixels
const letGo = () => isPlaying() || hold(null);

/** @param {HTMLInputElement} slider */
export function connectSlider(slider) {
  /** A finger whose intent is not yet known. @type {{ x: number, y: number, was: string, wanted: string } | null} */
  let touch = null;
  const slide = () => edit("slide", slider.dataset.key ?? "", slider.valueAsNumber);

  function grab() {
    const wanted = touch?.wanted;
    touch = null;
    stopPlaying();
    hold(slider);
    if (!wanted) return;
    slider.value = wanted;
    slide();
  }

  slider.oninput = () => {
    if (touch) [touch.wanted, slider.value] = [slider.value, touch.was];
    else slide();
  };
  slider.onpointerdown = ({ pointerType, x, y }) => {
    touch = pointerType === "touch" ? { x, y, was: slider.value, wanted: "" } : null;
    if (!touch) grab();
  };
  slider.onpointermove = ({ x, y }) => touch && Math.abs(x - touch.x) > Math.max(Math.abs(y - touch.y), SIDEWAYS) && grab();
  // A scroll cancels the pointer, so it never comes up, and the touch stays undecided.
  slider.onpointerup = ({ y }) => touch && Math.abs(y - touch.y) <= SIDEWAYS && grab();
  slider.addEventListener("touchend", () => setTimeout(() => (touch = null)));
  slider.onkeydown = (event) => { if (event.repeat && event.key.startsWith("Arrow")) hold(slider); };
  slider.onkeyup = letGo;
}

for (const type of ["pointerup", "pointercancel"]) addEventListener(type, letGo);
