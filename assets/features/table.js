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
  fill(row, "td", [label, ...cells], (cell, text, column) => column ? setText(cell, text) : fill(cell, "button", [label]));
  Object.assign(all("button", row)[0], {
    className: `symbol ${symbol}`, style: `--colour: ${colour}`, ariaLabel: description, ariaPressed: selected,
  });
}

receive("table", (/** @type {{ headings: string[], rows: Row[], foot: string[] }} */ { headings, rows, foot }) => {
  const [before] = all(".selected", table);
  fill(table.createTHead(), "tr", [headings], (row) =>
    fill(row, "th", headings, (cell, text) => setText(Object.assign(cell, { tabIndex: 0 }), text)));
  fill(table.tBodies[0], "tr", rows, showRow);
  fill(table.createTFoot(), "tr", foot, (row, text) =>
    fill(row, "td", [text], (cell) => Object.assign(cell, { colSpan: headings.length, textContent: text })));
  const [[now], frame] = [all(".selected", table), table.parentElement];
  if (now && now !== before && frame) frame.scrollTop = now.offsetTop - frame.clientHeight / 2;
});
table.addEventListener("click", (event) => {
  const label = around(event, "[data-point]")?.dataset.point;
  if (label) toggle("point", label);
});
