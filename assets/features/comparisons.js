/* The Papers page's tables of published numbers and ours. `pages/papers/tables.py` sends their texts. */
import { pageLink } from "../engine/opening.js";

const HEADINGS = ["Quantity", "Published", "Ours", "Verdict"];

/** @param {string} tag @param {object} properties @param {(Node | string)[]} children */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const note = (/** @type {string} */ text) => text && element("span", { className: "note" }, text);

/** @param {Dict<any>} row */
const tableRow = ({ quantity, link, published, ours, nearest, verdict }) => element("tr", {},
  element("th", { scope: "row" }, link ? element("a", { href: `${pageLink(link[0])}?${link[1]}` }, quantity) : quantity),
  element("td", {}, published),
  element("td", {}, ours, note(nearest)),
  element("td", { className: verdict.replace(" ", "-") }, verdict));

/** @param {Dict<any>} table */
export const comparisonTable = ({ caption, tally, rows }) => element("table", {},
  element("caption", {}, caption, note(tally)),
  element("thead", {}, element("tr", {}, ...HEADINGS.map((heading) => element("th", { scope: "col" }, heading)))),
  element("tbody", {}, ...rows.map(tableRow)));
