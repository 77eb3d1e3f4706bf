/* On a static site the engine runs in this browser, in `worker.js`. That keeps nothing that matters,
   so one that fails is simply replaced. */
import { all, byId, pause, setText } from "../engine/dom.js";
import { opening, pageLink } from "../engine/opening.js";
import { failure, report } from "../engine/problems.js";

const RETRY = 2000; // ms
const RELOAD = "Reload the page: its link keeps your state.";
/** By the cause that the worker gives. @type {Dict<string>} */
const FAILURES = {
  download: "The solver could not be downloaded, so nothing new can be computed. Check the connection. Your changes are kept, and the page is trying again…",
  missing: `A file of the solver is missing, probably because this site has just been updated. ${RELOAD}`,
  browser: "This browser cannot run the solver: it is too old, or WebAssembly is switched off. Use a current Chrome, Edge, Firefox or Safari.",
  memory: `The browser has run out of memory, so the picture is out of date. Close other tabs. ${RELOAD}`,
  fault: `The solver has stopped on an error, so the picture is out of date. ${RELOAD}`,
};
const site = /** @type {Site} */ (opening.site);
const ARRANGING = ["present", "embed"]; // keys of a link that do not change its frame

/** @typedef {{ channel: string, request: object, done: (reply: Reply) => void }} Waiting */
/** The first of each is with the worker. @type {Dict<Waiting[]>} */ const queues = { frames: [], jobs: [] };
const queueOf = (/** @type {string} */ channel) => (channel === "frame" ? queues.frames : queues.jobs);
/** One that has started. @type {Worker | null} */ let worker = null;
/** @type {Promise<void> | null} */ let loading = null;

const inSite = (/** @type {string} */ path) => new URL(`../../../${path}`, import.meta.url).href;

/** @param {number | null} share of the download, or null to hide the progress */
function showProgress(share) {
  const [text, bar] = byId("loading").children;
  byId("loading").hidden = share === null;
  if (share === null) return;
  setText(text, share < 1 ? "Downloading the solver…" : "Starting the solver…");
  if (share < 1) bar.setAttribute("value", String(share));
  else bar.removeAttribute("value");
}

/** Gives the cause if the worker cannot start. @param {number} attempt @returns {Promise<string>} */
const launch = (attempt) => new Promise((settle) => {
  const launched = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const fail = (/** @type {string} */ cause) => {
    launched.terminate();
    if (worker !== launched) return settle(cause);
    worker = null;
    for (const { done } of Object.values(queues).flatMap((queue) => queue.splice(0))) done(failure(FAILURES[cause]));
  };
  launched.onerror = (event) => fail(event.message ? "fault" : "download");
  launched.onmessage = ({ data }) => {
    if (data.failure) fail(data.failure);
    else if (data.reply) take(queueOf(data.channel), JSON.parse(data.reply));
    else if (!data.started) showProgress(data.share);
    else [worker] = [launched, settle("")];
  };
  const sizes = Object.entries(site.sizes).map(([path, size]) => [inSite(path), size]);
  launched.postMessage({ runtime: inSite(site.runtime), app: inSite(site.app), sizes: Object.fromEntries(sizes), release: opening.release, attempt });
});

async function load() {
  showProgress(0);
  for (let attempt = 0; !worker; attempt++) {
    const cause = "WebAssembly" in window ? await launch(attempt).catch(() => "browser") : "browser";
    report({ halted: FAILURES[cause] ?? "" });
    showProgress(null);
    if (cause === "download") await pause(RETRY * Math.min(attempt + 1, 5));
    else if (cause) await new Promise(() => {}); // nothing but a reload can help
  }
  loading = null;
}

/** @param {Waiting[]} queue */
const send = ([first]) => first && worker?.postMessage({ channel: first.channel, text: JSON.stringify(first.request) });

/** @param {Waiting[]} queue @param {Reply} reply */
function take(queue, reply) {
  queue.shift()?.done(reply);
  send(queue);
}

export const starting = () => (worker ? null : (loading ??= load()));
export const firstFrame = () => null;

/** @param {string} channel @param {object} request @returns {Promise<Reply>} */
export async function exchange(channel, request) {
  await starting();
  const queue = queueOf(channel);
  return new Promise((done) => queue.push({ channel, request, done }) === 1 && send(queue));
}

/** Two links with the same keys and values have the same form. @param {string} link */
function normalised(link) {
  const keys = new URLSearchParams(link);
  ARRANGING.forEach((key) => keys.delete(key));
  keys.sort();
  return String(keys);
}

/** @param {string} key @returns {Promise<Reply[]>} */
export async function prepared(key) {
  const [, path] = Object.entries(site.prepared).find(([other]) => normalised(other) === normalised(key)) ?? [];
  // Without them the page waits for the solver, which says so if the connection is lost.
  const replies = path ? await fetch(inSite(path)).then((response) => response.json()).catch(() => []) : [];
  return replies.map((/** @type {Reply} */ reply) => ({ ...reply, prepared: true }));
}

if (site && opening.route) {
  starting();
  // The front page moves to its model's folder, where its relative addresses would go astray.
  for (const element of /** @type {HTMLAnchorElement[]} */ (all("a[href], #plotly, [rel=icon]"))) element.setAttribute("href", element.href);
  history.replaceState(history.state, "", `${pageLink(opening.route)}${location.search}${location.hash}`);
}
