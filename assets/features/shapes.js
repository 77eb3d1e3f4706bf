/* A shape has no semi-axes, so their sliders and their entries in the menus go while one is shown. */
import { all } from "../engine/dom.js";
import { report } from "../engine/problems.js";
import { readers } from "../engine/session.js";

const AXES = ["a", "b", "c"];
const menus = new Map(/** @type {HTMLSelectElement[]} */ (all("select[data-key]")).map((menu) => [menu, [...menu.options]]));
const TRACING = "Waiting for the server. It first traces the equilibria of a new shape, which takes about a second for every 10,000 faces.";
let gone = "";

for (const part of all("#shape-menu, #shape-unit, #shape-axes")) part.addEventListener("change", () => report({ delay: TRACING }));

// Before the other readers, which choose among the entries of the menus.
readers.unshift(({ own }) => {
  if (!own.shapes) return;
  report({ delay: "" });
  const /** @type {{ absent: string[] }} */ { absent } = own.shapes;
  if (gone === (gone = `${absent}`)) return;
  for (const part of all("[data-param]")) if (AXES.includes(part.dataset.param ?? "")) part.hidden = absent.includes(part.dataset.param ?? "");
  // Safari shows hidden options, so they are taken out.
  for (const [menu, entries] of menus) menu.replaceChildren(...entries.filter(({ value }) => !absent.includes(value)));
});
