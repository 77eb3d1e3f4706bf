/* Gives the meaning of a term on hover, focus or tap. Terms are found in the page's own text, so
   no caption has to mark them. */
import { all, around } from "../engine/dom.js";
import { tell } from "./tooltip.js";

/** Anywhere on one of these stands for all its terms. In other text the pointer must be on one. */
const CAPTIONS = ".row > span, th, #key li, #equilibria .symbol, .switch a, .scale, #setup, select";
const TEXTS = "#summary, #body-facts, #balance, #selection, #tour-text, #intro, #tally, #bifurcations button, #values, .head, .note, .graph";
const DELAY = 450; // ms, so that a passing pointer raises nothing
const SLACK = 3; // pixels around a term
const MOST = 4; // meanings at once

/** Words match in any case, and symbols only as they are. @param {string} term */
function pattern(term) {
  const literal = term.replace(/[.*+?^$()[\]|]/g, "\\$&").replaceAll(" ", "\\s");
  const notTheArticle = term === "a" ? "|\\s\\p{L}" : "";
  return new RegExp(`(^|[^\\p{L}\\p{N}/])(${literal})(?![\\p{L}\\p{N}]${notTheArticle})`, /[a-z]{3}/.test(term) ? "giu" : "gu");
}

const terms = all("#glossary dt").map(({ textContent, parentElement }) =>
  ({ pattern: pattern(textContent ?? ""), meaning: parentElement?.lastElementChild?.textContent }));

/** In their order, and none that is part of a longer one. @param {string} text */
function termsIn(text) {
  const found = terms.flatMap(({ pattern, meaning }) => [...text.matchAll(pattern)].map(({ index, 1: before, 2: term }) =>
    ({ start: index + before.length, end: index + before.length + term.length, term, meaning })));
  found.sort((a, b) => a.start - b.start || b.end - a.end);
  return found.filter(({ end }, k) => found.slice(0, k).every((earlier) => earlier.end < end));
}

/** @param {ReturnType<typeof termsIn>} found */
const lines = (found) => found.filter(({ meaning }, k) => k === found.findIndex((other) => other.meaning === meaning))
  .slice(0, MOST).map(({ term, meaning }) => `${term}: ${meaning}`);

/** @param {HTMLElement} element */
function meaningsOf(element) {
  if (element.role === "img" && element.ariaLabel) return element.matches(".graph") ? [] : [element.ariaLabel];
  const menu = element instanceof HTMLSelectElement && element.selectedOptions[0]?.text;
  return lines(termsIn(menu || element.innerText || element.ariaLabel || ""));
}

/** @param {Element} element @param {MouseEvent} pointer */
function meaningUnder(element, { x, y }) {
  const [texts, range] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), new Range()];
  const isNear = () => [...range.getClientRects()].some(({ left, right, top, bottom }) =>
    x > left - SLACK && x < right + SLACK && y > top - SLACK && y < bottom + SLACK);
  for (let text; (text = texts.nextNode());) {
    range.selectNodeContents(text);
    for (const found of isNear() ? termsIn(text.textContent ?? "") : []) {
      range.setStart(text, found.start);
      range.setEnd(text, found.end);
      if (isNear()) return lines([found]);
    }
  }
  return [];
}

/** @param {PointerEvent} event */
function explain(event) {
  const [caption, text] = [around(event, CAPTIONS), around(event, TEXTS)];
  tell("glossary", caption ? meaningsOf(caption) : text ? meaningUnder(text, event) : [], event);
}

let [resting, tabbing] = [0, false];
addEventListener("pointermove", (event) => {
  clearTimeout(resting);
  if (event.pointerType === "touch" || event.buttons) return;
  tell("glossary", [], event);
  resting = setTimeout(() => explain(event), DELAY);
});
for (const type of ["pointerdown", "keydown", "wheel"]) addEventListener(type, () => clearTimeout(resting), true);
addEventListener("pointerup", (event) => event.pointerType === "touch" && !around(event, "a, button, select, input") && explain(event));

/* Only a focus that comes by Tab asks for a meaning: a click on a slider is the start of a drag. */
addEventListener("keydown", ({ key }) => (tabbing = key === "Tab"), true);
addEventListener("keyup", () => (tabbing = false), true);
addEventListener("focusin", ({ target }) => {
  if (!tabbing || !(target instanceof HTMLElement) || target.matches(".scroll, .card")) return;
  const { left, bottom } = target.getBoundingClientRect();
  tell("glossary", meaningsOf(target), { x: left, y: bottom - 8 });
  target.setAttribute("aria-describedby", "tooltip");
  target.addEventListener("blur", () => target.removeAttribute("aria-describedby"), { once: true });
});
