/* Lists what the symbols in sight mean, and no others. */
import { all, byId } from "../engine/dom.js";
import { shownGraphs, watchers } from "../engine/graphs.js";
import { hand, readers } from "../engine/session.js";
import { inOrder, listMeanings, meaningsIn } from "./meanings.js";

const list = byId("key");
/** @type {Dict<Meaning[]>} */ let told = {};
let waiting = 0;

function show() {
  const drawn = shownGraphs().flatMap(({ shown, axes }) => (axes ? meaningsIn(shown, axes) : []));
  const others = all("[data-panel]:not([hidden])").flatMap(({ dataset }) => told[dataset.panel ?? ""] ?? []);
  listMeanings(list, inOrder([...drawn, ...others]));
  for (const item of all("li", list)) item.tabIndex = 0; // so that the keyboard reaches its meaning
  // On the desk it never shrinks, or the plots above it would keep changing their size.
  list.style.setProperty("--tallest", `${list.offsetHeight}px`);
}

function update() {
  cancelAnimationFrame(waiting);
  waiting = requestAnimationFrame(show);
}

watchers.push((sketched) => sketched || hand || update());
readers.push(({ keys, link }) => {
  if (link) told = keys;
  if (link && !hand) update();
});
addEventListener("resize", () => list.style.removeProperty("--tallest"));
