/* The alert at the top of the page. */
import { byId, fill } from "./dom.js";

const OFFLINE = "The server is not answering, so the picture is out of date. " +
  "Your changes are kept, and the page will catch up when the server is back.";
const state = { problems: /** @type {string[]} */ ([]), offline: false };

/** @param {Partial<typeof state>} change */
export function report(change) {
  const { problems, offline } = Object.assign(state, change);
  fill(byId("problems"), "p", offline ? [OFFLINE, ...problems] : problems);
  byId("problems").parentElement?.classList.toggle("shown", offline || problems.length > 0);
  document.body.classList.toggle("offline", offline);
}
