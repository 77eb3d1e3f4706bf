/* Keeps the address bar in step with the page, without adding to the history.
   Moving between pages is an ordinary page load, so Back, Forward and Reload need no help. */
import { all, around } from "./dom.js";

const INTERVAL = 400; // browsers refuse a faster stream of replaceState calls
let wanted = "";
let timer = 0;

export const pageLink = (/** @type {string} */ route) => new URL(`../../../${route}`, import.meta.url);

/** Each navigation entry's last address in this tab. @param {HTMLElement} entry @param {string} [link] */
function remembered({ dataset: { route = "" } }, link) {
  try {
    if (link) sessionStorage.setItem(route, link);
    return sessionStorage.getItem(route);
  } catch {
    return null; // storage can be blocked, as in an embedded page
  }
}

export function flushAddress() {
  clearTimeout(timer);
  if (wanted) history.replaceState(history.state, "", wanted);
  if (wanted) remembered(all("nav [aria-current=page]")[0], wanted);
  [wanted, timer] = ["", 0];
}

/** @param {string} route @param {string} link @param {boolean} now */
export function writeAddress(route, link, now) {
  wanted = `${pageLink(route)}?${link}`;
  if (now) flushAddress();
  else timer ||= setTimeout(flushAddress, INTERVAL);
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
