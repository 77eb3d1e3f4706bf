/* Keeps the address bar in step with the page. Each action is one entry of the history, so Back
   and Forward undo and redo. Moving between pages is an ordinary page load. */
import { all, around, byId } from "./dom.js";
import { pageLink } from "./opening.js";

const INTERVAL = 400; // browsers refuse a faster stream of replaceState calls
let wanted = "";
let timer = 0;
/** How many actions on this page lie before the present entry. @returns {number} */
const depth = () => history.state?.depth ?? 0;
let deepest = history.state?.deepest ?? depth();

/** Each navigation entry's last address in this tab. @param {HTMLElement} entry @param {string} [link] */
function remembered({ dataset: { route = "" } }, link) {
  try {
    if (link) sessionStorage.setItem(route, link);
    return sessionStorage.getItem(route);
  } catch {
    return null; // storage can be blocked, as in an embedded page
  }
}

/** Safari throws if the history changes too often. @param {() => void} change */
function allowed(change) {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

export function flushAddress() {
  clearTimeout(timer);
  timer = 0;
  if (!wanted) return;
  remembered(all("nav [aria-current=page]")[0], wanted);
  if (allowed(() => history.replaceState({ depth: depth(), deepest }, "", wanted))) wanted = "";
  else timer = setTimeout(flushAddress, 3 * INTERVAL);
}

/** @param {string} route @param {string} link @param {boolean} now */
export function writeAddress(route, link, now) {
  wanted = `${pageLink(route)}?${link}`;
  if (now) flushAddress();
  else timer ||= setTimeout(flushAddress, INTERVAL);
}

/* Call before the first address of an action is written. */
export function beginAction() {
  flushAddress();
  if (allowed(() => history.pushState({ depth: depth() + 1 }, ""))) deepest = depth();
  enableButtons();
}

const canGo = (/** @type {number} */ step) => depth() + step >= 0 && depth() + step <= deepest;

/** Undoes or redoes one action, but never leaves the page. @param {number} step −1 or 1 */
export const go = (step) => canGo(step) && history.go(step);

function enableButtons() {
  byId("undo").toggleAttribute("disabled", !canGo(-1));
  byId("redo").toggleAttribute("disabled", !canGo(1));
}

/** @param {(link: string) => void} restore is called when Back, Forward or their keys lead to another link */
export function followHistory(restore) {
  enableButtons();
  addEventListener("popstate", () => {
    enableButtons();
    wanted = location.href;
    flushAddress();
    restore(location.search);
  });
  addEventListener("keydown", (event) => {
    const step = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
    if (!step || !(event.ctrlKey || event.metaKey) || event.altKey || around(event, "[data-typing]")) return;
    event.preventDefault();
    go(step);
  });
}

for (const type of ["pointerdown", "click"]) {
  addEventListener(type, (event) => {
    flushAddress();
    const entry = around(event, "a[data-route]");
    const link = entry && remembered(entry);
    if (link) entry.setAttribute("href", link);
  }, true);
}
addEventListener("beforeunload", flushAddress);
