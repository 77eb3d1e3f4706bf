/* The small drawing of the set-up. It has no axes, and so needs no Plotly. */
import { all } from "../engine/dom.js";
import { dark, lookOf } from "../engine/look.js";
import { receive } from "../engine/session.js";
import { drawTraces } from "../engine/redraw.js";

const UNIT = 50; // pixels
const [drawing] = all("#setup svg");
let [look, shown] = [lookOf(drawing, 1), "[]"];

const draw = () => drawTraces(drawing, look(JSON.parse(shown)), (x, y) => [UNIT * x, -UNIT * y]);

receive("setup", (/** @type {Figure} */ { layers }) => {
  const before = shown;
  if ((shown = JSON.stringify(layers.marks)) !== before) draw();
});
dark.addEventListener("change", () => {
  look = lookOf(drawing, 1);
  draw();
});
