/* Where a tour's words quote the name of a panel or a control, that name brings it into sight.
   So one wording serves the desktop, a presentation and a phone. */
import { all, byId } from "../engine/dom.js";
import { receive, set } from "../engine/session.js";
import { reveal } from "./arrangement.js";

/** @param {string} name */
function partNamed(name) {
  const is = (/** @type {string | null} */ text) => text?.trim().toLowerCase() === name.toLowerCase();
  const tab = all("[data-tab]").find(({ textContent }) => is(textContent));
  if (tab) return all(`[data-panel=${tab.dataset.tab}]`)[0];
  return all("[data-action=reveal]").filter(({ textContent }) => is(textContent)).map((opener) => byId(opener.getAttribute("value") ?? ""))[0] ??
    all(".sidebar details, .sidebar select").find((part) => is(part.ariaLabel ?? part.firstChild?.textContent ?? ""));
}

/** @param {HTMLElement} part */
function bringIntoSight(part) {
  if (part.dataset.panel && part.hidden) set(`full=&view=&show=${part.dataset.panel}`);
  if (!part.dataset.panel) reveal(part);
  part.animate({ outline: ["2px solid var(--accent)", "2px solid transparent"], outlineOffset: ["3px", "3px"] }, { duration: 1500, easing: "ease-in" });
}

/** @param {string} piece of a line, in quotes or not */
function nodeFor(piece) {
  const name = /^[“"](.+)[”"]$/.exec(piece)?.[1];
  const part = name && partNamed(name);
  if (!part) return piece;
  return Object.assign(document.createElement("button"), { className: "mention", textContent: name, onclick: () => bringIntoSight(part) });
}

/** The words that the lines were last made of. */ let written = "";
receive("tour", (/** @type {{ words: string[] }} */ { words }) => {
  if (written === (written = String(words))) return;
  byId("tour-text").replaceChildren(...words.map((text) => {
    const line = document.createElement("div");
    line.append(...text.split(/([“"][^“”"]+[”"])/).map(nodeFor));
    return line;
  }));
});
