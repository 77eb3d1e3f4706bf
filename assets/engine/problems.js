/* The alert at the top of the page, and what keeps one fault from stopping everything. */
import { byId, fill } from "./dom.js";

const OFFLINE = "The server is not answering, so the picture is out of date. " +
  "Your changes are kept, and the page will catch up when the server is back.";
const NO_PLOTLY = "The plotting library has not loaded, so some pictures, zooming by mouse and exporting have to wait. Trying again…";
const FAULT = "Part of the page could not be updated, and may be out of date. If that lasts, reload: the link keeps your state.";
const state = { problems: /** @type {string[]} */ ([]), offer: /** @type {Reply["offer"]} */ (null), offline: false, delay: "", plotless: false, halted: "" };

export const failure = (/** @type {string} */ error) => /** @type {Reply} */ ({ error, own: {} });

/** @param {Partial<typeof state>} change */
export function report(change) {
  // An offer ends with the messages that it came with.
  Object.assign(state, change.problems && { offer: null }, change);
  const { problems, offer, offline, delay, plotless, halted } = state;
  const lines = [halted || (offline ? delay || OFFLINE : plotless ? NO_PLOTLY : ""), ...problems].filter(Boolean);
  fill(byId("problems"), "p", lines);
  Object.assign(byId("offer") ?? {}, { hidden: !offer, textContent: offer?.caption, value: offer?.query });
  byId("problems").parentElement?.classList.toggle("shown", lines.length > 0);
  document.body.classList.toggle("offline", offline);
}

/** @param {unknown} error */
export function reportFault(error) {
  console.error(error);
  if (!state.problems.includes(FAULT)) report({ problems: [...state.problems, FAULT] });
}

/** Reports a failure, and goes on. @template R @param {() => R} call */
export function attempt(call) {
  try {
    return call();
  } catch (error) {
    return reportFault(error);
  }
}

/** Calls them all, even if one fails. @template {unknown[]} A @template R
 * @param {((...parts: A) => R)[]} functions @param {A} parts */
export const callEach = (functions, ...parts) => functions.map((call) => attempt(() => call(...parts)));
