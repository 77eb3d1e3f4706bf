/* A shape has no semi-axes, so their sliders and their entries in the menus go while one is shown. */
import { all } from "../engine/dom.js";
import { readers } from "../engine/session.js";

const AXES = ["a", "b", "c"];
const menus = new Map(/** @type {HTMLSelectElement[]} */ (all("select[data-key]")).map((menu) => [menu, [...menu.options]]));
let gone = "";

// Before the other readers, which choose among the entries of the menus.
readers.unshift(({ own }) => {
  if (!own.shapes) return;
  const /** @type {{ absent: string[] }} */ { absent } = own.shapes;
  if (gone === (gone = `${absent}`)) return;
  for (const part of all("[data-param]")) if (AXES.includes(part.dataset.param ?? "")) part.hidden = absent.includes(part.dataset.param ?? "");
  // Safari shows hidden options, so they are taken out.
  for (const [menu, entries] of menus) menu.replaceChildren(...entries.filter(({ value }) => !absent.includes(value)));
});
