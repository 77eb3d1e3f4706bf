/* The list of one's own masses: its rows, its pasted table, and its bodies on the maps. */
import { actions } from "../engine/controls.js";
import { all, around, byId } from "../engine/dom.js";
import { edit, readers } from "../engine/session.js";
import { makeHandles } from "./handles.js";

const TOO_LONG = 3600; // for a table, so that the engine says so
const box = /** @type {HTMLTextAreaElement} */ (byId("body-table"));
const rows = all("#bodies tbody tr");
const menus = new Map(/** @type {HTMLSelectElement[]} */ (all("select[data-key]")).map((menu) => [menu, [...menu.options]]));
let [shown, written] = ["", ""];

for (const id of ["map", "map-2"]) makeHandles(id, "bodies", (k) => `body${k + 1} ${id}`);

// Before the other readers, which choose among the entries of the menus.
readers.unshift(({ own }) => {
  if (!own.bodies) return;
  const /** @type {{ count: number, sliders: string[], table: string }} */ { count, sliders, table } = own.bodies;
  // Someone who comes with bodies of their own wants to see them. A tour shows only what it speaks of.
  if (!written && !own.bodies.is_default && !own.tour) byId("body-fold").setAttribute("open", "");
  // A table that is being edited, or was refused, stays until it is used.
  if (table !== written && !("typing" in box.dataset)) box.value = table;
  written = table;
  if (shown === (shown = `${count} ${sliders}`)) return;
  const lost = rows.findIndex((row, k) => k >= count && row.contains(document.activeElement));
  const isOneMore = rows[count - 1].hidden && rows[count - 2]?.hidden === false;
  rows.forEach((row, k) => (row.hidden = k >= count));
  if (isOneMore) byId("body-list").scrollTop = byId("body-list").scrollHeight;
  if (lost >= 0) byId("add-body").focus();
  for (const part of all("[data-slider]")) part.hidden = !sliders.includes(part.dataset.slider ?? "");
  // Safari shows hidden options, so those of absent bodies are taken out.
  for (const [menu, entries] of menus) {
    menu.replaceChildren(...entries.filter((entry) => Number(/^[mxyz](\d+)$/.exec(entry.value)?.[1] ?? 0) <= count));
  }
});

/** @param {boolean} open */
function showTable(open) {
  [byId("pasting").hidden, byId("paste").ariaExpanded] = [!open, String(open)];
  if (open) box.focus();
}

actions.showTable = ({ ariaExpanded }) => showTable(ariaExpanded !== "true");
actions.useTable = () => {
  delete box.dataset.typing;
  edit("type", "bodies", box.value.slice(0, TOO_LONG));
};
box.oninput = () => (box.dataset.typing = "");
box.addEventListener("focus", () => box.value === written && box.select());
box.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && byId("use-table").click());

/* A cell takes one number, and a mass's cell its whole row. Anything else is a table, which
   replaces every body, and so waits in its box unless it was pasted at the very beginning. */
byId("bodies").addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text").trim() ?? "";
  const [, quantity, number] = /^cell-(.)(\d+)$/.exec(around(event, "input")?.dataset.key ?? "") ?? [];
  if (!quantity || !/[\n\r\t;]|,.*,/.test(text)) return;
  event.preventDefault();
  if (quantity === "m" && !/[\n\r]/.test(text)) return edit("type", `body${number}`, text.slice(0, TOO_LONG));
  [box.value, box.dataset.typing] = [text, ""];
  showTable(true);
  if (quantity + number === "m1") byId("use-table").click();
});
