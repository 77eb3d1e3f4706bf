/* A request to a Dash callback and its reply, repeated until the server answers. It is posted as
   Dash's renderer would post it, since going through the renderer costs more than drawing a frame.
   No other script knows Dash's wire format. The server's side of it is `server/envelope.py`. */
import { pause } from "../engine/dom.js";
import { dataOf, pageLink } from "../engine/opening.js";
import { failure, report } from "../engine/problems.js";

const [GIVE_UP, RETRY] = [30000, 500]; // ms
const MOST_TIME_OUTS = 3;
const silent = new Set();
const UNKNOWN_FORM = "The reply has a form that this page does not know, so the picture is out of date. "
  + "Another service may have answered, or the server has an untested version of Dash. Reload the page.";

/** Takes a reply out of Dash's envelope. @param {string} text @param {string} id @param {string} property @returns {Reply} */
function unwrap(text, id, property) {
  try {
    const reply = JSON.parse(JSON.parse(text).response[id][property]);
    return typeof reply.error === "string" && reply.own ? reply : failure(UNKNOWN_FORM);
  } catch {
    return failure(UNKNOWN_FORM);
  }
}

/** Nothing if it is worth another try. @param {string} name @param {object} value @returns {Promise<Reply | void>} */
async function post(name, value) {
  const [ask, reply, property, stopper] = [`${name}-ask`, `${name}-reply`, "data", new AbortController()];
  const body = JSON.stringify({ output: `${reply}.${property}`, outputs: { id: reply, property },
    inputs: [{ id: ask, property, value }], changedPropIds: [`${ask}.${property}`] });
  const timer = setTimeout(() => stopper.abort(), GIVE_UP);
  try {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal: stopper.signal };
    const response = await fetch(pageLink("_dash-update-component"), request);
    if (response.ok) return unwrap(await response.text(), reply, property);
    if (response.status < 500 && response.status !== 404) return failure(`The server refused the request (${response.status}). Reload the page.`);
  } catch {
    // The server is away, or the connection broke before the reply was whole.
  } finally {
    clearTimeout(timer);
  }
}

/** The server is there from the start, and sends the first frame with the document. */
export const starting = () => null;
export const firstFrame = () => dataOf("first-frame");
export const prepared = async () => [];

/** Only a frame is asked for again however long it takes, since the user's edits are in it.
 * @param {string} name @param {object} request @param {number} patience in ms, before the page says that it waits
 * @param {number} tries at most */
export async function exchange(name, request, patience, tries = Infinity) {
  const late = setTimeout(() => report({ offline: silent.add(request).size > 0 }), patience);
  let reply;
  for (let [tried, timeOuts] = [1, 0]; !reply; tried++) {
    const started = performance.now();
    reply = await post(name, request);
    if (reply) break;
    if (name !== "frame" && performance.now() - started >= GIVE_UP) timeOuts++;
    if (timeOuts >= MOST_TIME_OUTS) reply = failure("The server took too long over this, so it was given up.");
    else if (tried >= tries) reply = failure("The server is not answering. Try again when it is back.");
    else await pause(RETRY);
  }
  clearTimeout(late);
  if (silent.delete(request)) report({ offline: silent.size > 0 });
  return reply;
}
