/* A request and its reply through a Dash callback, repeated until the server answers.
   Dash drops a reply once a newer request is out, so callers await one before asking again. */
import { pageLink } from "./address.js";
import { pause } from "./dom.js";
import { report } from "./problems.js";

const silent = new Set();
let tickets = 0;

/** @param {string} name @param {number} ticket @returns {Promise<Reply>} */
const replyTo = (name, ticket) => new Promise((resolve) => {
  addEventListener(`${name}-reply`, function listen(event) {
    const reply = JSON.parse(/** @type {CustomEvent} */ (event).detail);
    if (reply?.ticket !== ticket) return;
    removeEventListener(event.type, listen);
    resolve(reply);
  });
});

const serverAnswers = () => fetch(pageLink("health"), { cache: "no-store", signal: AbortSignal.timeout(30000) })
  .then((response) => response.ok, () => false);

/** @param {string} name @param {object} request @param {number} patience in ms */
export async function exchange(name, request, patience) {
  const ticket = ++tickets;
  const replied = replyTo(name, ticket);
  const within = (/** @type {Promise<unknown>} */ wait) => Promise.race([replied, wait.then(() => null)]);
  let reply = null;
  for (let attempt = 1; !reply; attempt++) {
    dash_clientside.set_props(`${name}-ask`, { data: { ...request, ticket, attempt } });
    // The second, short wait lets in a reply that arrived while the browser itself was busy.
    reply = await within(pause(patience * Math.min(attempt, 4)).then(() => pause(300)));
    if (reply) break;
    silent.add(name);
    report({ offline: true });
    // A busy server answers the check after the request, so nothing is sent twice in vain.
    for (let up = false; !reply && !up;) {
      reply = await within(serverAnswers().then((answer) => (up = answer)).then(() => pause(500)));
    }
  }
  if (silent.delete(name)) report({ offline: silent.size > 0 });
  return reply;
}
