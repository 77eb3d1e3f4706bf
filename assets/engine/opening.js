/* What the document tells its scripts, and the addresses of the other pages. */
import { byId } from "./dom.js";

export const dataOf = (/** @type {string} */ id) => JSON.parse(byId(id)?.textContent ?? "null");
/** @type {Opening} */ export const opening = dataOf("opening");

/** On a static site each page is a folder. @param {string} route */
export const pageLink = (route) => new URL(`../../../${route}${opening.site ? "/" : ""}`, import.meta.url);
