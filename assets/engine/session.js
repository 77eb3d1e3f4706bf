/* The state of a model page is its link. Controls queue edits to it; the server applies them
   and replies with the new link and a frame. Slow pictures are jobs on channels of their own. */
import { flushAddress, writeAddress } from "./address.js";
import { exchange } from "./channel.js";
import { all, pause } from "./dom.js";
import { report } from "./problems.js";

const [FRAME_PATIENCE, JOB_PATIENCE] = [2000, 8000];
const JOB_REST = 300; // between glances during a drag, to leave the server to the frames
const MAX_EDITS = 16;
const page = { route: "", link: "", release: "" };
/** @type {Map<string, Edit>} */ const edits = new Map();
/** @type {Dict<{ subject: string | null, running?: Promise<void> }>} */ const jobs = {};
/** @type {Promise<void> | null} */ let framing = null;
/** The slider that is being moved. @type {Element | null} */ export let hand = null;
let rough = false; // the last frame was a glance

/** Called with every reply. @type {((reply: Reply) => void)[]} */
export const readers = [];
/** Called after them, and awaited. @type {((reply: Reply, rough: boolean) => Promise<void>)[]} */
export const painters = [];

/** Listens for what a feature sends to its own script. @param {string} name @param {(data: any) => void} read */
export const receive = (name, read) => readers.push(({ own }) => own[name] && read(own[name]));
export const isQueued = (/** @type {string} */ key) => edits.has(key);
export const setting = (/** @type {string} */ key) => new URLSearchParams(page.link).get(key);
export const settled = () => (hand ? null : framing);
const sight = () => all("[data-panel]").filter((panel) => panel.offsetHeight).map((panel) => panel.dataset.panel);
const refresh = () => (framing ??= runFrames());

/** @param {string} channel @param {object} more @param {number} patience */
export const ask = (channel, more, patience = JOB_PATIENCE) => exchange(channel, { ...page, sight: sight(), ...more }, patience);

/** The latest edit of each control wins. @param {Edit} change */
export function edit(...change) {
  edits.delete(change[1]);
  edits.set(change[1], change);
  refresh();
}

export const set = (/** @type {string} */ query) => new URLSearchParams(query).forEach((text, key) => edit("type", key, text));

/** @param {Reply} reply */
export async function show(reply) {
  readers.forEach((read) => read(reply));
  for (const [name, subject] of Object.entries(reply.jobs)) want(name, subject);
  for (const paint of painters) await paint(reply, Boolean(hand) || rough);
}

/* Under the hand frames are glances, with fewer nodes; the one after release is sharp. */
async function runFrames() {
  document.body.dataset.frames = "busy";
  await null; // lets one action queue several edits
  let glance, seen;
  do {
    const batch = [...edits.values()].slice(0, MAX_EDITS);
    batch.forEach(([, key]) => edits.delete(key));
    [glance, seen] = [Boolean(hand), JSON.stringify(sight())];
    const reply = await ask("frame", { edits: batch, glance }, FRAME_PATIENCE);
    const problems = reply.error ? [reply.error] : reply.problems;
    if (batch.length || problems.length) report({ problems });
    if (reply.error) continue;
    [page.link, rough] = [reply.link, glance];
    writeAddress(page.route, page.link, !glance);
    await show(reply);
  } while (edits.size || (glance && !hand) || seen !== JSON.stringify(sight()));
  framing = null;
  document.body.dataset.frames = "idle";
}

/** @param {string} name @param {string | null} subject */
function want(name, subject) {
  const job = (jobs[name] ??= { subject: null });
  if (job.subject === subject) return;
  job.subject = subject;
  if (!subject) return;
  document.body.dataset[name] = "stale";
  job.running ??= runJob(name);
}

/** Glances under the hand; otherwise steps of refinement until the job is finished. @param {string} name */
async function runJob(name) {
  const job = jobs[name];
  for (let seen = null, more = true; job.subject && (more || seen !== job.subject);) {
    /** @type {string} */ const subject = job.subject;
    if (hand && seen === subject) {
      await pause(50);
      continue;
    }
    document.body.dataset[name] = seen === subject ? "busy" : "stale";
    const reply = await ask(name, { glance: Boolean(hand) });
    if (reply.error) report({ problems: [reply.error] });
    else if (reply.busy) await pause(JOB_REST);
    else if (job.subject === subject || hand) await show(reply);
    if (reply.busy) continue;
    [seen, more] = [subject, reply.more];
    for (let rest = 0; hand && rest < JOB_REST; rest += 50) await pause(50);
  }
  delete job.running;
  document.body.dataset[name] = "idle";
}

/** @param {Element | null} slider the one under the hand, or null when it is let go */
export function hold(slider) {
  const released = hand && !slider;
  hand = slider;
  if (released) flushAddress();
  if (released) refresh();
}

/** @param {string} route @param {string} release */
export function begin(route, release) {
  Object.assign(page, { route, release, link: location.search });
  refresh();
}
