/* A request to a Dash callback and its reply, repeated until the server answers. It is posted as
   Dash's renderer would post it, since going through the renderer costs more than drawing a frame. */
import { pageLink } from "./address.js";
import { pause } from "./dom.js";
import { report } from "./problems.js";

const [GIVE_UP, RETRY] = [30000, 500]; // ms
const silent = new Set();

/** Nothing if it is worth another try. @param {string} name @param {object} value @returns {Promise<Reply | void>} */
async function post(name, value) {
  const [ask, reply, property, stopper] = [`${name}-ask`, `${name}-reply`, "data", new AbortController()];
  const body = JSON.stringify({ output: `${reply}.${property}`, outputs: { id: reply, property },
    inputs: [{ id: ask, property, value }], changedPropIds: [`${ask}.${property}`] });
  const timer = setTimeout(() => stopper.abort(), GIVE_UP);
  try {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal: stopper.signal };
    const response = await fetch(pageLink("_dash-update-component"), request);
    if (response.ok) return JSON.parse((await response.json()).response[reply][property]);
    if (response.status < 500 && response.status !== 404) {
      return /** @type {Reply} */ ({ error: `The server refused the request (${response.status}). Reload the page.`, own: {} });
    }
  } catch {
    // The server is away, or something else has answered in its place.
  } finally {
    clearTimeout(timer);
  }
}

/** @param {string} name @param {object} request @param {number} patience in ms, before the page says that it waits */
export async function exchange(name, request, patience) {
  const late = setTimeout(() => report({ offline: silent.add(request).size > 0 }), patience);
  let reply;
  while (!(reply = await post(name, request))) await pause(RETRY);
  clearTimeout(late);
  if (silent.delete(request)) report({ offline: silent.size > 0 });
  return reply;
}
