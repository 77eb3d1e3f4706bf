/* The table of equilibria. */
import { toggle } from "../engine/controls.js";
import { all, around, byId, fill, setText } from "../engine/dom.js";
import { receive } from "../engine/session.js";

/** @typedef {{ label: string, colour: string, symbol: string, description: string, selected: boolean, cells: string[] }} Row */
const table = /** @type {HTMLTableElement} */ (byId("equilibria"));

/** @param {HTMLElement} row @param {Row} data */
function showRow(row, { label, colour, symbol, description, selected, cells }) {
  row.dataset.point = label;
  row.classList.toggle("selected", selected);
  row.ariaSelected = String(selected);
  fill(row, "td", [label, ...cells]);
  Object.assign(row.children[0], { className: `symbol ${symbol}`, style: `--colour: ${colour}`, ariaLabel: description });
}

/** Tab stops at one row, and the arrow keys lead to the others. @param {Element | undefined} stop */
function moveTabStop(stop) {
  for (const row of table.tBodies[0].rows) row.tabIndex = row === stop ? 0 : -1;
}

receive("table", (/** @type {{ headings: string[], rows: Row[], foot: string[] }} */ { headings, rows, foot }) => {
  const [before] = all(".selected", table);
  fill(table.createTHead(), "tr", [headings], (row) =>
    fill(row, "th", headings, (cell, text) => setText(Object.assign(cell, { tabIndex: 0 }), text)));
  fill(table.tBodies[0], "tr", rows, showRow);
  fill(table.createTFoot(), "tr", foot, (row, text) =>
    fill(row, "td", [text], (cell) => Object.assign(cell, { colSpan: headings.length, textContent: text })));
  const [[now], frame] = [all(".selected", table), table.parentElement];
  moveTabStop(all("tbody tr:focus", table)[0] ?? now ?? table.tBodies[0].rows[0]);
  if (now && now !== before && frame) frame.scrollTop = now.offsetTop - frame.clientHeight / 2;
});
table.addEventListener("click", (event) => {
  const label = around(event, "[data-point]")?.dataset.point;
  if (label) toggle("point", label);
});
table.addEventListener("keydown", (event) => {
  const row = around(event, "[data-point]");
  if (!row || !["Enter", " ", "ArrowUp", "ArrowDown"].includes(event.key)) return;
  event.preventDefault();
  if (!event.key.startsWith("Arrow")) return row.click();
  const next = event.key === "ArrowUp" ? row.previousElementSibling : row.nextElementSibling;
  if (!(next instanceof HTMLElement)) return;
  moveTabStop(next);
  next.focus();
});
