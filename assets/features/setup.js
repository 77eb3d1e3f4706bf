/* The small drawing of the set-up. It needs no axes, and so no Plotly. */
import { Axes } from "../engine/axes.js";
import { all } from "../engine/dom.js";
import { withLabelsPlaced } from "../engine/labels.js";
import { dark, lookOf } from "../engine/look.js";
import { receive } from "../engine/session.js";
import { sketchTraces } from "../engine/sketch.js";

const [drawing] = /** @type {SVGSVGElement[]} */ (all("#setup svg"));
const [{ width, height }, family] = [drawing.viewBox.baseVal, getComputedStyle(drawing).fontFamily];
let [look, shown] = [lookOf(drawing, 1), ""];

function draw() {
  const { layout, layers } = look(JSON.parse(shown));
  layout.font.family = family;
  const axes = new Axes(layout, { width, height });
  sketchTraces(drawing, withLabelsPlaced(layers.marks, axes), axes.toPixel);
}

receive("setup", (figure) => {
  const before = shown;
  if ((shown = JSON.stringify(figure)) !== before) draw();
});
dark.addEventListener("change", () => {
  look = lookOf(drawing, 1);
  if (shown) draw();
});
